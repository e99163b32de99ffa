/** The pricing service: stable outcomes, the least subsidy, and verifying a result. */
@API(status = API.Status.INTERNAL)
@NullMarked
package io.maas.pricing.server;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;

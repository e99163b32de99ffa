/** From fares and subsidies to the tables of a result. */
@API(status = API.Status.INTERNAL)
@NullMarked
package io.maas.pricing.result;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;

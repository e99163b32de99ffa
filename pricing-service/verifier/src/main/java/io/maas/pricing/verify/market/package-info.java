/** The verifier's own reading of a scenario and a result. */
@API(status = API.Status.INTERNAL)
@NullMarked
package io.maas.pricing.verify.market;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;

/** The least subsidy (L3) and the stable outcomes (L2) of a matching. */
@API(status = API.Status.INTERNAL)
@NullMarked
package io.maas.pricing;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;

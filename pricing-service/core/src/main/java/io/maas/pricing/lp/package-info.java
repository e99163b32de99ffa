/** A linear program that grows by row generation, and the numbers that steer it. */
@API(status = API.Status.INTERNAL)
@NullMarked
package io.maas.pricing.lp;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;

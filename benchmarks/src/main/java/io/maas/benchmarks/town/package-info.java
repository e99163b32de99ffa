/** Seeded towns to measure on. */
@API(status = API.Status.INTERNAL)
@NullMarked
package io.maas.benchmarks.town;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;

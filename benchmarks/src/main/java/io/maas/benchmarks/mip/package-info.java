/** The baseline: the strong formulation, handed to a general MIP solver. */
@API(status = API.Status.INTERNAL)
@NullMarked
package io.maas.benchmarks.mip;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;

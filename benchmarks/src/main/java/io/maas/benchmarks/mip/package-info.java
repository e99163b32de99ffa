/** The baseline: the strong formulation, handed to a general MIP solver. */
@NullMarked
package io.maas.benchmarks.mip;

import org.jspecify.annotations.NullMarked;

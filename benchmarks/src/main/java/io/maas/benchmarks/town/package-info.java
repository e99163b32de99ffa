/** Seeded towns to measure on. */
@NullMarked
package io.maas.benchmarks.town;

import org.jspecify.annotations.NullMarked;

/** The entry point of benchmarks/run, and what its commands share. */
@NullMarked
package io.maas.benchmarks;

import org.jspecify.annotations.NullMarked;

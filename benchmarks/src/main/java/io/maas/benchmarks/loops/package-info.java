/** JMH benchmarks of the hot loops. */
@NullMarked
package io.maas.benchmarks.loops;

import org.jspecify.annotations.NullMarked;

/** Times whole solver processes against each other. */
@NullMarked
package io.maas.benchmarks.compare;

import org.jspecify.annotations.NullMarked;

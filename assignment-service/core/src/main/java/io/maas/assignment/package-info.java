/** Bounds branches of the matching problem (L1), and finds a design's exact flows. */
@NullMarked
package io.maas.assignment;

import org.jspecify.annotations.NullMarked;

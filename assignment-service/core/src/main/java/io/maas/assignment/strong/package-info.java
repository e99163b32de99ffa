/** The strong Lagrangian relaxation of L1; docs/algorithm.md derives it. */
@NullMarked
package io.maas.assignment.strong;

import org.jspecify.annotations.NullMarked;

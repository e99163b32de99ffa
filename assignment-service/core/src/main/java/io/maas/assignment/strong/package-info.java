/** The strong Lagrangian relaxation of L1; docs/algorithm.md derives it. */
@API(status = API.Status.INTERNAL)
@NullMarked
package io.maas.assignment.strong;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;

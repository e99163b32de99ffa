/** The Lagrangian bound of a branch, and reduced-cost fixing. */
@API(status = API.Status.INTERNAL)
@NullMarked
package io.maas.assignment.strong.bound;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;

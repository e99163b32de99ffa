/** Primal heuristics, which look for a cheap design and prove nothing. */
@API(status = API.Status.INTERNAL)
@NullMarked
package io.maas.assignment.strong.heuristics;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;

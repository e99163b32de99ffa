/** The travelers' subproblem: the graph, each group's pool of paths, and the search for more. */
@API(status = API.Status.INTERNAL)
@NullMarked
package io.maas.assignment.strong.paths;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;

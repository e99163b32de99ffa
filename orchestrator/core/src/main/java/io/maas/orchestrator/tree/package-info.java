/** One branch and bound tree: its open nodes, its branching rule and its events. */
@API(status = API.Status.INTERNAL)
@NullMarked
package io.maas.orchestrator.tree;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;

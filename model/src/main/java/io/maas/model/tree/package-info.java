/** How a bounded branch is split, the same in the orchestrator and in a worker. */
@API(status = API.Status.INTERNAL)
@NullMarked
package io.maas.model.tree;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;

/** Data structures for searches in a graph. */
@API(status = API.Status.INTERNAL)
@NullMarked
package io.maas.model.graph;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;

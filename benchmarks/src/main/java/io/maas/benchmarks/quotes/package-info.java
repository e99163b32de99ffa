/** Times a cluster's quotes under concurrent load. */
@API(status = API.Status.INTERNAL)
@NullMarked
package io.maas.benchmarks.quotes;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;

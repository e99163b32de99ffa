/** Times whole solver processes against each other. */
@API(status = API.Status.INTERNAL)
@NullMarked
package io.maas.benchmarks.compare;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;

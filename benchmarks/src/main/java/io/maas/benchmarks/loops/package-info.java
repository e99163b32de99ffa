/** JMH benchmarks of the hot loops. */
@API(status = API.Status.INTERNAL)
@NullMarked
package io.maas.benchmarks.loops;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;

/** How a search gains from threads and workers, and grows with groups. */
@API(status = API.Status.INTERNAL)
@NullMarked
package io.maas.benchmarks.parallel;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;

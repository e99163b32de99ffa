/** How a search gains from threads and workers, and grows with groups. */
@NullMarked
package io.maas.benchmarks.parallel;

import org.jspecify.annotations.NullMarked;

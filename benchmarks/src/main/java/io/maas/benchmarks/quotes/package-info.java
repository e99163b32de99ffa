/** Times a cluster's quotes under concurrent load. */
@NullMarked
package io.maas.benchmarks.quotes;

import org.jspecify.annotations.NullMarked;

/** Bounds branches of the matching problem (L1), and finds a design's exact flows. */
@API(status = API.Status.INTERNAL)
@NullMarked
package io.maas.assignment;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;

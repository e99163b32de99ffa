/**
 * Judges a result from its scenario alone. It expands the network and finds shortest paths with
 * code of its own, so that a fault in the solver cannot hide itself here.
 */
@API(status = API.Status.INTERNAL)
@NullMarked
package io.maas.pricing.verify;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;

/** Prices journeys by the rules of GTFS Fares v2. */
@API(status = API.Status.INTERNAL)
@NullMarked
package io.maas.network.gtfs.fares;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;

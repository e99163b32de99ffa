/** Makes lines, stations and walks of GTFS feeds. */
/** Makes lines, stations and walk links of the feeds' timetables. */
@API(status = API.Status.INTERNAL)
@NullMarked
package io.maas.network.gtfs;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;

/** The entities of a GTFS timetable. */
@API(status = API.Status.INTERNAL)
@NullMarked
package io.maas.network.gtfs.timetable;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;

/** A plan as a GTFS feed. */
@API(status = API.Status.INTERNAL)
@NullMarked
package io.maas.reports.gtfs;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;

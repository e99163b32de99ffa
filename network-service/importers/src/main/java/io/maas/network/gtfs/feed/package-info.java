/** Reads and cleans the tables of a GTFS feed. */
@API(status = API.Status.INTERNAL)
@NullMarked
package io.maas.network.gtfs.feed;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;

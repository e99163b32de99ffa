/** Reads shared bikes, scooters and cars from GBFS. */
@API(status = API.Status.INTERNAL)
@NullMarked
package io.maas.network.gbfs;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;

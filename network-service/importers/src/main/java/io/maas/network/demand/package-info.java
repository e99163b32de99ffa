/** Trips: from tables and matrices, or from a gravity model. */
@API(status = API.Status.INTERNAL)
@NullMarked
package io.maas.network.demand;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;

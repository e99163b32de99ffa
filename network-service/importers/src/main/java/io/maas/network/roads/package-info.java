/** Road networks in the GMNS and TNTP formats. */
@API(status = API.Status.INTERNAL)
@NullMarked
package io.maas.network.roads;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;

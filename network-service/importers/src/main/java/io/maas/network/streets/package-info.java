/** Measures walks along the streets of an OpenStreetMap extract. */
@API(status = API.Status.INTERNAL)
@NullMarked
package io.maas.network.streets;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;

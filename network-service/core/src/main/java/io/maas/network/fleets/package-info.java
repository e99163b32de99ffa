/** Builds fleets for imports and edits alike. */
@API(status = API.Status.INTERNAL)
@NullMarked
package io.maas.network.fleets;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;

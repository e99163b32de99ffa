/** The solver as a library. Start at {@link io.maas.Maas}. */
@API(status = API.Status.MAINTAINED)
@NullMarked
package io.maas;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;

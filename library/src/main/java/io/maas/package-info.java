/** The solver as a library. Start at {@link io.maas.Maas}. */
@NullMarked
package io.maas;

import org.jspecify.annotations.NullMarked;

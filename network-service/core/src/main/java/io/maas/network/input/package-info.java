/** What every reader shares: bytes to text, and problems gathered into one report. */
@NullMarked
package io.maas.network.input;

import org.jspecify.annotations.NullMarked;

/** What every reader shares: bytes to text, and problems gathered into one report. */
@API(status = API.Status.INTERNAL)
@NullMarked
package io.maas.network.input;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;

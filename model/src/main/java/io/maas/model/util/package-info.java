/** Growing arrays of primitives, and threads for short parallel loops. */
@API(status = API.Status.INTERNAL)
@NullMarked
package io.maas.model.util;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;

/** A study of several periods as one scenario. See docs/day.md. */
@API(status = API.Status.INTERNAL)
@NullMarked
package io.maas.network.day;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;

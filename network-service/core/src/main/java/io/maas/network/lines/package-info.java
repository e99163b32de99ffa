/** A transit line as a value, and the one builder of its links. Feeds and edits both use them. */
@API(status = API.Status.INTERNAL)
@NullMarked
package io.maas.network.lines;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;

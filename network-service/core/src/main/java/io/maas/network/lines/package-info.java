/** A transit line as a value, and the one builder of its links. Feeds and edits both use them. */
@NullMarked
package io.maas.network.lines;

import org.jspecify.annotations.NullMarked;

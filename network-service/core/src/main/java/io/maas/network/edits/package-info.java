/** What-if edits: a short file of changes that turns a base scenario into another. */
@NullMarked
package io.maas.network.edits;

import org.jspecify.annotations.NullMarked;

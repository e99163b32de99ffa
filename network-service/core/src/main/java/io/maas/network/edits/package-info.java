/** What-if edits: a short file of changes that turns a base scenario into another. */
@API(status = API.Status.INTERNAL)
@NullMarked
package io.maas.network.edits;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;

@API(status = API.Status.INTERNAL)
@NullMarked
package io.maas.network.edits;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;

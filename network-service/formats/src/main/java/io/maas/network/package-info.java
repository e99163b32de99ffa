@API(status = API.Status.INTERNAL)
@NullMarked
package io.maas.network;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;

/** The network service: validates scenarios, and stores them by content hash. */
@API(status = API.Status.INTERNAL)
@NullMarked
package io.maas.network.server;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;

/** A server's threads. */
@API(status = API.Status.INTERNAL)
@NullMarked
package io.maas.server.threads;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;

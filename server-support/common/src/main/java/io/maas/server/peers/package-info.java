/** Reaching the other servers, over gRPC and Kafka. */
@API(status = API.Status.INTERNAL)
@NullMarked
package io.maas.server.peers;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;

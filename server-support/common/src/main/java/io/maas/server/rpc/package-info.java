/** Answering gRPC calls: callers, chunks, size limits and statuses. */
@API(status = API.Status.INTERNAL)
@NullMarked
package io.maas.server.rpc;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;

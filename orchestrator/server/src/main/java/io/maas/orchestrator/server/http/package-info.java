/** The API as HTTP and JSON. Each route calls a gRPC method of this process, and nothing else. */
@API(status = API.Status.INTERNAL)
@NullMarked
package io.maas.orchestrator.server.http;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;

/** The gRPC methods that clients call. */
@API(status = API.Status.INTERNAL)
@NullMarked
package io.maas.orchestrator.server.api;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;

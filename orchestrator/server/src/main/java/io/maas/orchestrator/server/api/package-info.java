/** The gRPC methods that clients call. */
@NullMarked
package io.maas.orchestrator.server.api;

import org.jspecify.annotations.NullMarked;

/** Branches, replies and events over Kafka. */
@API(status = API.Status.INTERNAL)
@NullMarked
package io.maas.orchestrator.server.kafka;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;

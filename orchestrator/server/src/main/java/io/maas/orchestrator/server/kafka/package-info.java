/** Branches, replies and events over Kafka. */
@NullMarked
package io.maas.orchestrator.server.kafka;

import org.jspecify.annotations.NullMarked;

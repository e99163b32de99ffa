/** The worker: bounds branches that come by gRPC or Kafka, and finds exact flows. */
@NullMarked
package io.maas.assignment.server;

import org.jspecify.annotations.NullMarked;

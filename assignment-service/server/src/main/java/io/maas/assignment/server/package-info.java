/** The worker: bounds branches that come by gRPC or Kafka, and finds exact flows. */
@API(status = API.Status.INTERNAL)
@NullMarked
package io.maas.assignment.server;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;

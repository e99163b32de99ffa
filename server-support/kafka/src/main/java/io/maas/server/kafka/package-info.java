/** Keeps a server's Kafka channels going. */
@API(status = API.Status.INTERNAL)
@NullMarked
package io.maas.server.kafka;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;

/** Turns the few settings under {@code maas.} into the many that Quarkus needs. */
@API(status = API.Status.INTERNAL)
@NullMarked
package io.maas.server.config;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;

/** Turns the few settings under {@code maas.} into the many that Quarkus needs. */
@NullMarked
package io.maas.server.config;

import org.jspecify.annotations.NullMarked;

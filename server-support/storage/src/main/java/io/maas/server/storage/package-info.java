/** The database of a server: H2 on disk, or PostgreSQL. Flyway migrates either at start. */
@NullMarked
package io.maas.server.storage;

import org.jspecify.annotations.NullMarked;

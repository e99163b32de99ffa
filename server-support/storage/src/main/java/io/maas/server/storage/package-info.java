/** The database of a server: H2 on disk, or PostgreSQL. Flyway migrates either at start. */
@API(status = API.Status.INTERNAL)
@NullMarked
package io.maas.server.storage;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;

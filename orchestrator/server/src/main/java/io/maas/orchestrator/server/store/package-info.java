/** Jobs, leases, saved searches and results in the database. */
@API(status = API.Status.INTERNAL)
@NullMarked
package io.maas.orchestrator.server.store;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;

/** Jobs, leases, saved searches and results in the database. */
@NullMarked
package io.maas.orchestrator.server.store;

import org.jspecify.annotations.NullMarked;

/** The orchestrator's server: its settings, metrics and wiring. */
@API(status = API.Status.INTERNAL)
@NullMarked
package io.maas.orchestrator.server;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;

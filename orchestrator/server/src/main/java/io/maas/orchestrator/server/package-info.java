/** The orchestrator's server: its settings, metrics and wiring. */
@NullMarked
package io.maas.orchestrator.server;

import org.jspecify.annotations.NullMarked;

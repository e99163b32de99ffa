/** The search's bounder and pricer, as calls to the other services. */
@NullMarked
package io.maas.orchestrator.server.remote;

import org.jspecify.annotations.NullMarked;

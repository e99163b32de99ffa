/** The search's bounder and pricer, as calls to the other services. */
@API(status = API.Status.INTERNAL)
@NullMarked
package io.maas.orchestrator.server.remote;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;

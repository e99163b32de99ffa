/** Takes jobs from the store and runs their searches. */
@API(status = API.Status.INTERNAL)
@NullMarked
package io.maas.orchestrator.server.run;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;

/** OpenTelemetry traces, which follow a call or a job from server to server. */
@API(status = API.Status.INTERNAL)
@NullMarked
package io.maas.server.traces;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;

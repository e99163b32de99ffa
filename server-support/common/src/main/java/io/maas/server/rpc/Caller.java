package io.maas.server.rpc;

import io.grpc.Status;
import io.vertx.core.Context;
import io.vertx.core.Vertx;

/**
 * On whose behalf work is done.
 *
 * @param jobId for logs; empty outside a job
 * @param author the token's subject; empty if it has none, and for a server's own work
 * @param traceParent the W3C trace context that the work belongs to; empty outside a trace
 * @param traceState what tracing vendors have added to that context
 */
public record Caller(
    String tenant, String jobId, String author, String traceParent, String traceState) {
  /** The tenant of every call that names none while authentication is off. */
  public static final String DEFAULT_TENANT = "default";

  /** Lets a server act for a tenant. With authentication on, only a service token may send it. */
  public static final String TENANT_HEADER = "maas-tenant";

  public static final String JOB_HEADER = "maas-job-id";
  public static final String TRACE_HEADER = "traceparent";
  public static final String TRACE_STATE_HEADER = "tracestate";

  public Caller(String tenant, String jobId) {
    this(tenant, jobId, "", "", "");
  }

  public Caller under(String otherTraceParent, String otherTraceState) {
    return new Caller(tenant, jobId, author, otherTraceParent, otherTraceState);
  }

  /** The caller of the gRPC method that has just begun. Other threads must be handed a copy. */
  public static Caller current() {
    Context context = Vertx.currentContext();
    Caller caller = context == null ? null : context.getLocal(Caller.class);
    if (caller == null) {
      throw Status.UNAUTHENTICATED.withDescription("The caller is not known.").asRuntimeException();
    }
    return caller;
  }
}

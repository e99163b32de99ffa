package io.maas.server.access;

import io.grpc.Metadata;
import io.grpc.ServerCall;
import io.grpc.ServerCallHandler;
import io.grpc.ServerInterceptor;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import io.maas.server.config.Settings;
import io.maas.server.rpc.Statuses;
import io.quarkus.grpc.GlobalInterceptor;
import io.vertx.core.Vertx;
import jakarta.inject.Singleton;

/** Lets a call begin only if its token has the method's scope, and this server has that job. */
@Singleton
@GlobalInterceptor
public final class Gate implements ServerInterceptor {
  private static final String PACKAGE = "maas.v1.";

  private final String claim;
  private final boolean quotesOnly;

  Gate(Settings settings) {
    claim = settings.auth().scopeClaim();
    quotesOnly = settings.quotes().only();
  }

  /**
   * Refuses the call that has just begun, unless it may use this method.
   *
   * @param fullName such as "maas.v1.PlanService/SetPlan"
   */
  public void require(String fullName) {
    String method = fullName.substring(PACKAGE.length());
    Scope needed = Scopes.of(method);
    Rights rights = Vertx.currentContext().getLocal(Rights.class);
    if (rights == null || !rights.allow(needed)) {
      throw Statuses.error(
          Status.PERMISSION_DENIED,
          "%s needs the scope %s. Get a token that has it in the claim %s."
              .formatted(method, needed.word(), claim));
    } else if (quotesOnly && needed != Scope.QUOTE) {
      throw Statuses.error(
          Status.UNIMPLEMENTED,
          "This server only quotes (maas.quotes.only). Call %s at another orchestrator."
              .formatted(method));
    }
  }

  @Override
  public <Q, R> ServerCall.Listener<Q> interceptCall(
      ServerCall<Q, R> call, Metadata headers, ServerCallHandler<Q, R> next) {
    String method = call.getMethodDescriptor().getFullMethodName();
    try {
      // The others are health and reflection.
      if (method.startsWith(PACKAGE)) {
        require(method);
      }
    } catch (StatusRuntimeException refusal) {
      call.close(refusal.getStatus(), new Metadata());
      return new ServerCall.Listener<>() {};
    }
    return next.startCall(call, headers);
  }
}

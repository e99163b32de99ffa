package io.maas.server.access;

import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import io.maas.server.config.Settings;
import io.maas.server.rpc.Caller;
import io.maas.server.rpc.HttpError;
import io.maas.server.rpc.Statuses;
import io.quarkus.vertx.http.runtime.filters.Filters;
import io.quarkus.vertx.http.runtime.security.QuarkusHttpUser;
import io.vertx.core.Context;
import io.vertx.core.Vertx;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import org.eclipse.microprofile.jwt.JsonWebToken;

/**
 * Stands on both sides of the path policy that verifies tokens. Before it, it arranges that a
 * refusal reads as a gRPC status, or as JSON. After it, it finds the {@link Caller}, or refuses the
 * call.
 */
@Singleton
final class AuthFilter {
  /** Quarkus authenticates at priority 200 and applies path policies at 100; higher is earlier. */
  private static final int BEFORE_POLICY = 250;

  private static final int AFTER_AUTHENTICATOR = 150;
  private static final int AFTER_POLICY = 50;
  private static final Pattern JOB_ID = Pattern.compile("[\\w.-]{1,64}");

  private final boolean authenticating;
  private final Settings.Auth auth;

  AuthFilter(Settings settings) {
    authenticating = settings.auth().publicKey().isPresent();
    auth = settings.auth();
  }

  void install(@Observes Filters filters) {
    filters.register(AuthFilter::explainRefusal, BEFORE_POLICY);
    filters.register(this::refuseInJson, AFTER_AUTHENTICATOR);
    filters.register(this::identify, AFTER_POLICY);
  }

  private static void explainRefusal(RoutingContext http) {
    if (isGrpc(http)) {
      http.addHeadersEndHandler(
          unused -> {
            if (http.response().getStatusCode() == 401) {
              setStatus(http.response(), Status.UNAUTHENTICATED.withDescription(whyRefused(http)));
            }
          });
    }
    http.next();
  }

  /** Quarkus's own refusals have no body. */
  private void refuseInJson(RoutingContext http) {
    if (authenticating && isRest(http)) {
      Runnable refusal =
          () -> refuse(http, Statuses.error(Status.UNAUTHENTICATED, whyRefused(http)));
      String header = http.request().getHeader("authorization");
      if (header == null || !header.regionMatches(true, 0, "Bearer ", 0, "Bearer ".length())) {
        refusal.run();
        return;
      }
      BiConsumer<RoutingContext, Throwable> onBadToken = (same, failure) -> refusal.run();
      http.put(QuarkusHttpUser.AUTH_FAILURE_HANDLER, onBadToken);
    }
    http.next();
  }

  private static String whyRefused(RoutingContext http) {
    String header = http.request().getHeader("authorization");
    if (header == null) {
      return "The call has no token. Send the header \"authorization: Bearer TOKEN\".";
    }
    return Expiry.of(header.substring(header.indexOf(' ') + 1).strip())
        .filter(Instant.now()::isAfter)
        .map("The token expired at %s. Get one with a later expiry."::formatted)
        .orElse("The token is refused. Check its signature, expiry, issuer and audience.");
  }

  private void identify(RoutingContext http) {
    if (isRest(http)
        || (isGrpc(http) && !http.normalizedPath().startsWith("/grpc.health.v1.Health/"))) {
      try {
        admit(http, Vertx.currentContext());
      } catch (StatusRuntimeException refusal) {
        refuse(http, refusal);
        return;
      }
    }
    http.next();
  }

  private void admit(RoutingContext http, Context call) {
    String header = http.request().getHeader(Caller.TENANT_HEADER);
    String named = http.request().getHeader(Caller.JOB_HEADER);
    String job = named != null && JOB_ID.matcher(named).matches() ? named : "";
    if (!authenticating) {
      call.putLocal(Caller.class, new Caller(Tenants.ofAnonymous(header), job));
      call.putLocal(Rights.class, Rights.ALL);
    } else if (http.user() instanceof QuarkusHttpUser user
        && user.getSecurityIdentity().getPrincipal() instanceof JsonWebToken token) {
      String tenant = Tenants.ofToken(token, auth, header);
      call.putLocal(Caller.class, new Caller(tenant, job, Tenants.author(token), "", ""));
      call.putLocal(Rights.class, Tenants.rights(token, auth));
    } else {
      throw Statuses.error(Status.UNAUTHENTICATED, whyRefused(http));
    }
  }

  private static void refuse(RoutingContext http, StatusRuntimeException refusal) {
    http.request().resume();
    if (isGrpc(http)) {
      setStatus(http.response(), refusal.getStatus());
      http.response().end();
    } else {
      HttpError.of(refusal).send(http.response());
    }
  }

  private static boolean isRest(RoutingContext http) {
    return !isGrpc(http) && http.normalizedPath().startsWith("/v1/");
  }

  private static boolean isGrpc(RoutingContext http) {
    String type = http.request().getHeader("content-type");
    return type != null && type.startsWith("application/grpc");
  }

  private static void setStatus(HttpServerResponse response, Status status) {
    response
        .setStatusCode(200)
        .putHeader("content-type", "application/grpc")
        .putHeader("grpc-status", Integer.toString(status.getCode().value()))
        .putHeader("grpc-message", status.getDescription());
  }
}

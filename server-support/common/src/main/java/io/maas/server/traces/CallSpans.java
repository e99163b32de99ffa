package io.maas.server.traces;

import io.maas.server.rpc.Caller;
import io.opentelemetry.api.trace.SpanKind;
import io.vertx.core.Context;
import io.vertx.core.Vertx;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.ext.web.RoutingContext;
import java.util.Objects;
import java.util.Set;

/** Gives each call that has a caller a span, on gRPC and on HTTP. */
final class CallSpans {
  /** The gRPC codes that OpenTelemetry's conventions count as the server's fault. */
  private static final Set<String> FAULTS = Set.of("2", "4", "12", "13", "14", "15");

  private static final int FIRST_HTTP_FAULT = 500;

  private CallSpans() {}

  static void trace(RoutingContext http) {
    Context context = Vertx.currentContext();
    Caller caller = context.getLocal(Caller.class);
    if (caller != null) {
      String parent = Objects.requireNonNullElse(http.request().getHeader(Caller.TRACE_HEADER), "");
      // The list may come in several headers.
      String state = String.join(",", http.request().headers().getAll(Caller.TRACE_STATE_HEADER));
      String path = http.normalizedPath();
      TraceSpan span =
          TraceSpan.start(
                  name(http.request().method().name(), path),
                  SpanKind.SERVER,
                  caller.under(parent, state))
              .with("url.path", path);
      context.putLocal(Caller.class, span.caller());
      http.addEndHandler(unused -> end(span, http.response()));
    }
    http.next();
  }

  /** The gRPC method, or the HTTP method and its path with a star for the id. */
  static String name(String method, String path) {
    return path.startsWith("/v1/")
        ? method + " " + path.replaceFirst("^(/v1/[^/]+)/[^/:]+([/:][^/]+)?.*", "$1/*$2")
        : path.substring(1);
  }

  private static void end(TraceSpan span, HttpServerResponse response) {
    String code = response.headers().get("grpc-status");
    code = code == null ? response.trailers().get("grpc-status") : code;
    if (code == null) {
      span.set("http.response.status_code", response.getStatusCode());
    } else {
      span.set("rpc.grpc.status_code", Long.parseLong(code));
    }
    if (code == null ? response.getStatusCode() >= FIRST_HTTP_FAULT : FAULTS.contains(code)) {
      span.fail("");
    }
    span.close();
  }
}

package io.maas.server.rpc;

import com.google.protobuf.Any;
import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.util.JsonFormat;
import com.google.rpc.BadRequest;
import io.grpc.StatusRuntimeException;
import io.grpc.protobuf.StatusProto;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;

/** A gRPC status as HTTP gives it (AIP-193). */
public record HttpError(int code, String json) {
  private static final JsonFormat.Printer DETAILS =
      JsonFormat.printer()
          .alwaysPrintFieldsWithNoPresence()
          .usingTypeRegistry(
              JsonFormat.TypeRegistry.newBuilder().add(BadRequest.getDescriptor()).build());

  public static HttpError of(StatusRuntimeException failure) {
    return of(codeOf(failure), failure);
  }

  public static HttpError of(int code, StatusRuntimeException failure) {
    JsonObject error =
        new JsonObject()
            .put("code", code)
            .put("status", failure.getStatus().getCode().name())
            .put("message", proto(failure).getMessage())
            .put(
                "details",
                new JsonArray(badRequests(failure).stream().map(HttpError::json).toList()));
    return new HttpError(code, new JsonObject().put("error", error).encode());
  }

  public Map<String, String> headers() {
    return switch (code) {
      case 401 -> Map.of("WWW-Authenticate", "Bearer");
      case 429 -> Map.of("Retry-After", Integer.toString(Statuses.RETRY_SECONDS));
      case 503 -> Map.of("Retry-After", "1");
      default -> Map.of();
    };
  }

  public void send(HttpServerResponse response) {
    response.headers().addAll(headers()).set("Content-Type", "application/json");
    response.setStatusCode(code).end(json + "\n");
  }

  private static int codeOf(StatusRuntimeException failure) {
    return switch (failure.getStatus().getCode()) {
      case INVALID_ARGUMENT, FAILED_PRECONDITION, OUT_OF_RANGE -> 400;
      case UNAUTHENTICATED -> 401;
      case PERMISSION_DENIED -> 403;
      case NOT_FOUND -> 404;
      case ALREADY_EXISTS, ABORTED -> 409;
      // A violation blames the request itself, which no retry would mend.
      case RESOURCE_EXHAUSTED -> badRequests(failure).isEmpty() ? 429 : 413;
      case CANCELLED -> 499;
      case UNIMPLEMENTED -> 501;
      case UNAVAILABLE -> 503;
      case DEADLINE_EXCEEDED -> 504;
      case OK, UNKNOWN, INTERNAL, DATA_LOSS -> 500;
    };
  }

  private static com.google.rpc.Status proto(StatusRuntimeException failure) {
    return StatusProto.fromStatusAndTrailers(failure.getStatus(), failure.getTrailers());
  }

  private static List<Any> badRequests(StatusRuntimeException failure) {
    return proto(failure).getDetailsList().stream()
        .filter(one -> one.is(BadRequest.class))
        .toList();
  }

  private static JsonObject json(Any detail) {
    try {
      return new JsonObject(DETAILS.print(detail));
    } catch (InvalidProtocolBufferException e) {
      throw new UncheckedIOException(e);
    }
  }
}

package io.maas.orchestrator.server.http;

import com.google.protobuf.UnsafeByteOperations;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import io.maas.server.rpc.SizeLimit;
import io.maas.server.rpc.Spool;
import io.maas.server.rpc.Statuses;
import io.smallrye.mutiny.Uni;
import io.smallrye.mutiny.subscription.UniEmitter;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpServerRequest;
import java.util.concurrent.CancellationException;

/** Spools a request's body, and refuses it as soon as it is known to pass its limit. */
final class Uploads {
  private final SizeLimit limit;
  private final UniEmitter<? super Spool> outcome;
  private final Spool joined;
  private boolean refused;

  private Uploads(SizeLimit limit, Spool joined, UniEmitter<? super Spool> outcome) {
    this.joined = joined;
    this.limit = limit;
    this.outcome = outcome;
  }

  static Uni<Spool> read(HttpServerRequest request, SizeLimit limit, Spool into) {
    String length = request.getHeader("content-length");
    if (length != null) {
      limit.check(Long.parseLong(length.strip()));
    }
    String encoding = request.getHeader("content-encoding");
    if (encoding != null && !encoding.equalsIgnoreCase("identity")) {
      throw Statuses.invalid("Content-Encoding", "The body is compressed. Send it as it is.");
    }
    return Uni.createFrom().emitter(outcome -> new Uploads(limit, into, outcome).start(request));
  }

  private void start(HttpServerRequest request) {
    if (request.isEnded()) {
      outcome.complete(joined);
      return;
    }
    if ("100-continue".equalsIgnoreCase(request.getHeader("expect"))) {
      request.response().writeContinue();
    }
    request
        .handler(this::add)
        .exceptionHandler(broken -> refuse(Statuses.error(Status.CANCELLED, "The body broke off.")))
        .endHandler(unused -> outcome.complete(joined))
        .resume();
  }

  private void add(Buffer chunk) {
    if (!refused) {
      try {
        limit.check((long) joined.size() + chunk.length());
        joined.append(UnsafeByteOperations.unsafeWrap(chunk.getBytes()));
      } catch (StatusRuntimeException | CancellationException refusal) {
        refuse(Statuses.of(refusal));
      }
    }
  }

  private void refuse(StatusRuntimeException why) {
    refused = true;
    joined.close();
    outcome.fail(why);
  }
}

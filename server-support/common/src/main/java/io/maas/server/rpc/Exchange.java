package io.maas.server.rpc;

import io.grpc.StatusRuntimeException;
import io.grpc.stub.ServerCallStreamObserver;
import io.grpc.stub.StreamObserver;
import io.vertx.core.Context;
import io.vertx.core.Vertx;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;

/**
 * The answering side of one call. It writes on the call's event loop, as fast as the client reads.
 */
final class Exchange<R> {
  private final Caller caller = Caller.current();

  /** Runs once the answer has gone out, or the call has ended without one. */
  final Cleanup cleanup = new Cleanup();

  private final Context loop = Vertx.currentContext();
  private final ServerCallStreamObserver<R> responses;
  private @Nullable Iterator<R> unsent;
  private boolean ended;
  private volatile boolean cancelled;

  Exchange(StreamObserver<R> observer) {
    responses = (ServerCallStreamObserver<R>) observer;
    responses.setOnCancelHandler(
        () -> {
          cancelled = true;
          cleanup.run();
        });
    responses.setOnReadyHandler(this::write);
  }

  Caller caller() {
    return caller;
  }

  boolean isCancelled() {
    return cancelled;
  }

  void send(Iterator<R> messages) {
    loop.runOnContext(
        unused -> {
          unsent = messages;
          write();
        });
  }

  void fail(StatusRuntimeException status) {
    loop.runOnContext(
        unused -> {
          if (!ended && !cancelled) {
            ended = true;
            cleanup.run();
            responses.onError(status);
          }
        });
  }

  private void write() {
    while (unsent != null && !ended && !cancelled) {
      if (!unsent.hasNext()) {
        ended = true;
        unsent = null;
        cleanup.run();
        responses.onCompleted();
      } else if (responses.isReady()) {
        responses.onNext(unsent.next());
      } else {
        return;
      }
    }
  }
}

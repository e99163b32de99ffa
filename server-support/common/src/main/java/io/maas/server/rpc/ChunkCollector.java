package io.maas.server.rpc;

import com.google.protobuf.ByteString;
import com.google.protobuf.Message;
import io.grpc.StatusRuntimeException;
import io.grpc.stub.StreamObserver;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Passes the chunks of a request on as they arrive, and then its first message. */
final class ChunkCollector<Q> implements StreamObserver<Q> {
  private final Function<Q, ByteString> chunk;
  private final SizeLimit limit;
  private final Consumer<ByteString> store;
  private final Consumer<StatusRuntimeException> refuse;
  private final Consumer<Q> accept;
  private long size;
  private @Nullable Q first;
  private boolean over;

  ChunkCollector(
      Function<Q, ByteString> chunk,
      SizeLimit limit,
      Consumer<ByteString> store,
      Consumer<StatusRuntimeException> refuse,
      Consumer<Q> accept) {
    this.chunk = chunk;
    this.limit = limit;
    this.store = store;
    this.refuse = refuse;
    this.accept = accept;
  }

  @Override
  public void onNext(Q message) {
    if (over) {
      return;
    }
    first = first == null ? withoutChunk(message) : first;
    ByteString next = chunk.apply(message);
    size += next.size();
    try {
      limit.check(size);
      store.accept(next);
    } catch (StatusRuntimeException refusal) {
      onError(refusal);
    }
  }

  @SuppressWarnings("unchecked") // A message's builder builds its own type.
  private Q withoutChunk(Q request) {
    Message message = (Message) request;
    var piece = message.getDescriptorForType().findFieldByName("piece");
    return (Q) message.toBuilder().clearField(piece).build();
  }

  /** Once the work has begun, it hears of a cancel by its stop signal. */
  @Override
  public void onError(Throwable failure) {
    if (!over) {
      over = true;
      refuse.accept(Statuses.of(failure));
    }
  }

  @Override
  public void onCompleted() {
    if (first == null) {
      onError(Statuses.invalid("piece", "The stream was empty. Send at least one piece."));
    } else if (!over) {
      over = true;
      accept.accept(first);
    }
  }
}

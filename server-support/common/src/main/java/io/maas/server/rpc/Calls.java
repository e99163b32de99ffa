package io.maas.server.rpc;

import com.google.protobuf.ByteString;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import io.grpc.stub.StreamObserver;
import io.maas.model.StopSignal;
import io.maas.server.config.Settings;
import io.maas.server.threads.Threads;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.runtime.ShutdownDelayInitiatedEvent;
import io.vertx.core.Vertx;
import jakarta.annotation.PreDestroy;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jboss.logging.Logger;

/**
 * Answers gRPC calls. A method hands its work over at once, on the event loop; the work runs on a
 * thread of its own, may block, and reports errors by throwing.
 */
@Singleton
public final class Calls {
  private static final Logger LOG = Logger.getLogger(Calls.class);
  private static final int DEFAULT_PAGE_SIZE = 50;

  /**
   * Within quarkus.shutdown.timeout, so that callers can tell a retired server from a killed one.
   */
  private static final double SHUTDOWN_SECONDS = 15;

  /** What a call does. Nothing interrupts it, so long work polls {@code stop}. */
  @FunctionalInterface
  public interface Work<R> {
    R run(Caller caller, StopSignal stop);
  }

  private final ExecutorService threads = Executors.newCachedThreadPool(Threads.named("call"));
  private final Memory memory;
  private final Semaphore places;
  private final int mostCalls;
  private volatile StopSignal closing = StopSignal.NEVER;

  Calls(Settings settings, Memory memory, MeterRegistry meters) {
    this.memory = memory;
    mostCalls = settings.limits().calls();
    places = new Semaphore(mostCalls);
    meters.gauge(
        "maas.calls.in.hand", this, calls -> calls.mostCalls - calls.places.availablePermits());
  }

  /** The size of the page to answer with (AIP-158). */
  public static int pageSize(int asked, int largest) {
    if (asked < 0) {
      throw Statuses.invalid("page_size", "It is " + asked + ". Give 0 or more.");
    }
    return asked == 0 ? DEFAULT_PAGE_SIZE : Math.min(asked, largest);
  }

  /** Answers with one message. */
  public <R> void unary(StreamObserver<R> responses, Work<R> work) {
    run(new Exchange<>(responses), (caller, stop) -> List.of(work.run(caller, stop)).iterator());
  }

  /** Says that the current call comes over HTTP, whose side keeps its bytes off the heap. */
  public static void markTranscoded() {
    Vertx.currentContext().putLocal(Calls.class, true);
  }

  private static boolean isTranscoded() {
    return Vertx.currentContext().getLocal(Calls.class) != null;
  }

  /** Answers with bytes, in chunks. They wait for a slow reader on the disk. */
  public <R> void chunked(
      StreamObserver<R> responses, Function<ByteString, R> wrap, Work<ByteString> work) {
    Exchange<R> exchange = new Exchange<>(responses);
    Spool answer = memory.forAnswer(exchange.caller().tenant());
    Consumer<ByteString> store = isTranscoded() ? answer::keep : answer::append;
    exchange.cleanup.add(answer::close);
    run(
        exchange,
        (caller, stop) -> {
          store.accept(work.run(caller, stop));
          return answer.chunks(Chunks.BYTES).map(wrap).iterator();
        });
  }

  /** Like the other, for a request that is parsed. */
  public <Q, R> StreamObserver<Q> gather(
      StreamObserver<R> responses,
      Function<Q, ByteString> chunk,
      SizeLimit limit,
      BiFunction<Q, ByteString, Work<List<R>>> work) {
    return gather(responses, chunk, limit, Memory.PER_STORED_BYTE, work);
  }

  /**
   * Joins the chunks of a request once there is memory for its work, and answers with the messages
   * that the work gives.
   *
   * @param heapPerByte what the work takes for each byte of the request
   * @param work made from the first message, less its chunk, and the joined chunks
   */
  public <Q, R> StreamObserver<Q> gather(
      StreamObserver<R> responses,
      Function<Q, ByteString> chunk,
      SizeLimit limit,
      long heapPerByte,
      BiFunction<Q, ByteString, Work<List<R>>> work) {
    Exchange<R> exchange = new Exchange<>(responses);
    return collect(
        exchange,
        chunk,
        limit,
        (first, upload) ->
            (caller, stop) -> {
              Shares.Hold hold = memory.forWork(caller.tenant(), heapPerByte * upload.size(), stop);
              try {
                return work.apply(first, upload.read()).run(caller, stop);
              } finally {
                // The answer may be as large as the request.
                exchange.cleanup.add(hold::close);
              }
            });
  }

  /** Like {@link #gather}, for work that asks for its memory itself, before it reads the upload. */
  public <Q, R> StreamObserver<Q> spool(
      StreamObserver<R> responses,
      Function<Q, ByteString> chunk,
      SizeLimit limit,
      BiFunction<Q, Spool, Work<List<R>>> work) {
    return collect(new Exchange<>(responses), chunk, limit, work);
  }

  /** A request is refused as soon as it passes its limit. */
  private <Q, R> StreamObserver<Q> collect(
      Exchange<R> exchange,
      Function<Q, ByteString> chunk,
      SizeLimit limit,
      BiFunction<Q, Spool, Work<List<R>>> work) {
    Place<R> place = new Place<>(exchange);
    Spool upload = memory.forUpload(exchange.caller().tenant());
    exchange.cleanup.add(upload::close);
    StreamObserver<Q> collector =
        new ChunkCollector<>(
            chunk,
            limit,
            isTranscoded() ? upload::keep : upload::append,
            place::refuse,
            first ->
                place.run(
                    (caller, stop) -> work.apply(first, upload).run(caller, stop).iterator()));
    if (!place.take()) {
      collector.onError(new CancellationException());
    }
    return collector;
  }

  private <R> void run(Exchange<R> exchange, Work<Iterator<R>> work) {
    Place<R> place = new Place<>(exchange);
    if (place.take()) {
      place.run(work);
    }
  }

  /** One call's share of the limit: from its first byte until just before its answer goes out. */
  private final class Place<R> {
    private final Exchange<R> exchange;
    private final AtomicBoolean held = new AtomicBoolean();

    Place(Exchange<R> exchange) {
      this.exchange = exchange;
    }

    /** Refuses the call if there is no room. */
    boolean take() {
      held.set(places.tryAcquire());
      if (!held.get()) {
        refuse(
            Statuses.error(
                Status.UNAVAILABLE,
                "The server has %d calls in hand (maas.limits.calls). Try again soon."
                    .formatted(mostCalls)));
      }
      return held.get();
    }

    void refuse(StatusRuntimeException status) {
      leave();
      exchange.fail(status);
    }

    void run(Work<Iterator<R>> work) {
      threads.execute(
          () -> {
            try (JobLog unused = JobLog.of(exchange.caller().jobId())) {
              answer(work);
            }
          });
    }

    private void answer(Work<Iterator<R>> work) {
      try {
        Iterator<R> answer =
            work.run(exchange.caller(), () -> exchange.isCancelled() || closing.isRaised());
        leave();
        exchange.send(answer);
      } catch (RuntimeException | Error failure) {
        StatusRuntimeException status =
            failure instanceof CancellationException && closing.isRaised()
                ? Statuses.error(Status.UNAVAILABLE, "The server is shutting down. Call again.")
                : Statuses.of(failure);
        if (status.getStatus().getCode() == Status.Code.INTERNAL || failure instanceof Error) {
          LOG.error("A call failed.", failure);
        }
        refuse(status);
      }
    }

    private void leave() {
      if (held.getAndSet(false)) {
        places.release();
      }
    }
  }

  void beginShutdown(@Observes ShutdownDelayInitiatedEvent event) {
    closing = StopSignal.after(SHUTDOWN_SECONDS);
  }

  @PreDestroy
  void close() {
    threads.shutdown();
  }
}

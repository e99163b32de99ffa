package io.maas.server.threads;

import io.maas.model.StopSignal;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;

/** Shares a server's threads among its calls, first come, first served. */
public final class ThreadBudget {
  /** How soon a call that waits its turn notices that it was stopped. */
  private static final int POLL_MILLIS = 50;

  private final int count;
  private final Semaphore free;

  /** Waiting calls queue here, so that polling for a stop does not cost the first its place. */
  private final Semaphore head = new Semaphore(1, true);

  private final AtomicInteger waiting = new AtomicInteger();

  /** An import or the pricing of a city takes about this much heap. */
  private static final double THREAD_BYTES = 512 << 20;

  /**
   * As many threads as the processors and the heap allow, unless a number is given. Also publishes
   * the gauges maas_threads, maas_threads_busy and maas_calls_waiting.
   */
  public ThreadBudget(Optional<Integer> threads, MeterRegistry metrics) {
    this(threads.orElseGet(ThreadBudget::defaultCount));
    publish(metrics, List.of(this));
  }

  /** A budget that no gauge shows until it is published. */
  public ThreadBudget(int count) {
    this.count = count;
    free = new Semaphore(count);
  }

  /** Shows a server's budgets together. */
  public static void publish(MeterRegistry metrics, List<ThreadBudget> budgets) {
    Map<String, ToIntFunction<ThreadBudget>> gauges =
        Map.of(
            "maas.threads", ThreadBudget::count,
            "maas.threads.busy", one -> one.count - one.free.availablePermits(),
            "maas.calls.waiting", one -> one.waiting.get());
    gauges.forEach(
        (name, value) ->
            Gauge.builder(name, () -> budgets.stream().mapToInt(value).sum()).register(metrics));
  }

  public static int defaultCount() {
    Runtime runtime = Runtime.getRuntime();
    return fitting(runtime.availableProcessors(), runtime.maxMemory());
  }

  /** A pod without a CPU limit sees every core of its node. */
  static int fitting(int processors, long heapBytes) {
    return (int) Math.max(1, Math.min(processors, Math.round(heapBytes / THREAD_BYTES)));
  }

  public int count() {
    return count;
  }

  /**
   * Waits for one thread, takes more up to {@code wanted} if nobody else waits, and tells the work
   * how many it has.
   *
   * @throws CancellationException if told to stop while it waits
   */
  public <R> R use(int wanted, StopSignal stop, IntFunction<R> work) {
    awaitOne(stop);
    int taken = 1;
    while (taken < wanted && waiting.get() == 0 && free.tryAcquire()) {
      taken++;
    }
    try {
      return work.apply(taken);
    } finally {
      free.release(taken);
    }
  }

  /** Like the other, for work that needs one thread. */
  public <R> R use(StopSignal stop, Supplier<R> work) {
    return use(1, stop, one -> work.get());
  }

  /** Stops work that has run for so many seconds once another call waits. It then gives nothing. */
  public <R> Optional<R> useBriefly(double seconds, StopSignal stop, Function<StopSignal, R> work) {
    AtomicBoolean givesWay = new AtomicBoolean();
    try {
      return use(
          stop,
          () -> {
            StopSignal overdue = StopSignal.after(seconds);
            StopSignal displaced =
                () -> {
                  if (waiting.get() > 0 && free.availablePermits() == 0 && overdue.isRaised()) {
                    givesWay.set(true);
                  }
                  return givesWay.get();
                };
            return Optional.of(work.apply(stop.or(displaced)));
          });
    } catch (CancellationException stopped) {
      if (!givesWay.get()) {
        throw stopped;
      }
      return Optional.empty();
    }
  }

  private void awaitOne(StopSignal stop) {
    waiting.incrementAndGet();
    head.acquireUninterruptibly();
    try {
      do {
        stop.throwIfRaised();
      } while (!free.tryAcquire(POLL_MILLIS, TimeUnit.MILLISECONDS));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException();
    } finally {
      waiting.decrementAndGet();
      head.release();
    }
  }
}

package io.maas.server.rpc;

import io.maas.model.StopSignal;
import io.maas.network.input.Problem;
import io.maas.network.input.Problems;
import io.maas.server.config.Settings;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import jakarta.inject.Singleton;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * Admits work by the heap that it will take. A call takes from the pool of requests before that of
 * work, and that before the one of indexes, and from each at most once, so no two calls wait for
 * each other.
 */
@Singleton
public final class Memory {
  /** The peak heap for each stored byte, of reading a scenario and a result and writing a file. */
  public static final int PER_STORED_BYTE = 12;

  /** The same for bytes that are only passed on: they are read, and then framed. */
  public static final int PER_PASSED_BYTE = 2;

  /** Small pieces have room of their own, so that large ones never hold them up. */
  private record Pool(Shares large, Shares small, long smallBytes) {
    static Pool of(String name, double partOfHeap, MeterRegistry meters) {
      long bytes = (long) (partOfHeap * Runtime.getRuntime().maxMemory());
      Pool pool = new Pool(new Shares(bytes), new Shares(bytes / 4), bytes / 16);
      Gauge.builder("maas.admitted.bytes", () -> pool.large.used() + pool.small.used())
          .description("The heap that is set aside for what is in hand")
          .tag("pool", name)
          .register(meters);
      return pool;
    }

    Optional<Shares.Hold> take(String tenant, long bytes, StopSignal giveUp) {
      return (bytes <= smallBytes ? small : large).take(tenant, bytes, giveUp);
    }
  }

  private final Pool requests;
  private final Pool work;
  private final Pool jobs;
  private final Pool indexes;
  private final Shares disk;
  private final int waitSeconds;
  private final Counter refusals;

  Memory(Settings settings, MeterRegistry meters) {
    requests = Pool.of("requests", 0.15, meters);
    work = Pool.of("work", 0.35, meters);
    jobs = Pool.of("jobs", 0.2, meters);
    indexes = Pool.of("indexes", 0.1, meters);
    disk = new Shares(settings.limits().spoolBytes());
    waitSeconds = settings.limits().waitSeconds();
    refusals = meters.counter("maas.calls.deferred");
    meters.gauge("maas.spooled.bytes", disk, Shares::used);
  }

  /** Does a call's work once there is room, or refuses it as busy after a brief wait. */
  public <T> T use(String tenant, long bytes, StopSignal stop, Supplier<T> task) {
    try (Shares.Hold unused = forWork(tenant, bytes, stop)) {
      return task.get();
    }
  }

  /** For making the index that quotes come from, which no planner's work may hold up. */
  public Shares.Hold forIndex(String tenant, long bytes) {
    return await(indexes, tenant, bytes, StopSignal.NEVER, waitSeconds);
  }

  public boolean isSmall(long workBytes) {
    return workBytes <= work.smallBytes;
  }

  /** For a request as it is parsed, until its call ends. Refuses one that could never fit. */
  public Shares.Hold forRequest(String tenant, long bytes, StopSignal stop) {
    if (bytes > Runtime.getRuntime().maxMemory()) {
      String complaint = "Reading this body needs a heap of %d MiB.".formatted(bytes >> 20);
      String fix = "Send it over gRPC, or give the server more memory.";
      throw Statuses.of(new Problems().fatal(Problem.of(Problem.Kind.OVER_LIMIT, complaint, fix)));
    }
    return await(requests, tenant, bytes, stop, waitSeconds);
  }

  /** For a job while it runs. Empty if there is no room before it is told to give up. */
  public Optional<Shares.Hold> forJob(String tenant, long bytes, StopSignal giveUp) {
    return jobs.take(tenant, bytes, giveUp);
  }

  /** Where an upload waits for its turn. */
  public Spool forUpload(String tenant) {
    return new Spool(disk.nothing(tenant), refusals::increment, false);
  }

  /** Where an answer waits for its reader. */
  public Spool forAnswer(String tenant) {
    return new Spool(disk.nothing(tenant), refusals::increment, true);
  }

  Shares.Hold forWork(String tenant, long bytes, StopSignal stop) {
    return await(work, tenant, bytes, stop, waitSeconds);
  }

  /** For a message that is on the heap already, so that waiting would save nothing. */
  Shares.Hold forMessage(String tenant, long bytes) {
    return await(requests, tenant, bytes, StopSignal.NEVER, 0);
  }

  private Shares.Hold await(Pool pool, String tenant, long bytes, StopSignal stop, int seconds) {
    stop.throwIfRaised();
    Optional<Shares.Hold> hold = pool.take(tenant, bytes, stop.or(StopSignal.after(seconds)));
    if (hold.isEmpty()) {
      stop.throwIfRaised();
      refusals.increment();
      throw Statuses.busy(
          "Other calls hold the memory that this one needs, about %d MiB. Call again soon."
              .formatted(Math.max(1, bytes >> 20)));
    }
    return hold.get();
  }
}

package io.maas.orchestrator.server.api;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import io.maas.network.Expansion;
import io.maas.orchestrator.quote.QuoteException;
import io.maas.orchestrator.quote.Quoter;
import io.maas.orchestrator.server.store.JobKey;
import io.maas.orchestrator.server.store.JobStore;
import io.maas.orchestrator.server.store.PlanKey;
import io.maas.orchestrator.server.store.PlanStore;
import io.maas.server.config.Settings;
import io.maas.server.rpc.Caller;
import io.maas.server.rpc.Chunks;
import io.maas.server.rpc.Memory;
import io.maas.server.rpc.Shares;
import io.maas.server.rpc.Statuses;
import io.maas.v1.QuoteRequest;
import io.maas.v1.QuoteResponse;
import io.maas.v1.Result;
import io.maas.v1.Scenario;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.stream.LongStream;

/**
 * Answers Quote from an index of each job's result, made at its first quote or as it comes into
 * force. A result never changes, but any orchestrator may delete its job or switch a plan, so every
 * call asks the database once.
 */
@Singleton
public final class Quotes {
  private static final Duration IDLE = Duration.ofHours(1);

  /** How long a quote waits for the database, if it knows the plan. */
  private static final Duration PATIENCE = Duration.ofSeconds(2);

  /** What a gRPC client reads by default. */
  private static final int RESPONSE_BYTES = 4 << 20;

  private final JobStore store;
  private final Memory memory;
  private final Cache<JobKey, Quoter> indexes;
  private final Timer times;
  private final Counter stale;
  final KnownPlans known;

  Quotes(JobStore store, PlanStore plans, Memory memory, Settings settings, MeterRegistry meters) {
    stale = meters.counter("maas.quotes.stale");
    times =
        Timer.builder("maas.quote")
            .description("From a quote's request to its answer")
            .serviceLevelObjectives(
                LongStream.of(1, 3, 10, 30, 100, 300, 1000, 3000)
                    .mapToObj(Duration::ofMillis)
                    .toArray(Duration[]::new))
            .register(meters);
    known = new KnownPlans(plans::get, PATIENCE);
    this.memory = memory;
    this.store = store;
    indexes =
        Caffeine.newBuilder()
            // Making an index holds up others in its bucket of the table, so keep the table wide.
            .initialCapacity(1024)
            .maximumWeight(settings.limits().quoteBytes())
            .weigher((JobKey key, Quoter index) -> (int) Math.min(index.bytes(), Integer.MAX_VALUE))
            .expireAfterAccess(IDLE)
            .build();
  }

  /** Blocks. */
  public QuoteResponse answer(Caller caller, QuoteRequest request) {
    Timer.Sample sample = Timer.start();
    QuoteResponse response = lookUp(caller, request);
    sample.stop(times);
    if (response.getStaleSeconds() > 0) {
      stale.increment();
    }
    return response;
  }

  private QuoteResponse lookUp(Caller caller, QuoteRequest request) {
    Requests.check(request);
    if (request.getPlan().isEmpty()) {
      JobKey job = Requests.key(caller, request.getJobId());
      store.requirePlan(job);
      return answer(job, 0, request);
    }
    PlanKey plan = Requests.planKey(caller, "plan", request.getPlan());
    KnownPlans.InForce inForce = known.get(plan);
    while (true) {
      try {
        return answer(plan, inForce, request);
      } catch (StatusRuntimeException failure) {
        // The job may have left force, and been deleted, before it was indexed here.
        KnownPlans.InForce now = known.get(plan);
        if (now.plan().equals(inForce.plan())) {
          // The database may have gone between a switch and the making of its index.
          return known
              .before(plan)
              .filter(old -> KnownPlans.isOutage(failure) && keepIfIndexed(job(plan, old)))
              .map(old -> answer(plan, old, request))
              .orElseThrow(() -> failure);
        }
        inForce = now;
      }
    }
  }

  private QuoteResponse answer(PlanKey plan, KnownPlans.InForce inForce, QuoteRequest request) {
    return answer(job(plan, inForce), inForce.plan().getRevision(), request).toBuilder()
        .setStaleSeconds(inForce.staleSeconds())
        .build();
  }

  private static JobKey job(PlanKey plan, KnownPlans.InForce inForce) {
    return new JobKey(plan.tenant(), inForce.plan().getJobId());
  }

  /** Refuses a job that cannot be quoted. */
  void prepare(JobKey job) {
    store.requirePlan(job);
    var unused = indexes.get(job, this::index);
  }

  Quoter quoter(JobKey job) {
    return indexes.get(job, this::index);
  }

  /** Counts as a use of the job's index. False if it has none. */
  boolean keepIfIndexed(JobKey job) {
    return indexes.getIfPresent(job) != null;
  }

  /** Frees a deleted job's memory now, rather than when it has been idle. */
  public void forget(JobKey key) {
    indexes.invalidate(key);
  }

  private QuoteResponse answer(JobKey job, int revision, QuoteRequest request) {
    Quoter index = indexes.get(job, this::index);
    QuoteResponse response;
    try {
      response = index.quote(request, revision);
    } catch (QuoteException e) {
      String fix = String.valueOf(e.getMessage());
      throw e.isNotFound()
          ? Statuses.notFound(e.field() + ": " + fix)
          : Statuses.invalid(e.field(), fix);
    }
    response = response.toBuilder().setJobId(job.id()).build();
    if (response.getSerializedSize() > RESPONSE_BYTES) {
      throw Statuses.exhausted(
          "The %d quotes are too large for one message. Ask for one group, or use DownloadResult."
              .formatted(response.getQuotesCount()));
    }
    return response;
  }

  private Quoter index(JobKey key) {
    long bytes = Memory.PER_STORED_BYTE * store.bytes(key);
    try (Shares.Hold unused = memory.forIndex(key.tenant(), bytes)) {
      Result result = Chunks.parse(Result.parser(), store.result(key), "Result");
      Scenario scenario = Chunks.parse(Scenario.parser(), store.scenario(key), "Scenario");
      return Quoter.of(Expansion.expand(scenario), result);
    } catch (QuoteException noPlan) {
      throw Statuses.error(
          Status.FAILED_PRECONDITION, "Job " + key.id() + ": " + noPlan.getMessage());
    }
  }
}

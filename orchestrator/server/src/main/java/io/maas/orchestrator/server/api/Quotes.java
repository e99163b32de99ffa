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
import io.maas.server.rpc.Statuses;
import io.maas.v1.Plan;
import io.maas.v1.QuoteRequest;
import io.maas.v1.QuoteResponse;
import io.maas.v1.Result;
import io.maas.v1.Scenario;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.concurrent.Semaphore;

/**
 * Answers Quote from an index of each job's result, made at its first quote or as it comes into
 * force. A result never changes, but any orchestrator may delete its job or switch a plan, so every
 * call asks the database once.
 */
@Singleton
public final class Quotes {
  private static final Duration IDLE = Duration.ofHours(1);

  /** Making an index takes many times the memory that it keeps. */
  private static final int MADE_AT_ONCE = 2;

  /** What a gRPC client reads by default. */
  private static final int RESPONSE_BYTES = 4 << 20;

  private final JobStore store;
  private final PlanStore plans;
  private final Cache<JobKey, Quoter> indexes;
  private final Semaphore making = new Semaphore(MADE_AT_ONCE);

  Quotes(JobStore store, PlanStore plans, Settings settings) {
    this.plans = plans;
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
    Requests.check(request);
    if (request.getPlan().isEmpty()) {
      JobKey job = Requests.key(caller, request.getJobId());
      store.requirePlan(job);
      return answer(job, 0, request);
    }
    PlanKey plan = Requests.planKey(caller, "plan", request.getPlan());
    Plan inForce = plans.get(plan);
    while (true) {
      try {
        return answer(
            new JobKey(caller.tenant(), inForce.getJobId()), inForce.getRevision(), request);
      } catch (StatusRuntimeException failure) {
        // The job may have left force, and been deleted, before it was indexed here.
        Plan now = plans.get(plan);
        if (now.equals(inForce)) {
          throw failure;
        }
        inForce = now;
      }
    }
  }

  /** Refuses a job that cannot be quoted. */
  void prepare(JobKey job) {
    store.requirePlan(job);
    var unused = indexes.get(job, this::index);
  }

  Quoter quoter(JobKey job) {
    return indexes.get(job, this::index);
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
    making.acquireUninterruptibly();
    try {
      Result result = Chunks.parse(Result.parser(), store.result(key), "Result");
      Scenario scenario = Chunks.parse(Scenario.parser(), store.scenario(key), "Scenario");
      return Quoter.of(Expansion.expand(scenario), result);
    } catch (QuoteException noPlan) {
      throw Statuses.error(
          Status.FAILED_PRECONDITION, "Job " + key.id() + ": " + noPlan.getMessage());
    } finally {
      making.release();
    }
  }
}

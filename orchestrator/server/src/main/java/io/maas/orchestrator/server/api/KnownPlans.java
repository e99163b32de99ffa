package io.maas.orchestrator.server.api;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.grpc.Status;
import io.maas.orchestrator.server.store.PlanKey;
import io.maas.server.rpc.Statuses;
import io.maas.server.threads.Threads;
import io.maas.v1.Plan;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Which job a plan stands for: as the database says, or while that is away, as it last said. */
final class KnownPlans {
  private static final int MOST = 100_000;

  /**
   * The revision in force, and for how long the database has not confirmed it; 0 if it just did.
   */
  record InForce(Plan plan, double staleSeconds) {}

  private record Known(Plan plan, long askTime, @Nullable Known before) {
    Known then(Plan next, long time) {
      return new Known(next, time, next.equals(plan) ? before : new Known(plan, askTime, null));
    }
  }

  private final Function<PlanKey, Plan> database;
  private final Duration patience;
  private final Cache<PlanKey, Known> known = Caffeine.newBuilder().maximumSize(MOST).build();
  private final Executor askers = Executors.newCachedThreadPool(Threads.named("plan"));
  private final AtomicBoolean probing = new AtomicBoolean();
  private volatile boolean away;

  /** A database that is silent for longer than {@code patience} counts as away. */
  KnownPlans(Function<PlanKey, Plan> database, Duration patience) {
    this.database = database;
    this.patience = patience;
  }

  InForce get(PlanKey plan) {
    Known last = known.getIfPresent(plan);
    if (last == null) {
      return new InForce(ask(plan), 0);
    } else if (away && probing.getAndSet(true)) {
      return stale(last);
    }
    // In an outage one call at a time looks whether it is over, and no quote waits for that.
    boolean probe = away;
    CompletableFuture<Plan> asked = CompletableFuture.supplyAsync(() -> ask(plan), askers);
    var unused = asked.whenComplete((revision, failure) -> probing.set(false));
    if (probe) {
      return stale(last);
    }
    try {
      return new InForce(
          asked.copy().orTimeout(patience.toNanos(), TimeUnit.NANOSECONDS).join(), 0);
    } catch (CompletionException e) {
      Throwable failure = e.getCause() == null ? e : e.getCause();
      if (!(failure instanceof TimeoutException) && !isOutage(failure)) {
        throw Statuses.of(failure);
      }
      away = true;
      return stale(last);
    }
  }

  /** Takes all the plans that there were at a {@link System#nanoTime}. */
  void learnAll(Map<PlanKey, Plan> plans, long askTime) {
    plans.forEach((plan, revision) -> learn(plan, revision, askTime));
    known.asMap().values().removeIf(plan -> plan.askTime - askTime < 0);
    away = false;
  }

  void learn(PlanKey plan, Plan revision, long askTime) {
    known
        .asMap()
        .merge(
            plan,
            new Known(revision, askTime, null),
            (old, now) -> askTime - old.askTime < 0 ? old : old.then(revision, askTime));
  }

  /** The revision that was known before the last switch. */
  Optional<InForce> before(PlanKey plan) {
    return Optional.ofNullable(known.getIfPresent(plan)).map(Known::before).map(KnownPlans::stale);
  }

  void forget(PlanKey plan) {
    known.invalidate(plan);
  }

  private Plan ask(PlanKey plan) {
    long askTime = System.nanoTime();
    try {
      Plan revision = database.apply(plan);
      learn(plan, revision, askTime);
      away = false;
      return revision;
    } catch (RuntimeException failure) {
      if (!isOutage(failure)) {
        forget(plan);
        away = false;
      }
      throw failure;
    }
  }

  private static InForce stale(Known last) {
    return new InForce(last.plan, (System.nanoTime() - last.askTime) * 1e-9);
  }

  static boolean isOutage(Throwable failure) {
    return Status.fromThrowable(failure).getCode() == Status.Code.UNAVAILABLE;
  }
}

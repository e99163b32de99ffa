package io.maas.orchestrator.server.api;

import io.maas.orchestrator.server.store.JobKey;
import io.maas.orchestrator.server.store.PlanKey;
import io.maas.orchestrator.server.store.PlanStore;
import io.maas.server.config.Settings;
import io.maas.server.threads.Threads;
import io.maas.v1.Plan;
import io.quarkus.runtime.StartupEvent;
import jakarta.annotation.PreDestroy;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.jboss.logging.Logger;

/**
 * Has a server that only quotes index every plan in force before anybody asks for it, so that it
 * can quote them all when the database goes away.
 */
@Singleton
final class PlanFollower {
  private static final Logger LOG = Logger.getLogger(PlanFollower.class);
  private static final int LOOK_EVERY_SECONDS = 2;

  private final PlanStore plans;
  private final Quotes quotes;
  private final ScheduledExecutorService thread = Threads.scheduler("plan-follower");

  /** Each job is indexed once: if they do not all fit, those that are asked for stay. */
  private final Set<JobKey> indexed = new HashSet<>();

  PlanFollower(PlanStore plans, Quotes quotes) {
    this.plans = plans;
    this.quotes = quotes;
  }

  /** The first look comes before the port opens. */
  void start(@Observes StartupEvent event, Settings settings) {
    if (settings.quotes().only()) {
      look();
      var unused =
          thread.scheduleWithFixedDelay(
              this::look, LOOK_EVERY_SECONDS, LOOK_EVERY_SECONDS, TimeUnit.SECONDS);
    }
  }

  private void look() {
    long askTime = System.nanoTime();
    Map<PlanKey, Plan> inForce;
    try {
      inForce = plans.allInForce();
    } catch (RuntimeException outage) {
      LOG.debug("The plans stay as they were last known.", outage);
      return;
    }
    Set<JobKey> jobs =
        inForce.entrySet().stream()
            .map(plan -> new JobKey(plan.getKey().tenant(), plan.getValue().getJobId()))
            .collect(Collectors.toSet());
    jobs.forEach(this::index);
    quotes.known.learnAll(inForce, askTime);
    // An old index may have to stand in for one that could not be made.
    if (indexed.containsAll(jobs)) {
      indexed.stream().filter(job -> !jobs.contains(job)).forEach(quotes::forget);
      indexed.retainAll(jobs);
    }
  }

  private void index(JobKey job) {
    try {
      if (!quotes.keepIfIndexed(job) && !indexed.contains(job)) {
        quotes.prepare(job);
      }
      indexed.add(job);
    } catch (RuntimeException e) {
      LOG.warnf("Job %s is in force, and not indexed yet: %s", job.id(), e.getMessage());
    }
  }

  /** Without an interrupt, at which H2 would close its file. */
  @PreDestroy
  void stop() {
    thread.shutdown();
  }
}

package io.maas.orchestrator.server;

import io.maas.orchestrator.server.api.Quotes;
import io.maas.orchestrator.server.store.ExpiredJobs;
import io.maas.orchestrator.server.store.JobKey;
import io.maas.server.config.Settings;
import io.maas.server.rpc.JobLog;
import io.maas.server.storage.Database;
import io.maas.server.threads.Threads;
import io.quarkus.runtime.StartupEvent;
import jakarta.annotation.PreDestroy;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.jboss.logging.Logger;

/** Deletes finished jobs after {@code maas.jobs.keep-seconds}, if that is set. */
@Singleton
final class Retention {
  private static final Logger LOG = Logger.getLogger(Retention.class);
  private static final int LONGEST_PAUSE_SECONDS = 60;

  private final ExpiredJobs expired;
  private final Quotes quotes;
  private final ScheduledExecutorService thread = Threads.scheduler("retention");

  Retention(Database database, Quotes quotes) {
    expired = new ExpiredJobs(database);
    this.quotes = quotes;
  }

  void start(@Observes StartupEvent event, Settings settings) {
    settings
        .jobs()
        .keepSeconds()
        .filter(any -> !settings.quotes().only())
        .ifPresent(this::schedule);
  }

  private void schedule(int keepSeconds) {
    int pause = Math.min(keepSeconds, LONGEST_PAUSE_SECONDS);
    var unused =
        thread.scheduleWithFixedDelay(
            () -> sweep(Duration.ofSeconds(keepSeconds)), pause, pause, TimeUnit.SECONDS);
  }

  private void sweep(Duration keep) {
    try {
      expired.delete(keep, this::deleted);
    } catch (RuntimeException e) {
      LOG.warnf("Old jobs stay until the next try: %s", e.getMessage());
    }
  }

  private void deleted(JobKey job) {
    quotes.forget(job);
    try (JobLog unused = JobLog.of(job.id())) {
      LOG.info("The job is deleted, as its time is up (maas.jobs.keep-seconds).");
    }
  }

  /** Without an interrupt, at which H2 would close its file. */
  @PreDestroy
  void stop() {
    thread.shutdown();
  }
}

package io.maas.orchestrator.server.kafka;

import io.maas.orchestrator.server.store.AuditLog;
import io.maas.server.threads.Threads;
import io.maas.v1.AuditEntry;
import io.smallrye.reactive.messaging.MutinyEmitter;
import io.smallrye.reactive.messaging.kafka.Record;
import jakarta.annotation.PreDestroy;
import jakarta.enterprise.context.ApplicationScoped;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.eclipse.microprofile.reactive.messaging.Channel;
import org.jboss.logging.Logger;

/**
 * Announces each change of a plan, at least once. It stays due in the database until the broker has
 * taken it, so neither an outage nor a crash loses one.
 */
@ApplicationScoped
public class PlanEvents {
  private static final Logger LOG = Logger.getLogger(PlanEvents.class);
  private static final int LOOK_EVERY_MILLIS = 500;

  private final MutinyEmitter<Record<String, byte[]>> plans;
  private final AuditLog log;
  private final Broker broker;
  private final ScheduledExecutorService thread = Threads.scheduler("plan-events");

  PlanEvents(
      @Channel("plans") MutinyEmitter<Record<String, byte[]>> plans, AuditLog log, Broker broker) {
    this.plans = plans;
    this.log = log;
    this.broker = broker;
  }

  public void start() {
    var unused =
        thread.scheduleWithFixedDelay(this::announce, 0, LOOK_EVERY_MILLIS, TimeUnit.MILLISECONDS);
  }

  private void announce() {
    if (!broker.isUp()) {
      return;
    }
    try {
      for (AuditLog.Row row : log.unannounced()) {
        AuditEntry change = row.entry();
        plans.sendAndAwait(
            Record.of(change.getTenant() + "/" + change.getTarget(), change.toByteArray()));
        log.markAnnounced(row);
      }
    } catch (RuntimeException outage) {
      LOG.debug("Changes of plans are announced at the next look.", outage);
    }
  }

  /** Without an interrupt, at which H2 would close its file. */
  @PreDestroy
  void stop() {
    thread.shutdown();
  }
}

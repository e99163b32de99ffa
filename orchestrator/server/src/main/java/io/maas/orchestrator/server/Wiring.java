package io.maas.orchestrator.server;

import io.maas.orchestrator.server.api.Watches;
import io.maas.orchestrator.server.kafka.KafkaEvents;
import io.maas.orchestrator.server.kafka.KafkaTransport;
import io.maas.orchestrator.server.kafka.PlanEvents;
import io.maas.orchestrator.server.remote.FairShare;
import io.maas.orchestrator.server.remote.GrpcTransport;
import io.maas.orchestrator.server.remote.Outages;
import io.maas.orchestrator.server.remote.RemoteCores;
import io.maas.orchestrator.server.remote.ScenarioClient;
import io.maas.orchestrator.server.remote.Transport;
import io.maas.orchestrator.server.run.Events;
import io.maas.orchestrator.server.run.Scheduler;
import io.maas.orchestrator.server.store.AuditLog;
import io.maas.orchestrator.server.store.JobStore;
import io.maas.orchestrator.server.store.Leases;
import io.maas.orchestrator.server.store.PlanStore;
import io.maas.server.config.Settings;
import io.maas.server.peers.Peers;
import io.maas.server.rpc.Memory;
import io.maas.server.storage.Database;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.runtime.ShutdownDelayInitiatedEvent;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.time.Duration;

/** Builds the plain parts from the settings, and starts and stops them. */
@Singleton
final class Wiring {

  private final Settings settings;
  private final boolean overKafka;

  Wiring(Settings settings) {
    this.settings = settings;
    overKafka = settings.kafka().bootstrapServers().isPresent() && !settings.quotes().only();
  }

  @Produces
  @Singleton
  JobStore store(Database database) {
    return new JobStore(database, settings.limits().jobsPerTenant());
  }

  @Produces
  @Singleton
  PlanStore plans(Database database) {
    return new PlanStore(database, settings.limits().plansPerTenant());
  }

  @Produces
  @Singleton
  AuditLog audit(Database database) {
    return new AuditLog(database);
  }

  /** The Kafka beans are made at first use: never without a broker, as their channels are off. */
  @Produces
  @Singleton
  RemoteCores.Factory remote(
      Peers peers, ScenarioClient scenarios, KafkaTransport kafka, MeterRegistry meters) {
    Transport transport = overKafka ? kafka : new GrpcTransport(peers);
    return new RemoteCores.Factory(
        peers, scenarios, transport, new FairShare(transport::capacity), Metrics.branches(meters));
  }

  @Produces
  @Singleton
  Scheduler scheduler(
      Database database, RemoteCores.Factory remote, KafkaEvents kafka, Memory memory) {

    return new Scheduler(
        new Leases(database, Duration.ofSeconds(settings.jobs().leaseSeconds())),
        remote,
        overKafka ? kafka : Events.NOWHERE,
        new Outages.Policy(Duration.ofSeconds(settings.jobs().cancelSeconds()), System::nanoTime),
        memory::forJob,
        settings.limits().runningJobs());
  }

  void start(@Observes StartupEvent event, Scheduler scheduler, Watches watches, PlanEvents plans) {
    if (!settings.quotes().only()) {
      scheduler.start(watches::changed);
    }
    if (overKafka) {
      plans.start();
    }
  }

  /** This event comes before the server waits for open calls to end. */
  void stop(@Observes ShutdownDelayInitiatedEvent event, Scheduler scheduler, Watches watches)
      throws InterruptedException {
    watches.close();
    scheduler.stop();
  }
}

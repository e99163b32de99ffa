package io.maas.deploy.servers;

import static org.assertj.core.api.Assertions.assertThat;

import io.grpc.Status;
import io.maas.deploy.servers.TraceCollector.Span;
import io.maas.network.Markets;
import io.maas.v1.Job;
import io.maas.v1.JobState;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

/** An orchestrator and a Kafka worker that both send traces. */
@ExtendWith(SecuredCluster.Shared.class)
class TracesIT {
  private static final String TRACE = "4bf92f3577b34da6a3ce929d0e0e4736";
  private static final String STATE = "rojo=00f067aa0ba902b7,congo=t61rcWkgMzE";
  private static final String CLIENT_SPAN = "00f067aa0ba902b7";

  @Test
  void jobIsOneTraceAcrossGrpcAndKafka(SecuredCluster cluster, @TempDir Path folder)
      throws Exception {
    try (TraceCollector collector = new TraceCollector();
        Broker broker = new Broker(folder, cluster.keys);
        Server worker =
            traced(new Server("assignment", folder).securedBy(cluster.keys), broker, collector)
                .with("MAAS_NETWORK_ADDRESS", cluster.network.address())
                .start();
        Server orchestrator =
            traced(Jobs.orchestrator(cluster, folder), broker, collector)
                .with("MAAS_ASSIGNMENT_ADDRESS", worker.address())
                .start()
                .awaitReady()) {
      Jobs jobs = within("00-" + TRACE + "-" + CLIENT_SPAN + "-01", orchestrator, cluster);
      Job job = jobs.awaitEnd(jobs.create(Markets.example("toy")));

      Span create = await(collector, named("maas.v1.OrchestratorService/CreateJob"));
      Span branch = await(collector, named("process maas.branches"));
      Span flows = await(collector, named("maas.v1.AssignmentService/FindFlows"));
      assertThat(job.getState()).isEqualTo(JobState.JOB_STATE_SUCCEEDED);
      assertThat(job.getTraceParent()).contains(TRACE, create.id());
      assertThat(create.parent()).isEqualTo(CLIENT_SPAN);
      for (Span work : List.of(branch, flows)) {
        assertThat(work.state()).isEqualTo(STATE);
        // A job may have several runs.
        Span run = await(collector, span -> span.id().equals(work.parent()));
        assertThat(List.of(run.name(), run.parent(), run.service(), run.trace(), work.trace()))
            .containsExactly("run job", create.id(), "maas-orchestrator", TRACE, TRACE);
      }
      assertThat(branch.service()).isEqualTo("maas-assignment");
      assertThat(branch.attributes()).containsEntry("maas.job", job.getId());
      assertThat(create.attributes()).containsEntry("rpc.grpc.status_code", "0");

      Plans garbled = new Plans(within("not a trace", orchestrator, cluster).channel());
      Client.refused(Status.Code.NOT_FOUND, () -> garbled.get("none"));
      Span refused = await(collector, named("maas.v1.PlanService/GetPlan"));
      assertThat(refused.parent()).isEmpty();
      assertThat(refused.attributes()).containsEntry("rpc.grpc.status_code", "5");
    }
  }

  private static Server traced(Server server, Broker broker, TraceCollector collector) {
    return server
        .with("MAAS_KAFKA_BOOTSTRAP_SERVERS", broker.address())
        .with("MAAS_KAFKA_TLS", true)
        .with("MAAS_TRACES_ENDPOINT", collector.endpoint())
        .with("OTEL_BSP_SCHEDULE_DELAY", 50);
  }

  private static Jobs within(String traceParent, Server server, SecuredCluster cluster)
      throws Exception {
    String[] token = cluster.keys.as("traced");
    return new Jobs(
        server.channel(token[0], token[1], "traceparent", traceParent, "tracestate", STATE));
  }

  private static Predicate<Span> named(String name) {
    return span -> span.name().equals(name);
  }

  private static Span await(TraceCollector collector, Predicate<Span> wanted) {
    return Jvm.soon()
        .until(() -> collector.spans.stream().filter(wanted).findFirst(), Optional::isPresent)
        .orElseThrow();
  }
}

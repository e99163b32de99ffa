package io.maas.deploy.cluster;

import static io.maas.deploy.Programs.output;
import static io.maas.v1.Measure.MEASURE_COUNT;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.google.protobuf.util.JsonFormat;
import io.fabric8.kubernetes.api.model.Container;
import io.fabric8.kubernetes.api.model.Probe;
import io.maas.deploy.Programs;
import io.maas.network.Markets;
import io.maas.v1.Limit;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;

/**
 * The services as the laptop overlay sets them, which has the tightest limits: TLS, tokens, Kafka,
 * PostgreSQL. They run in containers if {@code -Dmaas.containers=true} follows {@code .ci/image}.
 */
@Timeout(600)
class PodsIT {
  private static final List<String> SERVERS =
      List.of("maas-orchestrator", "maas-assignment", "maas-pricing", "maas-network");

  /** The logs stay if the test fails. */
  @TempDir(cleanup = CleanupMode.ON_SUCCESS)
  Path folder;

  @Test
  void servicesPassTheirProbesSolveAJobAndStopInTime() throws Exception {
    Overlay overlay = Overlay.render("laptop", folder.resolve("secrets"));
    Node node =
        Boolean.getBoolean("maas.containers") ? new ContainerNode(folder) : new ProcessNode(folder);
    try (Pods pods = new Pods(overlay, node, folder);
        Postgres postgres = pods.startPostgres()) {
      pods.startKafka();
      List<Node.Pod> servers = new ArrayList<>();
      for (String name : SERVERS) {
        servers.add(pods.startServer(name));
      }
      for (String name : SERVERS) {
        awaitProbes(pods, name);
      }

      String example = scenarioForBothSolvers().toString();
      String token = "--token-file=" + folder.resolve("secrets/client.jwt");
      assertThat(Programs.run(node.enter(solve(pods, example))).output())
          .contains("refused access");
      assertThat(output(node.enter(solve(pods, example, token)))).contains("3,520");
      assertThat(postgres.query("select tenant from orchestrator.job")).isEqualTo("trial");

      StringBuilder metrics = new StringBuilder();
      for (Node.Pod pod : servers) {
        metrics.append(pods.metrics(pod.name()));
        assertThat(heapBytes(pods.metrics(pod.name())))
            .as(pod.name())
            .isBetween(0.5 * pod.memoryLimit(), 0.7 * pod.memoryLimit());
        assertThat(node.writesOnlyToVolumes(pod.name())).as(pod.name()).isTrue();
        assertThat(bytesIn(pod.volumes().resolve("tmp"))).as(pod.name()).isLessThan(2_000_000);
      }
      assertThat(metrics).contains(metricsIn("alerts/rules.yaml"));
      assertThat(metrics).contains(metricsIn("dashboards/maas.json"));

      for (Node.Pod pod : servers) {
        String preStop = pod.container().getLifecycle().getPreStop().getExec().getCommand().get(1);
        long left = pod.spec().getTerminationGracePeriodSeconds() - Long.parseLong(preStop);
        Process process = pods.process(pod.name());
        node.terminate(pod.name(), process);
        assertThat(process.waitFor(left, SECONDS)).as(pod.name()).isTrue();
        assertThat(pods.log(pod.name())).contains(pod.name() + " stopped");
      }
    }
  }

  /** Every scenario needs CLP. A limit that running nothing would break needs SCIP as well. */
  private Path scenarioForBothSolvers() throws IOException {
    Limit.Builder floor =
        Limit.newBuilder().setName("some service").setMeasure(MEASURE_COUNT).setAtLeast(1);
    return Files.writeString(
        folder.resolve("scenario.json"),
        JsonFormat.printer().print(Markets.example("three-nodes-20").toBuilder().addLimits(floor)));
  }

  /** The most that the heap's pools may hold. */
  private static double heapBytes(String metrics) {
    return metrics
        .lines()
        .filter(line -> line.startsWith("jvm_memory_max_bytes{area=\"heap\""))
        .mapToDouble(line -> Double.parseDouble(line.substring(line.lastIndexOf(' '))))
        .sum();
  }

  private static long bytesIn(Path folder) throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      return files.mapToLong(file -> file.toFile().length()).sum();
    }
  }

  private static List<String> metricsIn(String file) throws IOException {
    String rules = Files.readString(Programs.ROOT.resolve("deploy").resolve(file));
    return Pattern.compile("\\b(maas|jvm|process)_[a-z_]+")
        .matcher(rules)
        .results()
        .map(name -> "\n" + name.group())
        .toList();
  }

  private static void awaitProbes(Pods pods, String name) throws IOException {
    Container container = pods.container(name);
    Probe startup = container.getStartupProbe();
    Duration allowed =
        Duration.ofSeconds(startup.getPeriodSeconds()).multipliedBy(startup.getFailureThreshold());
    for (Probe probe :
        List.of(startup, container.getReadinessProbe(), container.getLivenessProbe())) {
      await(name + " " + probe.getHttpGet().getPath())
          .atMost(allowed)
          .pollDelay(Duration.ZERO)
          .pollInterval(Duration.ofMillis(500))
          .until(() -> !pods.process(name).isAlive() || pods.passes(name, probe));
      assertThat(pods.process(name).isAlive()).as(pods.log(name)).isTrue();
    }
  }

  private ProcessBuilder solve(Pods pods, String... arguments) {
    ProcessBuilder solve =
        Programs.maas(
            "solve",
            "--server=maas-orchestrator.maas.svc.cluster.local:9000",
            "--ca-file=" + folder.resolve("secrets/ca.crt"));
    solve.command().add(1, pods.names());
    solve.command().addAll(List.of(arguments));
    return solve;
  }
}

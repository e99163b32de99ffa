package io.maas.deploy.servers;

import static io.maas.deploy.servers.Client.refused;
import static org.assertj.core.api.Assertions.assertThat;

import io.grpc.Status;
import io.maas.deploy.Programs;
import io.maas.network.Markets;
import io.maas.v1.Plan;
import io.maas.v1.Result;
import io.maas.v1.Scenario;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

/** An orchestrator on H2, through a disk that takes no more, and then a backup and a restore. */
@ExtendWith(SecuredCluster.Shared.class)
class H2DrillIT {
  private final Scenario toy = Markets.example("toy");

  @Test
  void readsGoOnWhileWritesFailAndNothingIsLost(SecuredCluster cluster, @TempDir Path folder)
      throws Exception {
    String[] tenant = cluster.keys.as("full disk");
    try (Server server = Jobs.orchestrator(cluster, folder).start().awaitReady()) {
      Jobs jobs = new Jobs(server.channel(tenant));
      Plans plans = new Plans(jobs.channel());
      String job = jobs.create(toy);
      Result result = jobs.answer(job, toy);
      Plan plan = plans.set("live", job);

      // The disk shows room, so H2 meets the failure itself, as when another process fills it.
      limitFiles(server, "8192");
      assertThat(refused(Status.Code.UNAVAILABLE, () -> jobs.create(toy)))
          .hasMessageContaining("disk is full");
      refused(Status.Code.UNAVAILABLE, () -> plans.delete("live"));
      assertThat(jobs.result(job)).isEqualTo(result);
      assertThat(plans.get("live")).isEqualTo(plan);
      assertThat(plans.quote("live", "1", "3").getStaleSeconds()).isZero();
      assertThat(server.metric("maas_disk_full")).isOne();
      assertThat(server.get("/q/health/ready")).doesNotContain("DOWN");

      limitFiles(server, "unlimited");
      Jvm.soon().until(() -> server.metric("maas_disk_full") == 0);
      String later = jobs.awaitEnd(jobs.create(toy)).getId();
      plans.set("live", later);

      server.jvm().signal("TERM");
      server.jvm().awaitExit();
      Steps.run("To back up H2", folder, Map.of("MAAS_DATA_DIR", "maas-data"));
      Steps.run("To restore H2", folder, Map.of("MAAS_DATA_DIR", "restored"));
      Plans restored =
          new Plans(server.with("MAAS_DATA_DIR", "restored").start().awaitReady().channel(tenant));
      assertThat(restored.history("live", 0, "").getRevisionsList())
          .extracting(Plan::getJobId)
          .containsExactly(later, job);
      assertThat(new Jobs(restored.channel()).result(job)).isEqualTo(result);
    }
  }

  private static void limitFiles(Server server, String bytes) {
    Programs.output(
        Programs.command("prlimit", "--pid", server.jvm().pid(), "--fsize=" + bytes + ":"));
  }
}

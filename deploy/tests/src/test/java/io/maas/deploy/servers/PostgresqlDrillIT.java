package io.maas.deploy.servers;

import static io.maas.deploy.servers.Client.refused;
import static org.assertj.core.api.Assertions.assertThat;

import io.grpc.Status;
import io.maas.deploy.Ports;
import io.maas.deploy.Programs;
import io.maas.network.Markets;
import io.maas.v1.QuoteResponse;
import io.maas.v1.Scenario;
import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

/**
 * Servers behind PgBouncer, a dump and a restore, and a quoting replica that loses its database.
 */
@ExtendWith(SecuredCluster.Shared.class)
class PostgresqlDrillIT {
  private final Scenario toy = Markets.example("toy");
  private final int poolerPort = Ports.take();
  @TempDir Path folder;
  private EmbeddedPostgres postgresql;
  private Process pooler;

  @BeforeEach
  void start() throws IOException {
    postgresql =
        EmbeddedPostgres.builder()
            .setServerConfig("listen_addresses", "127.0.0.1")
            .setPGStartupWait(Duration.ofMinutes(2))
            .start();
    Files.writeString(folder.resolve("users"), "\"postgres\" \"\"\n");
    // Each transaction gets the connection that has waited longest, and so seldom the last one's.
    Files.writeString(
        folder.resolve("pgbouncer.ini"),
        """
        [databases]
        * = host=127.0.0.1 port=%d
        [pgbouncer]
        listen_addr = 127.0.0.1
        listen_port = %d
        unix_socket_dir =
        auth_type = trust
        auth_file = users
        pool_mode = transaction
        server_round_robin = 1
        min_pool_size = 3
        """
            .formatted(postgresql.getPort(), poolerPort));
    startPooler();
  }

  private void startPooler() throws IOException {
    ProcessBuilder command = Programs.command("/usr/sbin/pgbouncer", "pgbouncer.ini");
    if (System.getProperty("user.name").equals("root")) {
      command.command().add(1, "--user=nobody");
    }
    pooler =
        command
            .directory(folder.toFile())
            .redirectOutput(folder.resolve("pgbouncer.log").toFile())
            .start();
  }

  @AfterEach
  void stop() throws IOException {
    pooler.destroyForcibly();
    postgresql.close();
  }

  private Server on(String database, Server server) throws IOException {
    return server
        .with("MAAS_DATABASE_URL", "jdbc:postgresql://127.0.0.1:" + poolerPort + "/" + database)
        .with("MAAS_DATABASE_USER", "postgres")
        .start();
  }

  private Map<String, String> access(String database) {
    String port = Integer.toString(postgresql.getPort());
    return Map.of(
        "PGHOST", "127.0.0.1", "PGPORT", port, "PGUSER", "postgres", "PGDATABASE", database);
  }

  @Test
  void planOutlivesAPoolerARestoreAndAnOutage(SecuredCluster cluster) throws Exception {
    String[] tenant = cluster.keys.as("pooled");
    QuoteResponse quote;
    try (Server network = on("postgres", new Server("network", folder));
        Server orchestrator = on("postgres", Jobs.orchestrator(cluster, folder))) {
      String scenario = Client.store(network.awaitReady().channel(), toy);
      Jobs jobs = new Jobs(orchestrator.awaitReady().channel(tenant));
      Plans plans = new Plans(jobs.channel());
      plans.set("live", jobs.awaitEnd(jobs.create(toy)).getId());
      quote = plans.quote("live", "1", "3");
      assertThat(Client.download(network.channel(), scenario)).isEqualTo(toy.toByteString());
      assertThat(orchestrator.jvm().log() + network.jvm().log()).doesNotContain("database failed");
      Steps.run("To back up PostgreSQL", folder, access("postgres"));
    }
    Steps.run("To restore PostgreSQL", folder, access("restored"));

    Server quoting = Jobs.orchestrator(cluster, folder).with("MAAS_QUOTES_ONLY", true);
    try (Server replica = on("restored", quoting).awaitReady()) {
      Plans plans = new Plans(replica.channel(tenant));
      refused(Status.Code.UNIMPLEMENTED, () -> plans.delete("live"));

      // It has not been asked for this plan yet, and its database falls silent and then goes.
      Programs.output(Programs.command("kill", "-STOP", pooler.pid()));
      assertStale(plans.quote("live", "1", "3"), quote);
      pooler.destroyForcibly().waitFor();
      assertStale(plans.quote("live", "1", "3"), quote);
      assertThat(replica.get("/q/health/ready")).doesNotContain("DOWN");

      startPooler();
      Jvm.soon().until(() -> plans.quote("live", "1", "3"), quote::equals);
    }
  }

  private static void assertStale(QuoteResponse stale, QuoteResponse fresh) {
    assertThat(stale.getStaleSeconds()).isPositive();
    assertThat(stale.toBuilder().clearStaleSeconds().build()).isEqualTo(fresh);
  }
}

package io.maas.deploy.servers;

import static io.maas.deploy.servers.Jobs.ENDLESS;
import static org.assertj.core.api.Assertions.assertThat;

import io.grpc.Status;
import io.maas.network.Markets;
import io.maas.v1.CreateJobRequest;
import io.maas.v1.Job;
import io.maas.v1.Progress;
import io.maas.v1.Scenario;
import io.maas.v1.WatchJobResponse;
import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.Statement;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

/** Two orchestrators on one PostgreSQL. */
@ExtendWith(SecuredCluster.Shared.class)
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class TwoOrchestratorsIT {
  private final SecuredCluster cluster;
  private final List<Server> servers = new ArrayList<>();
  private EmbeddedPostgres postgresql;

  /** An endless job as it was last saved, the orchestrator that runs it, and the other one. */
  private record Running(Job saved, Server owner, Server other) {}

  TwoOrchestratorsIT(SecuredCluster cluster) {
    this.cluster = cluster;
  }

  @BeforeAll
  void start(@TempDir Path folder) throws IOException {
    postgresql =
        EmbeddedPostgres.builder()
            .setServerConfig("listen_addresses", "127.0.0.1")
            .setPGStartupWait(Duration.ofMinutes(1))
            .start();
    String url = "jdbc:postgresql://127.0.0.1:" + postgresql.getPort() + "/postgres";
    for (int i = 0; i < 2; i++) {
      servers.add(
          Jobs.orchestrator(cluster, folder)
              .with("MAAS_DATABASE_URL", url)
              .with("MAAS_DATABASE_USER", "postgres")
              .with("MAAS_JOBS_LEASE_SECONDS", 5)
              .start());
    }
  }

  @BeforeEach
  void restartTheDead() throws IOException {
    for (Server server : servers) {
      (server.jvm().isAlive() ? server : server.start()).awaitReady();
    }
  }

  @AfterAll
  void stop() throws IOException {
    servers.forEach(Server::close);
    postgresql.close();
  }

  private Jobs at(Server server) throws Exception {
    return new Jobs(server.channel(cluster.keys.as("pair")));
  }

  private static boolean logs(Server server, String id, String text) throws IOException {
    return server.jvm().log().contains("job=" + id + " " + text);
  }

  private Running runEndless() throws Exception {
    String id = at(servers.get(0)).create(ENDLESS);
    at(servers.get(0)).awaitBranches(id, 1);
    int owner = logs(servers.get(0), id, "The job starts") ? 0 : 1;
    Server other = servers.get(1 - owner);
    return new Running(at(other).awaitBranches(id, 5), servers.get(owner), other);
  }

  private void awaitTakeOver(Running running) throws Exception {
    String id = running.saved().getId();
    Jvm.soon().until(() -> logs(running.other(), id, "The job resumes after"));
    at(running.other()).awaitBranches(id, running.saved().getProgress().getBranches() + 5);
  }

  @Test
  void eachJobIsRunByOneAndSeenByBoth() throws Exception {
    Scenario toy = Markets.example("toy");
    for (int i = 0; i < 6; i++) {
      CreateJobRequest.Builder request = Jobs.request(toy).setRequestId("request " + i);
      String id = at(servers.get(i % 2)).create(request);
      assertThat(at(servers.get(1 - i % 2)).create(request)).isEqualTo(id);
      assertThat(at(servers.get(0)).answer(id, toy)).isEqualTo(at(servers.get(1)).result(id));
      assertThat(logs(servers.get(0), id, "The job starts"))
          .isNotEqualTo(logs(servers.get(1), id, "The job starts"));
    }
  }

  @Test
  void jobDeletedAtOneIsNoLongerQuotedByTheOther() throws Exception {
    Jobs one = at(servers.get(0));
    Jobs other = at(servers.get(1));
    String id = one.awaitEnd(one.create(Markets.example("toy"))).getId();
    assertThat(other.quote(id, "", "1", "3")).isEqualTo(one.quote(id, "", "1", "3"));
    one.delete(id, false);
    Client.refused(Status.Code.NOT_FOUND, () -> other.quote(id, "1-3", "", ""));
  }

  @Test
  void planSwitchesAtBothWithoutAFailedQuoteThoughOldJobsGoAtOnce() throws Exception {
    List<Jobs> both = List.of(at(servers.get(0)), at(servers.get(1)));
    List<Plans> plans = both.stream().map(jobs -> new Plans(jobs.channel())).toList();
    List<String> ids =
        Stream.generate(() -> both.get(0).create(Markets.example("toy"))).limit(6).toList();
    ids.forEach(both.get(0)::awaitEnd);
    plans.get(0).set("live", ids.get(0));
    AtomicBoolean switching = new AtomicBoolean(true);
    List<CompletableFuture<Void>> travelers = new ArrayList<>();
    for (Plans asked : plans) {
      Runnable traveler =
          () -> {
            do {
              assertThat(asked.quote("live", "1", "3").getJobId()).isIn(ids);
            } while (switching.get());
          };
      travelers.add(CompletableFuture.runAsync(traveler, task -> new Thread(task).start()));
    }

    try {
      for (int i = 1; i < ids.size(); i++) {
        plans.get(i % 2).set("live", ids.get(i));
        both.get(i % 2).delete(ids.get(i - 1), false);
        assertThat(plans.get(1 - i % 2).quote("live", "1", "3").getJobId()).isEqualTo(ids.get(i));
      }
    } finally {
      switching.set(false);
    }
    travelers.forEach(CompletableFuture::join);
  }

  @Test
  void jobOutlivesItsDatabaseConnections() throws Exception {
    Running running = runEndless();
    try (Connection connection = postgresql.getPostgresDatabase().getConnection();
        Statement statement = connection.createStatement()) {
      statement.execute(
          "SELECT pg_terminate_backend(pid) FROM pg_stat_activity"
              + " WHERE datname = 'postgres' AND pid <> pg_backend_pid()");
    }
    Jobs client = at(running.other());
    Progress before = running.saved().getProgress();
    Jvm.soon()
        .ignoreExceptionsMatching(e -> Status.fromThrowable(e).getCode() == Status.Code.UNAVAILABLE)
        .until(
            () -> client.get(running.saved().getId()).getProgress(),
            now -> now.getSeconds() > before.getSeconds() + 2);
    client.assertKeeps(running.saved());
  }

  @Test
  void otherTakesOverWhenTheOwnerIsKilled() throws Exception {
    Running running = runEndless();
    running.owner().close();
    awaitTakeOver(running);
    at(running.other()).assertKeeps(running.saved());
  }

  @Test
  void frozenOwnerWakesToFindItsJobGoneAndCanStillCancelIt() throws Exception {
    Running running = runEndless();
    String id = running.saved().getId();
    running.owner().jvm().signal("STOP");
    try {
      awaitTakeOver(running);
    } finally {
      running.owner().jvm().signal("CONT");
    }
    Jvm.soon().until(() -> running.owner().metric("maas_running_jobs") == 0);
    at(running.owner()).assertKeeps(running.saved());
    assertThat(logs(running.owner(), id, "The job is done")).isFalse();
  }

  @Test
  void shutdownHandsTheJobOverAndSendsWatchersAway() throws Exception {
    Running running = runEndless();
    String id = running.saved().getId();
    Iterator<WatchJobResponse> watch = at(running.owner()).watch(id);
    Job latest = watch.next().getJob();
    running.owner().jvm().signal("TERM");
    assertThat(Client.refused(Status.Code.UNAVAILABLE, () -> watch.forEachRemaining(job -> {})))
        .hasMessageContaining("shutting down");
    running.owner().jvm().awaitExit();
    assertThat(logs(running.owner(), id, "The job is saved")).isTrue();
    awaitTakeOver(running);
    at(running.other()).assertKeeps(latest);
  }
}

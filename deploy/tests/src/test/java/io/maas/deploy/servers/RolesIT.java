package io.maas.deploy.servers;

import static io.maas.deploy.servers.Client.refused;
import static io.maas.v1.AuditAction.AUDIT_ACTION_JOB_CANCELLED;
import static io.maas.v1.AuditAction.AUDIT_ACTION_JOB_CREATED;
import static io.maas.v1.AuditAction.AUDIT_ACTION_JOB_DELETED;
import static io.maas.v1.AuditAction.AUDIT_ACTION_PLAN_DELETED;
import static io.maas.v1.AuditAction.AUDIT_ACTION_PLAN_SWITCHED;
import static io.maas.v1.AuditAction.AUDIT_ACTION_SCENARIO_STORED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.grpc.Status;
import io.maas.network.Markets;
import io.maas.server.peers.Topics;
import io.maas.v1.AuditEntry;
import io.maas.v1.ListAuditEntriesResponse;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

/** What each scope may do, and the record of who did it. */
@ExtendWith(SecuredCluster.Shared.class)
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class RolesIT {
  private static final ListAuditEntriesResponse PAGE =
      ListAuditEntriesResponse.getDefaultInstance();

  private final SecuredCluster cluster;
  private Server server;

  RolesIT(SecuredCluster cluster) {
    this.cluster = cluster;
  }

  @BeforeAll
  void start(@TempDir Path folder) throws Exception {
    server = cluster.broker.serve(Jobs.orchestrator(cluster, folder)).start().awaitReady();
  }

  @AfterAll
  void stop() {
    server.close();
  }

  private String[] token(String tenant, String subject, String scope) throws Exception {
    String claims = "'iss':'tests','aud':'maas','tenant':'%s','sub':'%s','scope':'%s'";
    return Keys.bearer(cluster.keys.token(claims.formatted(tenant, subject, scope), 3600));
  }

  private Http http(String[] token) throws Exception {
    return Http.to(server, cluster.keys).with(token);
  }

  @Test
  void ridersTokenQuotesAndDoesNothingElse() throws Exception {
    String[] planner = token("roles", "pat", "maas:solve");
    String[] app = token("roles", "app", "openid maas:quote");
    Jobs jobs = new Jobs(server.channel(planner));
    String job = jobs.awaitEnd(jobs.create(Markets.example("toy"))).getId();
    refused(
        Status.Code.PERMISSION_DENIED, () -> new Plans(server.channel(planner)).set("live", job));
    new Plans(server.channel(token("roles", "ann", "maas:admin"))).set("live", job);
    Http rider = http(app);
    Jobs overGrpc = new Jobs(server.channel(app));
    var direct = cluster.network.channel(app);

    assertThat(rider.get("/v1/plans/live/quote?group=1-3").text()).contains(job);
    assertThat(rider.get("/v1/jobs/" + job + "/result").error(403).getString("message"))
        .contains("maas:read");
    assertThat(rider.send("DELETE", "/v1/plans/live", "").error(403).getString("message"))
        .contains("maas:admin");
    assertThat(rider.send("POST", "/v1/scenarios", "{}").error(403).getString("status"))
        .isEqualTo("PERMISSION_DENIED");
    String statement = "/v1/plans/live/statement";
    String trips = "trip,origin,destination,paid\nt1,1,3,0\n";
    assertThat(http(planner).send("POST", statement, trips).error(403).getString("message"))
        .contains("maas:settle");
    assertThat(http(token("roles", "books", "maas:settle")).send("POST", statement, trips).text())
        .contains("platform");
    assertThat(overGrpc.quote(job, "1-3", "", "").getQuotesList()).isNotEmpty();
    assertThat(refused(Status.Code.PERMISSION_DENIED, () -> overGrpc.result(job)))
        .hasMessageContaining("maas:read");
    refused(Status.Code.PERMISSION_DENIED, () -> Client.store(direct, Markets.example("toy")));
  }

  @Test
  void logNamesWhoDidWhatAndKafkaHearsOfPlans() throws Exception {
    Jobs pat = new Jobs(server.channel(token("audited", "pat", "maas:solve")));
    String[] ann = token("audited", "ann", "maas:admin");
    Plans plans = new Plans(server.channel(ann));
    String scenario = Client.store(pat.channel(), Markets.example("toy"));
    String job = pat.create(Markets.example("toy"));
    assertThat(pat.awaitEnd(job).getAuthor()).isEqualTo("pat");
    assertThat(plans.set("live", job).getAuthor()).isEqualTo("ann");
    plans.set("live", job);
    plans.delete("live");
    String endless = pat.create(Jobs.ENDLESS);
    pat.cancel(endless);
    pat.cancel(endless);
    new Jobs(plans.channel()).delete(endless, true);

    ListAuditEntriesResponse first = http(ann).get("/v1/audit?pageSize=3").as(PAGE);
    List<AuditEntry> log = new ArrayList<>(first.getEntriesList());
    log.addAll(
        http(ann).get("/v1/audit?pageToken=" + first.getNextPageToken()).as(PAGE).getEntriesList());
    assertThat(log)
        .extracting(AuditEntry::getAuthor, AuditEntry::getAction, AuditEntry::getTarget)
        .containsExactly(
            tuple("ann", AUDIT_ACTION_JOB_DELETED, endless),
            tuple("pat", AUDIT_ACTION_JOB_CANCELLED, endless),
            tuple("pat", AUDIT_ACTION_JOB_CREATED, endless),
            tuple("ann", AUDIT_ACTION_PLAN_DELETED, "live"),
            tuple("ann", AUDIT_ACTION_PLAN_SWITCHED, "live"),
            tuple("pat", AUDIT_ACTION_JOB_CREATED, job),
            tuple("pat", AUDIT_ACTION_SCENARIO_STORED, scenario));
    assertThat(http(ann).get("/v1/audit?author=ann&target=live").as(PAGE).getEntriesList())
        .isEqualTo(log.subList(3, 5));
    assertThat(http(token("other", "ann", "")).get("/v1/audit").as(PAGE)).isEqualTo(PAGE);
    assertThat(announced("audited/live", 2)).containsExactly(log.get(4), log.get(3));
  }

  private List<AuditEntry> announced(String key, int count) {
    List<AuditEntry> events = new ArrayList<>();
    try (var consumer =
        new KafkaConsumer<>(
            cluster.broker.clientSettings(),
            new StringDeserializer(),
            new ByteArrayDeserializer())) {
      consumer.assign(List.of(new TopicPartition(Topics.PLANS, 0)));
      consumer.seekToBeginning(consumer.assignment());
      Jvm.soon()
          .until(
              () -> {
                for (var record : consumer.poll(Duration.ofMillis(200))) {
                  if (record.key().equals(key)) {
                    events.add(AuditEntry.parseFrom(record.value()));
                  }
                }
                return events.size() >= count;
              });
    }
    return events;
  }
}

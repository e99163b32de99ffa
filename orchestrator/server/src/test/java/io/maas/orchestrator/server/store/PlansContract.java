package io.maas.orchestrator.server.store;

import static io.maas.orchestrator.server.store.StoreContract.atOnce;
import static io.maas.orchestrator.server.store.StoreContract.codeOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import com.google.protobuf.ByteString;
import com.google.protobuf.Timestamp;
import com.google.protobuf.util.Timestamps;
import io.grpc.Status;
import io.maas.server.storage.Database;
import io.maas.v1.Job;
import io.maas.v1.JobState;
import io.maas.v1.Plan;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** What plans, labels and the time to keep jobs do on every database. */
abstract class PlansContract {
  private static final PlanKey LIVE = new PlanKey("a", "live");
  private static final OptionalInt ANY = OptionalInt.empty();

  private final LyingDatabase lying;
  private final Database database;
  private final JobStore jobs;
  private final PlanStore plans;
  private final Leases leases;

  PlansContract(StoreContract outer) {
    lying = outer.database;
    jobs = outer.store;
    leases = outer.leases;
    database = new Database(lying.source());
    plans = new PlanStore(database, 2);
  }

  static void storeAsReleased(Database released) {
    released.run(
        sql ->
            sql.update(
                """
                INSERT INTO job (id, tenant, scenario_id, state, done, summary, create_micros, queue_time)
                VALUES ('old', 'a', 'market', ?, TRUE, ?, 1, CURRENT_TIMESTAMP)""",
                JobState.JOB_STATE_SUCCEEDED_VALUE,
                Job.newBuilder().setId("old").build().toByteArray()));
  }

  static void assertReleasedJobComesIntoForce(Database migrated) {
    PlanStore plans = new PlanStore(migrated, 1);
    assertThat(new JobStore(migrated, 1).list("a", JobFilter.ANY, JobStore.Position.START, 9))
        .extracting(Job::getId)
        .containsExactly("old");
    assertThat(plans.set(LIVE, "old", ANY, "ann").getJobDeleted()).isFalse();
    plans.delete(LIVE, "ann");
  }

  @AfterEach
  void freeTheJobs() {
    database.run(sql -> sql.update("DELETE FROM plan_revision"));
  }

  private static Timestamp daysAgo(int days) {
    return Timestamps.fromMillis(Instant.now().minus(Duration.ofDays(days)).toEpochMilli());
  }

  private JobKey queued(String tenant, Map<String, String> labels) {
    Job job =
        Job.newBuilder()
            .setId(UUID.randomUUID().toString())
            .setState(JobState.JOB_STATE_QUEUED)
            .setCreateTime(daysAgo(30))
            .putAllLabels(labels)
            .build();
    return new JobKey(
        tenant,
        jobs.create(tenant, job, Map.of(Attachment.SCENARIO, ByteString.copyFromUtf8("market")))
            .getId());
  }

  private JobKey done(int daysAgo, Map<String, String> labels) {
    JobKey key = queued("a", labels);
    Lease lease = leases.take(false).orElseThrow();
    Job.Builder job = lease.job().toBuilder().setState(JobState.JOB_STATE_SUCCEEDED);
    leases.finish(
        lease,
        job.setEndTime(daysAgo(daysAgo)).build(),
        Map.of(Attachment.RESULT, ByteString.copyFromUtf8("answer")));
    return key;
  }

  private JobKey done() {
    return done(0, Map.of());
  }

  @Test
  void planSwitchesAndGoesBackAndKeepsItsHistory() {
    JobKey first = done();
    JobKey second = done();
    plans.set(LIVE, first.id(), ANY, "ann");
    lying.failAfterCommits(1);
    plans.set(LIVE, second.id(), OptionalInt.of(1), "ann");
    plans.set(LIVE, first.id(), ANY, "ann");
    jobs.delete(second, false, "ann");

    assertThat(plans.history(LIVE, Integer.MAX_VALUE, 9))
        .extracting(Plan::getRevision, Plan::getJobId, Plan::hasEndTime, Plan::getJobDeleted)
        .containsExactly(
            tuple(3, first.id(), false, false),
            tuple(2, second.id(), true, true),
            tuple(1, first.id(), true, false));
    assertThat(codeOf(() -> jobs.delete(first, true, "ann")))
        .isEqualTo(Status.Code.FAILED_PRECONDITION);
    plans.delete(LIVE, "ann");
    assertThat(codeOf(() -> jobs.delete(first, false, "ann"))).isEqualTo(Status.Code.OK);
  }

  @Test
  void ofSwitchesFromOneRevisionJustOneSucceeds() {
    List<JobKey> rivals = List.of(done(), done(), done(), done());
    AtomicInteger next = new AtomicInteger();

    List<Status.Code> codes =
        atOnce(
            rivals.size(),
            () -> {
              String job = rivals.get(next.getAndIncrement()).id();
              return codeOf(() -> plans.set(LIVE, job, OptionalInt.of(0), "ann"));
            });

    assertThat(codes)
        .containsOnlyOnce(Status.Code.OK)
        .containsOnly(Status.Code.OK, Status.Code.ABORTED);
  }

  @Test
  void jobIsEitherDeletedOrPutInForce() {
    for (int round = 0; round < 10; round++) {
      JobKey job = done();
      AtomicInteger turn = new AtomicInteger();
      Runnable set = () -> plans.set(LIVE, job.id(), ANY, "ann");
      Runnable delete = () -> jobs.delete(job, false, "ann");

      assertThat(atOnce(2, () -> codeOf(turn.getAndIncrement() == 0 ? set : delete)))
          .containsOnlyOnce(Status.Code.OK)
          .containsAnyOf(Status.Code.NOT_FOUND, Status.Code.FAILED_PRECONDITION);
    }
  }

  @Test
  void readerAlwaysFindsAPlanThatIsBeingSwitched() {
    List<JobKey> pair = List.of(done(), done());
    plans.set(LIVE, pair.get(0).id(), ANY, "ann");
    CompletableFuture<Void> switching =
        CompletableFuture.runAsync(
            () -> {
              for (int i = 1; i <= 40; i++) {
                plans.set(LIVE, pair.get(i % 2).id(), ANY, "ann");
              }
            });

    for (int seen = 1; !switching.isDone(); ) {
      int revision = plans.get(LIVE).getRevision();
      assertThat(revision).isGreaterThanOrEqualTo(seen);
      seen = revision;
    }
    switching.join();
    assertThat(plans.get(LIVE).getRevision()).isEqualTo(41);
  }

  @Test
  void tenantHasItsOwnPlansAndLimit() {
    String job = done().id();
    plans.set(LIVE, job, ANY, "ann");
    plans.set(new PlanKey("a", "trial"), job, ANY, "ann");

    assertThat(codeOf(() -> plans.set(new PlanKey("a", "third"), job, ANY, "ann")))
        .isEqualTo(Status.Code.RESOURCE_EXHAUSTED);
    assertThat(codeOf(() -> plans.set(new PlanKey("b", "live"), job, ANY, "ann")))
        .isEqualTo(Status.Code.NOT_FOUND);
    assertThat(plans.list("a", "live", 9)).extracting(Plan::getName).containsExactly("trial");
    assertThat(plans.list("b", "", 9)).isEmpty();
  }

  @Test
  void onlyJobsLongDoneAndInNoPlansHistoryExpire() {
    JobKey old = done(8, Map.of("city", "x"));
    JobKey recent = done(6, Map.of());
    JobKey earlier = done(9, Map.of());
    JobKey inForce = done(9, Map.of());
    JobKey waiting = queued("a", Map.of());
    plans.set(LIVE, earlier.id(), ANY, "ann");
    plans.set(LIVE, inForce.id(), ANY, "ann");
    List<JobKey> deleted = new ArrayList<>();

    new ExpiredJobs(database).delete(Duration.ofDays(7), deleted::add);

    assertThat(deleted).containsExactly(old);
    assertThat(listed(Set.of())).containsOnly(recent, earlier, inForce, waiting).hasSize(4);
  }

  @Test
  void filterAsksForEveryLabelAndAnyState() {
    JobKey both = done(0, Map.of("city", "São Paulo", "run", ""));
    JobKey other = done(0, Map.of("city", "Lima"));
    JobKey waiting = queued("a", Map.of("city", "São Paulo"));
    queued("b", Map.of("city", "São Paulo"));
    JobFilter.Label city = new JobFilter.Label("city", Optional.of("São Paulo"));

    assertThat(listed(Set.of(), city)).containsOnly(both, waiting);
    assertThat(listed(Set.of(), city, new JobFilter.Label("run", Optional.empty())))
        .containsOnly(both);
    assertThat(listed(Set.of(JobState.JOB_STATE_QUEUED), city)).containsOnly(waiting);
    assertThat(listed(Set.of(JobState.JOB_STATE_SUCCEEDED, JobState.JOB_STATE_FAILED)))
        .containsOnly(both, other);
  }

  private List<JobKey> listed(Set<JobState> states, JobFilter.Label... labels) {
    return jobs
        .list("a", new JobFilter(List.of(labels), states), JobStore.Position.START, 99)
        .stream()
        .map(job -> new JobKey("a", job.getId()))
        .toList();
  }
}

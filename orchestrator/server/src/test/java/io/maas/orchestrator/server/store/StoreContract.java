package io.maas.orchestrator.server.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.google.protobuf.ByteString;
import com.google.protobuf.util.Timestamps;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import io.maas.server.storage.Database;
import io.maas.v1.Job;
import io.maas.v1.JobKind;
import io.maas.v1.JobState;
import io.maas.v1.Result;
import io.maas.v1.SearchState;
import io.maas.v1.SolveStatus;
import io.maas.v1.Termination;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.flywaydb.core.Flyway;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;

/** What the store does on every database. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class StoreContract {
  private static final int ROOM = 5;
  private static final String RELEASED_SCHEMA = "2";
  private static final ByteString SCENARIO = ByteString.copyFromUtf8("a market");
  private static final SearchState SEARCH = SearchState.newBuilder().setLastBranchId(7).build();
  private static final Result RESULT = Result.newBuilder().setName("x".repeat(3 << 20)).build();

  LyingDatabase database;
  JobStore store;
  Leases leases;

  /** Its leases have lapsed as soon as they are given. */
  private Leases lapsing;

  void open(DataSource source) {
    Flyway.configure().dataSource(source).target(RELEASED_SCHEMA).load().migrate();
    PlansContract.storeAsReleased(new Database(source));
    Flyway.configure().dataSource(source).load().migrate();
    PlansContract.assertReleasedJobComesIntoForce(new Database(source));
    database = new LyingDatabase(source);
    store = new JobStore(new Database(database.source()), ROOM);
    leases = new Leases(new Database(database.source()), Duration.ofMinutes(5));
    lapsing = new Leases(new Database(database.source()), Duration.ofSeconds(-1));
  }

  @BeforeEach
  void empty() {
    database.failAfterCommits(0);
    new Database(database.source())
        .run(sql -> sql.update("DELETE FROM job") + sql.update("DELETE FROM job_tenant"));
  }

  @Nested
  class Plans extends PlansContract {
    Plans() {
      super(StoreContract.this);
    }
  }

  private JobKey create(String tenant, String requestId) {
    return create(tenant, requestId, 0);
  }

  private JobKey create(String tenant, String requestId, int priority) {
    Job job =
        Job.newBuilder()
            .setId(UUID.randomUUID().toString())
            .setRequestId(requestId)
            .setPriority(priority)
            .setScenarioId("market")
            .setState(JobState.JOB_STATE_QUEUED)
            .setCreateTime(Timestamps.now())
            .build();
    return new JobKey(
        tenant, store.create(tenant, job, Map.of(Attachment.SCENARIO, SCENARIO)).getId());
  }

  private List<Job> all(String tenant) {
    return store.list(tenant, JobFilter.ANY, JobStore.Position.START, 100);
  }

  private boolean finish(Lease lease) {
    Job.Builder done = lease.job().toBuilder().setState(JobState.JOB_STATE_SUCCEEDED);
    return leases.finish(
        lease,
        done.setStatus(SolveStatus.getDefaultInstance()).build(),
        Map.of(Attachment.RESULT, RESULT.toByteString()));
  }

  static <T> List<T> atOnce(int count, Supplier<T> action) {
    List<CompletableFuture<T>> running =
        Stream.generate(() -> CompletableFuture.supplyAsync(action, t -> new Thread(t).start()))
            .limit(count)
            .toList();
    return running.stream().map(CompletableFuture::join).toList();
  }

  @Test
  void studyKeepsItsSolvesUntilItHasAnAnswer() {
    JobKey key = create("a", "");
    Attachment solve = Attachment.RESULT.of("f".repeat(64) + " round 10/dearer");
    Lease old = lapsing.take(false).orElseThrow();
    assertThat(leases.advance(old, Map.of(solve, SCENARIO))).isTrue();

    Lease next = leases.take(false).orElseThrow();
    assertThat(leases.advance(old, Map.of(solve, ByteString.EMPTY))).isFalse();
    assertThat(leases.read(next, solve)).isEqualTo(SCENARIO);

    Job done = next.job().toBuilder().setKind(JobKind.JOB_KIND_SWEEP).build();
    leases.finish(next, done, Map.of(Attachment.ANSWER, SCENARIO));
    assertThat(leases.read(next, solve)).isEmpty();
    assertThat(store.answer(key, JobKind.JOB_KIND_SWEEP)).isEqualTo(SCENARIO);
    assertThat(codeOf(() -> store.answer(key, JobKind.JOB_KIND_CALIBRATION)))
        .isEqualTo(Status.Code.FAILED_PRECONDITION);
    assertThat(codeOf(() -> store.result(key))).isEqualTo(Status.Code.FAILED_PRECONDITION);
  }

  @Test
  void valueOfASweepIsStoredOnceAndOnlyByTheRunThatHoldsIt() {
    create("a", "");
    Lease old = lapsing.take(false).orElseThrow();
    Lease next = leases.take(false).orElseThrow();
    Job value =
        Job.newBuilder()
            .setId("value")
            .setDone(true)
            .setStatus(SolveStatus.getDefaultInstance())
            .build();
    Map<Attachment, ByteString> kept = Map.of(Attachment.RESULT, SCENARIO);

    assertThat(leases.addSolved(old, value, kept)).isFalse();
    assertThat(leases.addSolved(next, value, kept)).isTrue();
    assertThat(leases.addSolved(next, value, kept)).isFalse();
    assertThat(store.result(new JobKey("a", "value"))).isEqualTo(SCENARIO);
    assertThat(leases.take(false)).isEmpty();
  }

  static Status.Code codeOf(Runnable action) {
    try {
      action.run();
      return Status.Code.OK;
    } catch (StatusRuntimeException e) {
      return e.getStatus().getCode();
    }
  }

  @Test
  void requestsWithOneIdMakeOneJobEvenAtOnce() {
    assertThat(atOnce(8, () -> create("a", "same")).stream().distinct()).hasSize(1);
    assertThat(all("a")).hasSize(1);
    assertThat(create("b", "same").id()).isNotEqualTo(all("a").get(0).getId());
  }

  @Test
  void limitHoldsAgainstRequestsAtOnceAndCountsOnlyUnfinishedJobs() {
    assertThat(atOnce(ROOM + 3, () -> codeOf(() -> create("a", ""))))
        .filteredOn(Status.Code.RESOURCE_EXHAUSTED::equals)
        .hasSize(3);
    finish(leases.take(false).orElseThrow());
    JobKey last = create("a", "last");
    assertThat(create("a", "last")).isEqualTo(last);
    assertThat(all("a")).hasSize(ROOM + 1);
  }

  @Test
  void everyWriteThatSucceedsButReportsFailureTakesEffectOnce() {
    database.failAfterCommits(1);
    JobKey first = create("a", "");
    create("a", "");
    assertThat(all("a")).hasSize(2);

    database.failAfterCommits(1);
    Lease lease = leases.take(false).orElseThrow();
    assertThat(lease.key()).isEqualTo(first);
    assertThat(store.counts()).containsEntry(JobState.JOB_STATE_QUEUED, 1L);

    database.failAfterCommits(1);
    assertThat(leases.save(lease, lease.job(), Map.of(Attachment.SEARCH, SEARCH.toByteString())))
        .isTrue();
    assertThat(leases.read(lease, Attachment.SEARCH)).isEqualTo(SEARCH.toByteString());

    database.failAfterCommits(1);
    assertThat(finish(lease)).isTrue();
    assertThat(store.result(first)).isEqualTo(RESULT.toByteString());

    database.failAfterCommits(2);
    store.delete(first, false, "ann");
    assertThat(all("a")).hasSize(1);
  }

  @Test
  void callerWhoIsToldOfFailureFindsTheJobByItsRequestId() {
    database.failAfterCommits(Integer.MAX_VALUE);
    assertThat(codeOf(() -> create("a", "retry"))).isEqualTo(Status.Code.UNAVAILABLE);
    database.failAfterCommits(0);
    String stored = all("a").get(0).getId();
    assertThat(create("a", "retry").id()).isEqualTo(stored);
  }

  @Test
  void eachJobGoesToOneOfManyTakers() {
    List<JobKey> jobs = List.of(create("a", ""), create("a", ""), create("b", ""));
    assertThat(atOnce(8, () -> leases.take(false)).stream().flatMap(Optional::stream))
        .extracting(Lease::key)
        .containsExactlyInAnyOrderElementsOf(jobs);
  }

  @Test
  void lapsedLeasePassesOnWithItsSearchAndItsOldRunWritesNothing() {
    JobKey job = create("a", "");
    Lease old = lapsing.take(false).orElseThrow();
    leases.save(old, old.job(), Map.of(Attachment.SEARCH, SEARCH.toByteString()));
    Lease next = leases.take(false).orElseThrow();

    assertThat(leases.renew(List.of(old, next))).containsOnlyKeys(next.runId());
    assertThat(leases.save(old, old.job(), Map.of(Attachment.SEARCH, ByteString.EMPTY))).isFalse();
    assertThat(finish(old)).isFalse();
    leases.release(old);
    assertThat(leases.take(false)).isEmpty();
    assertThat(store.get(job).getDone()).isFalse();
    assertThat(leases.read(next, Attachment.SCENARIO)).isEqualTo(SCENARIO);
    assertThat(leases.read(next, Attachment.SEARCH)).isEqualTo(SEARCH.toByteString());
  }

  @Test
  void attemptsCountUntilTheJobGetsFurtherOrIsReleased() {
    create("a", "");
    lapsing.take(false);
    Lease second = lapsing.take(false).orElseThrow();
    assertThat(second.attempt()).isEqualTo(2);
    leases.advance(second, Map.of());
    Lease afresh = lapsing.take(false).orElseThrow();
    assertThat(afresh.attempt()).isEqualTo(1);
    leases.release(afresh);
    assertThat(leases.take(false).orElseThrow().attempt()).isEqualTo(1);
  }

  @Test
  void jobsSuspectedOfACrashRunOneAtATimeAndHoldUpNoOther() {
    create("a", "");
    create("a", "");
    new Database(database.source()).run(sql -> sql.update("UPDATE job SET attempts = 2"));
    Lease suspect = leases.take(false).orElseThrow();
    assertThat(leases.take(false)).isEmpty();
    JobKey fresh = create("a", "");
    assertThat(leases.take(false).orElseThrow().key()).isEqualTo(fresh);
    leases.advance(suspect, Map.of());
    assertThat(leases.take(false)).isPresent();
  }

  @Test
  void renewedLeaseKeepsOthersOut() {
    create("a", "");
    leases.renew(List.of(lapsing.take(false).orElseThrow()));
    assertThat(leases.take(false)).isEmpty();
  }

  @Test
  void cancellationOutlastsSavesAndHandOvers() {
    JobKey job = create("a", "");
    Lease lease = leases.take(false).orElseThrow();
    store.cancel(job, "ann");
    leases.save(lease, lease.job(), Map.of(Attachment.SEARCH, SEARCH.toByteString()));
    assertThat(leases.renew(List.of(lease))).containsValue(JobState.JOB_STATE_CANCELLING);
    leases.release(lease);
    create("a", "");
    assertThat(leases.take(true).orElseThrow().job().getState())
        .isEqualTo(JobState.JOB_STATE_CANCELLING);
    assertThat(leases.take(true)).isEmpty();
  }

  @Test
  void tenantWithFewerRunningJobsGoesFirst() {
    List<JobKey> jobs = List.of(create("a", ""), create("a", ""), create("b", ""));
    assertThat(Stream.generate(() -> leases.take(false).orElseThrow().key()).limit(3))
        .containsExactly(jobs.get(0), jobs.get(2), jobs.get(1));
  }

  @Test
  void priorityRanksATenantsJobsAndTakesNothingFromAnother() {
    JobKey other = create("b", "", -5);
    JobKey low = create("a", "", -1);
    JobKey plain = create("a", "", 0);
    JobKey urgent = create("a", "", 9);
    JobQueue queue = leases.queue();
    assertThat(Stream.of(urgent, plain, low, other).map(job -> queue.position(job.id())))
        .containsExactly(1, 2, 3, 1);
    assertThat(queue.outranks("a", 0)).isTrue();
    assertThat(queue.outranks("b", 0)).isFalse();
    assertThat(Stream.generate(() -> leases.take(false).orElseThrow().key()).limit(4))
        .containsExactly(other, urgent, plain, low);
    assertThat(leases.queue().position(low.id())).isZero();
  }

  @Test
  void firstSliceGoesOnceToEachJobThatWaitsAndToTheLatestFirst() {
    JobKey earlier = create("a", "");
    JobKey latest = create("a", "");
    await().until(() -> leases.queue().forFirstSlice().count() == 2);
    Lease first = leases.takeForFirstSlice().orElseThrow();
    leases.release(first);
    assertThat(first.key()).isEqualTo(latest);
    assertThat(leases.takeForFirstSlice().orElseThrow().key()).isEqualTo(earlier);
    await().until(() -> leases.queue().longestWait().toSeconds() >= 1);
    assertThat(leases.takeForFirstSlice()).isEmpty();
  }

  @Test
  void jobThatAnEarlierVersionEndedWithoutABoundHasNoPlan() {
    JobKey job = create("a", "");
    Lease lease = leases.take(false).orElseThrow();
    Job.Builder done = lease.job().toBuilder().setState(JobState.JOB_STATE_SUCCEEDED);
    done.getStatusBuilder().setTermination(Termination.TERMINATION_TIME_LIMIT);
    done.getProgressBuilder().setSeconds(60).setBest(1000).setGap(1);
    leases.finish(lease, done.build(), Map.of(Attachment.RESULT, RESULT.toByteString()));
    assertThat(store.result(job)).isEqualTo(RESULT.toByteString());
    assertThatThrownBy(() -> store.requirePlan(job)).hasMessageContaining("has no plan");
  }

  @Test
  void releasedJobGoesToTheBackOfTheQueue() {
    JobKey first = create("a", "");
    JobKey second = create("a", "");
    leases.release(leases.take(false).orElseThrow());
    assertThat(store.get(first).getState()).isEqualTo(JobState.JOB_STATE_QUEUED);
    assertThat(leases.take(false).orElseThrow().key()).isEqualTo(second);
  }

  @Test
  void newJobsShiftNoPage() {
    List<String> newestFirst = new ArrayList<>();
    for (int i = 0; i < 4; i++) {
      newestFirst.add(0, create("a", "").id());
    }
    Job second = store.list("a", JobFilter.ANY, JobStore.Position.START, 2).get(1);
    create("a", "");
    assertThat(store.list("a", JobFilter.ANY, JobStore.Position.of(second), 9))
        .extracting(Job::getId)
        .isEqualTo(newestFirst.subList(2, 4));
  }

  @Test
  void deletingARunningJobTakesForceAndEndsItsLease() {
    JobKey job = create("a", "");
    Lease lease = leases.take(false).orElseThrow();
    assertThatThrownBy(() -> store.delete(job, false, "ann"))
        .hasMessageContaining("Cancel it first");
    store.delete(job, true, "ann");
    assertThat(leases.renew(List.of(lease))).isEmpty();
    assertThat(finish(lease)).isFalse();
    assertThat(leases.read(lease, Attachment.SCENARIO)).isEmpty();
  }
}

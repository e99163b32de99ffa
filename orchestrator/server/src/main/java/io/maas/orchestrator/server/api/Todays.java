package io.maas.orchestrator.server.api;

import com.google.protobuf.ByteString;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import io.maas.model.StopSignal;
import io.maas.network.ValidScenario;
import io.maas.orchestrator.server.remote.ScenarioClient;
import io.maas.orchestrator.server.store.JobKey;
import io.maas.orchestrator.server.store.JobStore;
import io.maas.reports.plan.Change;
import io.maas.server.rpc.Caller;
import io.maas.server.rpc.Chunks;
import io.maas.server.rpc.Statuses;
import io.maas.server.scenarios.ScenarioIds;
import io.maas.studies.Solve;
import io.maas.studies.SolveRunner;
import io.maas.studies.Studies;
import io.maas.v1.DownloadScenarioRequest;
import io.maas.v1.Job;
import io.maas.v1.JobKind;
import io.maas.v1.JobState;
import io.maas.v1.Result;
import io.maas.v1.Scenario;
import io.maas.v1.SolveOptions;
import io.maas.v1.StudyRecord;
import io.maas.v1.TodayRecord;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import org.jboss.logging.Logger;

/**
 * Sets a job's result against today's network. A job keeps today's answer beside its own. For one
 * that did not evaluate today, a job of its own does, whose answer is then kept in the same place.
 */
@Singleton
final class Todays {
  private static final Logger LOG = Logger.getLogger(Todays.class);

  /** A job waits out any outage, but a caller would rather hear of it. */
  private static final double PATIENCE_SECONDS = 180;

  private static final Duration LOOK_EVERY = Duration.ofMillis(100);

  private final JobStore store;
  private final SolvedJobs jobs;
  private final Admission admission;
  private final ScenarioClient scenarios;

  Todays(JobStore store, SolvedJobs jobs, Admission admission, ScenarioClient scenarios) {
    this.store = store;
    this.jobs = jobs;
    this.admission = admission;
    this.scenarios = scenarios;
  }

  Change change(JobKey key, StopSignal stop) {
    TodayRecord.Builder today = kept(key).toBuilder();
    if (!today.hasResult() && !today.hasUnedited()) {
      base(key, stop).ifPresent(today::setUnedited);
    }
    ValidScenario solved = jobs.scenario(key);
    ValidScenario unedited = today.hasUnedited() ? ValidScenario.of(today.getUnedited()) : solved;
    SolveRunner runner =
        (solve, cancel) ->
            today.hasResult() ? today.getResult() : evaluate(key, solve, today, stop);
    return new Studies(runner, SolveOptions.getDefaultInstance())
        .againstToday(unedited, solved, jobs.result(key));
  }

  private TodayRecord kept(JobKey key) {
    return Chunks.parse(TodayRecord.parser(), store.today(key), "TodayRecord");
  }

  /** The scenario that the job's edits were made to, if it had any and that is still stored. */
  private Optional<Scenario> base(JobKey key, StopSignal stop) {
    String id = store.get(key).getBaseScenarioId();
    if (id.isEmpty()) {
      return Optional.empty();
    }
    try {
      var request = DownloadScenarioRequest.newBuilder().setScenarioId(id).build();
      ByteString bytes = scenarios.download(new Caller(key.tenant(), key.id()), request, stop);
      return Optional.of(Chunks.parse(Scenario.parser(), bytes, "Scenario"));
    } catch (StatusRuntimeException e) {
      if (e.getStatus().getCode() == Status.Code.NOT_FOUND) {
        return Optional.empty();
      }
      throw e;
    }
  }

  /** The request id makes all callers, at any orchestrator, share one job. */
  private Result evaluate(JobKey key, Solve solve, TodayRecord.Builder today, StopSignal stop) {
    ByteString scenario = solve.scenario().scenario().toByteString();
    Job.Builder asked =
        Job.newBuilder()
            .setKind(JobKind.JOB_KIND_SOLVE)
            .setRequestId("today of " + key.id() + " " + ScenarioIds.of(scenario))
            .setScenarioName(ScenarioIds.shortName(solve.scenario().scenario()))
            .setOptions(solve.options())
            .putLabels("maas/today-of", key.id());
    Job job =
        admission.create(
            new Caller(key.tenant(), key.id()), asked, scenario, StudyRecord.getDefaultInstance());
    JobKey helper = new JobKey(key.tenant(), job.getId());
    try {
      Result result = await(helper, stop);
      store.keepToday(key, today.setResult(result).build().toByteString());
      store.delete(helper, false, "");
      return result;
    } catch (StatusRuntimeException e) {
      // Another caller may have kept the answer, and deleted the job.
      TodayRecord kept = kept(key);
      if (kept.hasResult()) {
        return kept.getResult();
      }
      throw e;
    }
  }

  private Result await(JobKey helper, StopSignal stop) {
    StopSignal patience = StopSignal.after(PATIENCE_SECONDS);
    Job job = store.get(helper);
    for (; !job.getDone(); job = store.get(helper)) {
      stop.throwIfRaised();
      if (patience.isRaised()) {
        throw Statuses.error(
            Status.UNAVAILABLE,
            "This file sets the plan against today's network, which job %s is still evaluating. Call again."
                .formatted(helper.id()));
      }
      LockSupport.parkNanos(LOOK_EVERY.toNanos());
    }
    if (job.getState() != JobState.JOB_STATE_SUCCEEDED) {
      // The job stays, to say why. The files then do without today, until it is deleted.
      LOG.warnf("Job %s did not evaluate today's network.", helper.id());
      throw new IllegalStateException("Job " + helper.id() + " did not succeed.");
    }
    return jobs.result(helper);
  }
}

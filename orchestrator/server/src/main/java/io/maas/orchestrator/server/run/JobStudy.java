package io.maas.orchestrator.server.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.protobuf.ByteString;
import com.google.protobuf.Timestamp;
import com.google.protobuf.util.Timestamps;
import io.grpc.Status;
import io.maas.model.StopSignal;
import io.maas.model.text.Proof;
import io.maas.network.ValidScenario;
import io.maas.orchestrator.server.store.Attachment;
import io.maas.reports.plan.Change;
import io.maas.reports.whatif.Sweep;
import io.maas.server.rpc.Chunks;
import io.maas.server.rpc.Statuses;
import io.maas.server.scenarios.ScenarioIds;
import io.maas.studies.Solve;
import io.maas.studies.Step;
import io.maas.studies.Studies;
import io.maas.studies.StudyListener;
import io.maas.studies.SweepMessage;
import io.maas.studies.calibration.Calibrated;
import io.maas.studies.files.Outputs;
import io.maas.v1.AnswerRecord;
import io.maas.v1.CalibrationRequest;
import io.maas.v1.HoldRecord;
import io.maas.v1.Job;
import io.maas.v1.JobKind;
import io.maas.v1.Progress;
import io.maas.v1.Result;
import io.maas.v1.Scenario;
import io.maas.v1.StudyRecord;
import io.maas.v1.SweepDefinition;
import io.maas.v1.TodayRecord;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.jboss.logging.Logger;

/** Runs a job's study from the top. Its solves that have ended already take no time. */
final class JobStudy implements StudyListener {
  private static final Logger LOG = Logger.getLogger(JobStudy.class);

  private final JobContext run;
  private final JobSolves solves;
  private final Job job;
  private final TodayRecord.Builder today = TodayRecord.newBuilder();
  private final List<String> valueJobs = new ArrayList<>();

  JobStudy(JobContext run, JobSolves solves) {
    this.run = run;
    this.solves = solves;
    job = run.lease().job();
  }

  Ending run() {
    ByteString stored = run.read(Attachment.STUDY);
    if (stored.isEmpty()) {
      return Ending.of(solves.asItIs());
    }
    StudyRecord study = Chunks.parse(StudyRecord.parser(), stored, "StudyRecord");
    // A study that is cancelled between two runs must first get its stored solves back.
    StopSignal stop = () -> run.state().isCancelled() && solves.running().isPresent();
    Studies studies = new Studies(this::solve, job.getOptions(), stop, this);
    return switch (study.getStudyCase()) {
      case SOLVE -> againstToday(studies, study.getSolve());
      case HOLD -> hold(studies, study.getHold());
      case SWEEP -> sweep(studies, study.getSweep());
      case CALIBRATION -> calibrate(studies, study.getCalibration());
      case STUDY_NOT_SET ->
          throw Statuses.error(
              Status.UNIMPLEMENTED,
              "A later release stored this job. Upgrade this orchestrator, and create the job again.");
    };
  }

  /** Notes today's answer, which the job's files are set against. */
  private Result solve(Solve solve, StopSignal cancel) {
    Result result = solves.run(solve, cancel);
    if (solve.step().equals(Solve.TODAY) && !cancel.isRaised()) {
      today.setResult(result);
    }
    return result;
  }

  private ValidScenario scenario() {
    return ValidScenario.of(
        Chunks.parse(Scenario.parser(), run.read(Attachment.SCENARIO), "Scenario"));
  }

  private Ending againstToday(Studies studies, TodayRecord given) {
    today.mergeFrom(given);
    ValidScenario planned = scenario();
    ValidScenario unedited = given.hasUnedited() ? ValidScenario.of(given.getUnedited()) : planned;
    Result result = studies.solve(unedited, planned).plan().result();
    return Ending.of(result).keeping(Attachment.TODAY, today.build());
  }

  private Ending hold(Studies studies, HoldRecord plan) {
    Change held = studies.hold(ValidScenario.of(plan.getScenario()), plan.getResult(), scenario());
    Scenario solved = held.plan().scenario();
    return Ending.of(held.plan().result())
        .answering(run.network().store(solved.toByteString()), solved);
  }

  private Ending sweep(Studies studies, SweepDefinition definition) {
    ValidScenario base = scenario();
    today.setUnedited(base.scenario());
    Sweep sweep = studies.sweep(base, definition);
    if (sweep.isEmpty()) {
      return Ending.cancelled("It was cancelled before the first value was solved.");
    }
    AnswerRecord.Builder answer = AnswerRecord.newBuilder();
    answer.getSweepBuilder().setSweep(SweepMessage.of(sweep)).addAllJobIds(valueJobs);
    Outputs files = Outputs.of(sweep);
    for (String name : files.names()) {
      files.content(name).ifPresent(bytes -> answer.putFiles(name, ByteString.copyFrom(bytes)));
    }
    return Ending.of(answer.build(), run.state().isCancelled());
  }

  /** Each value of a sweep becomes a job that is done, and so has files and quotes like any. */
  @Override
  public void solved(Step step) {
    String id =
        UUID.nameUUIDFromBytes((job.getId() + "/" + step.index()).getBytes(UTF_8)).toString();
    valueJobs.add(id);
    if (JobContext.withDatabase(() -> run.leases().hasJob(run.lease(), id), run.halt())) {
      return;
    }
    Scenario scenario = step.change().plan().scenario();
    Result result = step.change().plan().result();
    ByteString bytes = scenario.toByteString();
    Timestamp now = Timestamps.now();
    Job value =
        Job.newBuilder()
            .setId(id)
            .setKind(JobKind.JOB_KIND_SOLVE)
            .setScenarioId(run.network().store(bytes))
            .setScenarioName(ScenarioIds.shortName(scenario))
            .setBaseScenarioId(job.getScenarioId())
            .setAuthor(job.getAuthor())
            .setOptions(job.getOptions())
            .putAllLabels(job.getLabelsMap())
            .putLabels("maas/sweep", job.getId())
            .putLabels("maas/value", step.label())
            .setProgress(progress(result))
            .setCreateTime(now)
            .setStartTime(now)
            .build();
    Ending ending =
        Ending.of(result)
            .keeping(Attachment.TODAY, today.build())
            .keeping(Attachment.SCENARIO, scenario);
    JobContext.withDatabase(
        () -> run.leases().addSolved(run.lease(), ending.applyTo(value), ending.kept()),
        run.halt());
  }

  private static Progress progress(Result result) {
    return Progress.newBuilder()
        .setSeconds(result.getStatistics().getSeconds())
        .setBranches(result.getStatistics().getBranches())
        .setBest(Proof.cost(result))
        .setMatchingCost(result.getMatchingCost())
        .setObjective(result.getObjective())
        .setLowerBound(result.getLowerBound())
        .setGap(result.getGap())
        .build();
  }

  private Ending calibrate(Studies studies, CalibrationRequest request) {
    Calibrated done =
        studies.calibrate(
            request,
            (asked, fitted) -> run.network().importFor(asked, fitted, run.state()::isCancelled));
    AnswerRecord.Builder answer = AnswerRecord.newBuilder();
    answer
        .getCalibrationBuilder()
        .setScenarioId(run.network().store(done.scenario().toByteString()))
        .setCalibration(done.result());
    return Ending.of(answer.build(), false);
  }

  @Override
  public void notice(String text) {
    LOG.debug(text);
  }
}

package io.maas.orchestrator.server.api;

import com.google.protobuf.ByteString;
import com.google.protobuf.Message;
import com.google.protobuf.util.Timestamps;
import io.grpc.Status;
import io.maas.model.StopSignal;
import io.maas.network.ValidScenario;
import io.maas.network.input.BadInputException;
import io.maas.network.input.Problems;
import io.maas.orchestrator.server.remote.ScenarioClient;
import io.maas.orchestrator.server.run.Scheduler;
import io.maas.orchestrator.server.store.Attachment;
import io.maas.orchestrator.server.store.JobKey;
import io.maas.orchestrator.server.store.JobStore;
import io.maas.server.rpc.Caller;
import io.maas.server.rpc.Chunks;
import io.maas.server.rpc.JobLog;
import io.maas.server.rpc.Memory;
import io.maas.server.rpc.Statuses;
import io.maas.server.scenarios.ScenarioIds;
import io.maas.server.scenarios.ScenarioMessages;
import io.maas.studies.SweepPlan;
import io.maas.studies.calibration.Calibrator;
import io.maas.studies.hold.HeldPlan;
import io.maas.v1.CalibrationJob;
import io.maas.v1.CreateJobRequest;
import io.maas.v1.CreateScenarioRequest;
import io.maas.v1.CreateSweepRequest;
import io.maas.v1.DownloadScenarioRequest;
import io.maas.v1.EditScenarioRequest;
import io.maas.v1.GetScenarioRequest;
import io.maas.v1.HoldRecord;
import io.maas.v1.Job;
import io.maas.v1.JobKind;
import io.maas.v1.JobOrBuilder;
import io.maas.v1.JobState;
import io.maas.v1.NetworkServiceGrpc;
import io.maas.v1.Result;
import io.maas.v1.Scenario;
import io.maas.v1.ScenarioInfo;
import io.maas.v1.StudyRecord;
import io.maas.v1.TodayRecord;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Supplier;
import org.jboss.logging.Logger;

/** Turns a request into a stored job, once for each request id (AIP-155). */
@Singleton
final class Admission {
  private static final Logger LOG = Logger.getLogger(Admission.class);

  private final JobStore store;
  private final ScenarioClient scenarios;
  private final Scheduler scheduler;
  private final Memory memory;

  Admission(JobStore store, ScenarioClient scenarios, Scheduler scheduler, Memory memory) {
    this.memory = memory;
    this.store = store;
    this.scenarios = scenarios;
    this.scheduler = scheduler;
  }

  Job admit(Caller caller, CreateJobRequest request, StopSignal stop) {
    Requests.check(request);
    Job.Builder job = template(request, JobKind.JOB_KIND_SOLVE);
    if (!request.getHoldJobId().isEmpty()) {
      return admitHold(
          caller, request, job.setStudyHash(hash(request.toBuilder().clearLabels().build())), stop);
    }
    Optional<Job> known = findOrRequireRoom(caller, job);
    if (known.isPresent() && request.hasScenarioId() && !request.hasEdits()) {
      return requireSame(known.get(), job.setScenarioId(request.getScenarioId()));
    }
    ScenarioInfo base = describe(caller, request, stop);
    ScenarioInfo scenario = request.hasEdits() ? edit(caller, base, request, stop) : base;
    job.setScenarioId(scenario.getId()).setScenarioName(scenario.getName());
    if (known.isPresent()) {
      return requireSame(known.get(), job);
    }
    StudyRecord.Builder study = StudyRecord.newBuilder();
    if (request.hasEdits()) {
      job.setBaseScenarioId(base.getId());
    }
    if (!request.getSkipToday()) {
      study.setSolve(TodayRecord.getDefaultInstance());
    }
    return onceThereIsMemory(
        caller,
        scenario,
        stop,
        () -> {
          if (request.hasEdits() && study.hasSolve()) {
            study.getSolveBuilder().setUnedited(parse(download(caller, base, stop)));
          }
          return create(caller, job, download(caller, scenario, stop), study.build());
        });
  }

  private Job admitHold(Caller caller, CreateJobRequest request, Job.Builder job, StopSignal stop) {
    Optional<Job> known = findOrRequireRoom(caller, job);
    if (known.isPresent()) {
      // Its scenario changes as it ends, and the hash covers the one that was asked for.
      return requireSame(known.get(), job.setScenarioId(known.get().getScenarioId()));
    }
    JobKey plan = Requests.key(caller, request.getHoldJobId());
    store.requirePlan(plan);
    ScenarioInfo base = describe(caller, request, stop);
    ScenarioInfo market = request.hasEdits() ? edit(caller, base, request, stop) : base;
    job.setScenarioId(market.getId()).setScenarioName(market.getName());
    return memory.use(
        caller.tenant(),
        Memory.PER_STORED_BYTE * (market.getSizeBytes() + store.bytes(plan)),
        stop,
        () -> createHold(caller, job, plan, download(caller, market, stop)));
  }

  private Job createHold(Caller caller, Job.Builder job, JobKey plan, ByteString scenario) {
    HoldRecord hold =
        HoldRecord.newBuilder()
            .setScenario(parse(store.scenario(plan)))
            .setResult(Chunks.parse(Result.parser(), store.result(plan), "Result"))
            .build();
    try {
      HeldPlan.check(hold.getScenario(), hold.getResult(), parse(scenario));
    } catch (BadInputException bad) {
      throw Statuses.invalid("hold_job_id", bad);
    }
    return create(caller, job, scenario, StudyRecord.newBuilder().setHold(hold).build());
  }

  Job admit(Caller caller, CreateSweepRequest request, StopSignal stop) {
    CreateJobRequest solve = Requests.check(request);
    Job.Builder job =
        template(solve, JobKind.JOB_KIND_SWEEP).setStudyHash(hash(request.getSweep()));
    Optional<Job> known = findOrRequireRoom(caller, job);
    if (known.isPresent() && request.hasScenarioId()) {
      return requireSame(known.get(), job.setScenarioId(request.getScenarioId()));
    }
    ScenarioInfo base = describe(caller, solve, stop);
    job.setScenarioId(base.getId()).setScenarioName(base.getName());
    StudyRecord study = StudyRecord.newBuilder().setSweep(request.getSweep()).build();
    return onceThereIsMemory(
        caller,
        base,
        stop,
        () -> {
          ByteString scenario = download(caller, base, stop);
          check(request, scenario);
          return create(caller, job, scenario, study);
        });
  }

  private Job onceThereIsMemory(
      Caller caller, ScenarioInfo scenario, StopSignal stop, Supplier<Job> work) {
    return memory.use(
        caller.tenant(), Memory.PER_STORED_BYTE * scenario.getSizeBytes(), stop, work);
  }

  private static void check(CreateSweepRequest request, ByteString scenario) {
    try {
      ScenarioMessages.requireKnownFields(request.getSweep());
      var unused = SweepPlan.of(ValidScenario.of(parse(scenario)), request.getSweep());
    } catch (BadInputException bad) {
      // An edit's problem names its place in the message Edits.
      boolean inEdits = bad.errors().get(0).field().startsWith("edits[");
      throw Statuses.invalid(inEdits ? "sweep.edits" : "sweep", bad);
    }
  }

  /** The files are read by the job, since that is long work. */
  Job admit(Caller caller, CalibrationJob request) {
    Requests.checkRequestId(request.getRequestId());
    try {
      Problems problems = new Problems();
      Calibrator.check(request.getCalibration()).forEach(problems::add);
      problems.throwIfErrors();
    } catch (BadInputException bad) {
      throw Statuses.invalid("calibration", bad);
    }
    Job.Builder job =
        Job.newBuilder()
            .setKind(JobKind.JOB_KIND_CALIBRATION)
            .setRequestId(request.getRequestId())
            .setPriority(request.getPriority())
            .putAllLabels(request.getLabelsMap())
            .setStudyHash(hash(request.getCalibration()));
    JobLabels.check(job.getLabelsMap());
    StudyRecord study = StudyRecord.newBuilder().setCalibration(request.getCalibration()).build();
    return create(caller, job, ByteString.EMPTY, study);
  }

  private static Job.Builder template(CreateJobRequest request, JobKind kind) {
    JobLabels.check(request.getLabelsMap());
    return Job.newBuilder()
        .setKind(kind)
        .setRequestId(request.getRequestId())
        .setOptions(request.getOptions())
        .setPriority(request.getPriority())
        .putAllLabels(request.getLabelsMap());
  }

  private Optional<Job> findOrRequireRoom(Caller caller, Job.Builder job) {
    return store.findOrRequireRoom(caller.tenant(), job.getRequestId());
  }

  private static String hash(Message study) {
    return ScenarioIds.of(study.toByteString());
  }

  private static Scenario parse(ByteString scenario) {
    return Chunks.parse(Scenario.parser(), scenario, "Scenario");
  }

  private ByteString download(Caller caller, ScenarioInfo scenario, StopSignal stop) {
    var request = DownloadScenarioRequest.newBuilder().setScenarioId(scenario.getId()).build();
    return scenarios.download(caller, request, stop);
  }

  /** Stores an inline scenario first. Only the network service can tell its id. */
  private ScenarioInfo describe(Caller caller, CreateJobRequest request, StopSignal stop) {
    if (request.hasScenario()) {
      var create = CreateScenarioRequest.newBuilder().setScenario(request.getScenario()).build();
      return scenarios
          .call(caller, NetworkServiceGrpc.getCreateScenarioMethod(), List.of(create), stop)
          .get(0)
          .getInfo();
    }
    var get = GetScenarioRequest.newBuilder().setScenarioId(request.getScenarioId()).build();
    return scenarios
        .call(caller, NetworkServiceGrpc.getGetScenarioMethod(), List.of(get), stop)
        .get(0)
        .getInfo();
  }

  private ScenarioInfo edit(
      Caller caller, ScenarioInfo base, CreateJobRequest request, StopSignal stop) {
    var edit =
        EditScenarioRequest.newBuilder().setScenarioId(base.getId()).setEdits(request.getEdits());
    return scenarios
        .call(caller, NetworkServiceGrpc.getEditScenarioMethod(), List.of(edit.build()), stop)
        .get(0)
        .getInfo();
  }

  /** Stores and queues a job with its own copy of the scenario, unless its request id names one. */
  Job create(Caller caller, Job.Builder asked, ByteString scenario, StudyRecord study) {
    Job job =
        asked
            .clone()
            .setId(UUID.randomUUID().toString())
            .setAuthor(caller.author())
            .setTraceParent(caller.traceParent())
            .setTraceState(caller.traceState())
            .setState(JobState.JOB_STATE_QUEUED)
            .setCreateTime(Timestamps.now())
            .build();
    Job stored =
        store.create(
            caller.tenant(),
            job,
            Map.of(Attachment.SCENARIO, scenario, Attachment.STUDY, study.toByteString()));
    try (JobLog unused = JobLog.of(stored.getId())) {
      LOG.infof("Stored a job of tenant %s on scenario %s.", caller.tenant(), job.getScenarioId());
    }
    scheduler.jobQueued();
    return requireSame(stored, asked);
  }

  private Job requireSame(Job job, JobOrBuilder asked) {
    // A calibration comes by its scenario only as it ends.
    boolean anyScenario = asked.getKind() == JobKind.JOB_KIND_CALIBRATION;
    if (!(anyScenario || job.getScenarioId().equals(asked.getScenarioId()))
        || !job.getStudyHash().equals(asked.getStudyHash())
        || !job.getOptions().equals(asked.getOptions())
        || !job.getLabelsMap().equals(asked.getLabelsMap())
        || job.getPriority() != asked.getPriority()) {
      throw Statuses.error(
          Status.ALREADY_EXISTS,
          "The request id \"%s\" made job %s, with another scenario, study, priority, options or labels. Use a new one."
              .formatted(asked.getRequestId(), job.getId()));
    }
    return scheduler.freshen(job);
  }
}

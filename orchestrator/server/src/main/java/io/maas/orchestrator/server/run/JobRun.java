package io.maas.orchestrator.server.run;

import com.google.protobuf.ByteString;
import com.google.protobuf.util.Timestamps;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import io.maas.model.StopSignal;
import io.maas.network.input.BadInputException;
import io.maas.orchestrator.OverBudgetException;
import io.maas.orchestrator.server.remote.Outages;
import io.maas.orchestrator.server.remote.RemoteCores;
import io.maas.orchestrator.server.run.JobSolves.Running;
import io.maas.orchestrator.server.store.Lease;
import io.maas.orchestrator.server.store.Leases;
import io.maas.server.rpc.JobLog;
import io.maas.server.rpc.Memory;
import io.maas.server.rpc.Shares;
import io.maas.server.rpc.Statuses;
import io.maas.server.traces.TraceSpan;
import io.maas.v1.Job;
import io.maas.v1.JobKind;
import io.maas.v1.JobState;
import io.maas.v1.Phase;
import io.maas.v1.Progress;
import io.maas.v1.SearchEvent;
import io.maas.v1.SearchEventKind;
import io.maas.v1.SearchState;
import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.jboss.logging.Logger;

/** One job under one lease: from its saved work to its answer, or until it has to let go. */
final class JobRun implements Runnable {
  private static final Logger LOG = Logger.getLogger(JobRun.class);

  /** A large search is saved less often, so that a job writes at most 2 MB a second. */
  private static final long NANOS_PER_SAVED_BYTE = 500;

  /** Well above what restarts and outages cost a job that is not itself their cause. */
  static final int MOST_ATTEMPTS = 8;

  /** A job that finds no memory for this long gives its place to one that may. */
  private static final double MEMORY_WAIT_SECONDS = 3;

  private static final String NO_ANSWER = "It was cancelled before it had an answer.";

  final Lease lease;
  final LeaseState leaseState;
  volatile Place place = Place.TURN;

  private final Leases leases;
  private final Events events;
  private final Room room;
  private final int threads;
  private final Job started;
  private final Outages outages;
  private final TraceSpan span;
  private final JobContext context;
  private final JobSolves solves;
  private final long startTime = System.nanoTime();

  private volatile boolean advanced;
  private long nextSaveTime = startTime;
  private Progress savedProgress = Progress.getDefaultInstance();

  JobRun(
      Lease lease,
      LeaseState leaseState,
      int threads,
      Leases leases,
      RemoteCores.Factory remote,
      Events events,
      Outages.Policy policy,
      Room room) {
    this.room = room;
    outages = new Outages(policy, leaseState::isCancelled);
    span = TraceSpan.of("run job", lease.caller());
    this.lease = lease;
    this.leaseState = leaseState;
    this.threads = threads;
    this.leases = leases;
    this.events = events;
    Job job = lease.job();
    started = job.hasStartTime() ? job : job.toBuilder().setStartTime(Timestamps.now()).build();
    context = new JobContext(lease.under(span), leaseState, leases, remote, outages);
    solves = new JobSolves(context, threads, this::publish);
  }

  @Override
  public void run() {
    try (span;
        JobLog unused = JobLog.of(started.getId())) {
      try {
        solveAndStore();
      } catch (RuntimeException e) {
        LOG.warnf("The job goes on once its lease lapses: %s", e.getMessage());
      }
    }
  }

  int threads() {
    return threads;
  }

  /** Whether it has run this long and got somewhere, so that stopping it cannot starve it. */
  boolean hasHad(Duration time) {
    return System.nanoTime() - startTime >= time.toNanos()
        && solves.hasAdvanced()
        && mayBeSuspended();
  }

  /** Whether its clock shows this much, wherever that has got it. */
  boolean hasUsed(Duration time) {
    return solves.running().isPresent()
        && outages.clock().seconds() * 1e9 >= time.toNanos()
        && mayBeSuspended();
  }

  /** A job whose search is over is left to finish, since its final pricing is not saved. */
  private boolean mayBeSuspended() {
    boolean finishing = searchProgress().getPhaseValue() >= Phase.PHASE_FLOWS_VALUE;
    return !finishing && !leaseState.isCancelled() && !outages.hasSuspect();
  }

  boolean isStalled() {
    return outages.isWaiting();
  }

  Progress progress() {
    Progress now =
        solves.running().filter(Running::isShown).isPresent()
            ? searchProgress()
            : Progress.getDefaultInstance();
    return now.getSeconds() > 0 ? now : started.getProgress();
  }

  private Progress searchProgress() {
    return solves
        .running()
        .map(now -> now.search().progress())
        .orElse(Progress.getDefaultInstance());
  }

  /** A stored job, with what has happened since it was saved. */
  Job freshen(Job stored) {
    Job.Builder job =
        stored.toBuilder().setStartTime(started.getStartTime()).setWarning(outages.warning());
    solves.running().ifPresent(now -> job.setStep(now.step()));
    Progress progress = progress();
    return (progress.getSeconds() > 0 ? job.setProgress(progress) : job).build();
  }

  /** Stores how far the job has got, unless it has lately stored much. */
  void saveIfDue() {
    long start = System.nanoTime();
    if (start - nextSaveTime >= 0) {
      Progress progress = searchProgress().toBuilder().clearSeconds().build();
      long bytes = save(!progress.equals(savedProgress));
      savedProgress = progress;
      nextSaveTime = start + NANOS_PER_SAVED_BYTE * bytes;
    }
  }

  /** Returns the size of the search that it stored. */
  private int save(boolean withSearch) {
    Job job = freshen(started);
    Optional<Running> due = solves.running().filter(now -> withSearch && isWorthSaving(now));
    Optional<SearchState> state = due.map(now -> now.search().save());
    ByteString bytes = state.map(SearchState::toByteString).orElse(ByteString.EMPTY);
    if (!leases.save(lease, job, due.map(now -> Map.of(now.saved(), bytes)).orElse(Map.of()))) {
      leaseState.lose();
    } else if (!advanced
        && state.isPresent()
        && state.get().getStatistics().getBranches() > due.orElseThrow().earlierBranches()) {
      advanced = leases.advance(lease, Map.of());
    }
    return bytes.size();
  }

  /** A search that has bounded nothing starts afresh, with all of its time. */
  private static boolean isWorthSaving(Running solve) {
    Progress progress = solve.search().progress();
    return progress.getBranches() > 0 || progress.getLowerBound() > 0;
  }

  private void solveAndStore() {
    if (lease.attempt() > MOST_ATTEMPTS) {
      String reason =
          "The job lost its orchestrator %d times in a row without getting further."
                  .formatted(MOST_ATTEMPTS)
              + " Give the orchestrator more memory, or solve a smaller scenario.";
      LOG.error(reason);
      finish(Ending.failed(Status.Code.ABORTED, reason));
      return;
    }
    long bytes = JobContext.withDatabase(() -> leases.bytes(lease), leaseState::isLost);
    Optional<Shares.Hold> heap =
        room.take(
            lease.tenant(),
            Memory.PER_STORED_BYTE * bytes,
            StopSignal.after(MEMORY_WAIT_SECONDS).or(leaseState::isOver));
    if (heap.isPresent()) {
      try (Shares.Hold unused = heap.get()) {
        study();
      }
    } else if (leaseState.isCancelled() && !started.hasProgress()) {
      finish(Ending.cancelled(NO_ANSWER));
    } else {
      LOG.info("Other jobs hold the memory that this one needs, so it goes back to the queue.");
      leases.release(lease);
    }
  }

  private void study() {
    Ending ending;
    try {
      ending = new JobStudy(context, solves).run();
    } catch (RuntimeException | Error e) {
      if (leaseState.isOver()) {
        letGo();
        return;
      }
      ending = outages.verdict().map(JobRun::givenUp).orElseGet(() -> failed(e));
    }
    finish(ending);
  }

  private void publish(SearchEvent event) {
    if (event.getKind() != SearchEventKind.SEARCH_EVENT_KIND_FINISHED) {
      events.publish(
          lease.key(),
          event,
          leaseState.isCancelled() ? JobState.JOB_STATE_CANCELLING : JobState.JOB_STATE_RUNNING);
    }
  }

  private void letGo() {
    if (leaseState.isLost()) {
      LOG.info("The job was deleted or its lease was lost, so it stops here.");
    } else {
      save(true);
      leases.release(lease);
      LOG.info("The job is saved and back in the queue.");
    }
  }

  private static Ending givenUp(Status why) {
    String reason = Objects.requireNonNullElse(why.getDescription(), "No branch could be bounded.");
    LOG.warn(reason);
    return why.getCode() == Status.Code.CANCELLED
        ? Ending.cancelled(reason)
        : Ending.failed(why.getCode(), reason);
  }

  private Ending failed(Throwable failure) {
    if (failure instanceof CancellationException && leaseState.isCancelled()) {
      return Ending.cancelled(NO_ANSWER);
    } else if (failure instanceof BadInputException || failure instanceof StatusRuntimeException) {
      return givenUp(Statuses.of(failure).getStatus());
    }
    LOG.error("The job failed.", failure);
    Status.Code code = Status.Code.INTERNAL;
    if (failure instanceof OutOfMemoryError
        || Status.fromThrowable(failure).getCode() == Status.Code.RESOURCE_EXHAUSTED) {
      code = Status.Code.RESOURCE_EXHAUSTED;
    } else if (failure instanceof OverBudgetException) {
      code = Status.Code.FAILED_PRECONDITION;
    }
    return Ending.failed(
        code, Objects.requireNonNullElse(failure.getMessage(), failure.toString()));
  }

  private void finish(Ending ending) {
    Job.Builder last = freshen(started).toBuilder();
    if (started.getKind() == JobKind.JOB_KIND_SWEEP
        || started.getKind() == JobKind.JOB_KIND_CALIBRATION) {
      // The last of many solves says nothing of them all.
      last.clearProgress();
    }
    Job job = ending.applyTo(last.build());
    if (job.hasError()) {
      span.fail(job.getError().getMessage());
    }
    if (JobContext.withDatabase(
        () -> leases.finish(lease, job, ending.kept()), leaseState::isLost)) {
      LOG.infof("The job is done: %s. %s", job.getState(), job.getStatus().getDetail());
      events.publish(
          lease.key(),
          SearchEvent.newBuilder()
              .setKind(SearchEventKind.SEARCH_EVENT_KIND_FINISHED)
              .setProgress(job.getProgress())
              .build(),
          job.getState());
    }
  }
}

package io.maas.orchestrator.server.run;

import io.grpc.StatusRuntimeException;
import io.maas.orchestrator.server.remote.Outages;
import io.maas.orchestrator.server.remote.RemoteCores;
import io.maas.orchestrator.server.store.JobKey;
import io.maas.orchestrator.server.store.JobQueue;
import io.maas.orchestrator.server.store.Lease;
import io.maas.orchestrator.server.store.Leases;
import io.maas.server.threads.Threads;
import io.maas.v1.Job;
import io.maas.v1.JobState;
import io.maas.v1.Progress;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jboss.logging.Logger;

/** Takes jobs from the store while there is room, and keeps their leases and saved searches. */
public final class Scheduler {
  private static final Logger LOG = Logger.getLogger(Scheduler.class);
  private static final Duration TICK = Duration.ofMillis(500);
  private static final Duration SAVE_EVERY = Duration.ofSeconds(1);
  private static final Duration SHUTDOWN_WAIT = Duration.ofSeconds(10);

  /** After this long, a running job makes way for one that finds no room. */
  private static final Duration TURN = Duration.ofSeconds(30);

  /** What a job gets before it makes way for a higher priority, or for another's first slice. */
  static final Duration SLICE = Duration.ofSeconds(2);

  /** After this long, a job resumes with more threads if the workers have grown by half. */
  private static final Duration RESIZE_AFTER = Duration.ofSeconds(5);

  private static final int MOST_THREADS_A_JOB = 128;

  private final Leases leases;
  private final RemoteCores.Factory remote;
  private final Events events;
  private final Outages.Policy outages;
  private final Room heap;
  private final int room;
  private final Map<String, JobRun> runs = new ConcurrentHashMap<>();
  private final ExecutorService searches = Executors.newCachedThreadPool(Threads.named("job"));

  // One thread each, so that neither a long queue nor a large save delays the renewal of leases.
  private final ScheduledExecutorService taker = Threads.scheduler("taker");
  private final ScheduledExecutorService renewer = Threads.scheduler("renewer");
  private final ScheduledExecutorService saver = Threads.scheduler("saver");
  private volatile Consumer<JobKey> onEnd = job -> {};
  private volatile JobQueue queue = JobQueue.EMPTY;

  /**
   * It runs this many jobs in their turn, as many again that are being cancelled, and a quarter as
   * many that get their first slice.
   */
  public Scheduler(
      Leases leases,
      RemoteCores.Factory remote,
      Events events,
      Outages.Policy outages,
      Room heap,
      int room) {
    this.heap = heap;
    this.outages = outages;
    this.leases = leases;
    this.remote = remote;
    this.events = events;
    this.room = room;
  }

  /** Starts to take jobs. The listener hears of each run's end, and must be quick. */
  public void start(Consumer<JobKey> listener) {
    onEnd = listener;
    Failures.register();
    leases.endAllIfEmbedded();
    every(taker, TICK, this::takeJobs);
    every(taker, TICK, this::makeWay);
    every(renewer, TICK, this::renew);
    every(saver, SAVE_EVERY, () -> runs.values().forEach(run -> guard(run::saveIfDue)));
  }

  /** Saves every running job and gives it back, for another orchestrator or the next start. */
  public void stop() throws InterruptedException {
    taker.shutdown();
    taker.awaitTermination(SHUTDOWN_WAIT.toSeconds(), TimeUnit.SECONDS);
    searches.shutdown();
    runs.values().forEach(run -> run.leaseState.suspend());
    searches.awaitTermination(SHUTDOWN_WAIT.toSeconds(), TimeUnit.SECONDS);
    // No interrupts: one would close the file under H2.
    saver.shutdown();
    renewer.shutdown();
  }

  /** Looks for a job to take now, not at the next tick. */
  public void jobQueued() {
    soon(taker, this::takeJobs);
  }

  /** Acts now on a job's cancellation or deletion. Other orchestrators do at their next tick. */
  public void jobStopped() {
    soon(renewer, this::renew);
    jobQueued();
  }

  /** A stored job, with its place in the queue, or with its live progress if it runs here. */
  public Job freshen(Job stored) {
    if (stored.getState() == JobState.JOB_STATE_QUEUED) {
      if (queue.position(stored.getId()) == 0) {
        queue = leases.queue();
      }
      return stored.toBuilder().setQueuePosition(queue.position(stored.getId())).build();
    }
    JobRun run = runs.get(stored.getId());
    return run == null || stored.getDone() || run.leaseState.isLost()
        ? stored
        : run.freshen(stored);
  }

  /** How many of the jobs that run here wait for an outage to end. */
  public long stalled() {
    return runs.values().stream().filter(JobRun::isStalled).count();
  }

  public Duration longestWait() {
    return queue.longestWait();
  }

  /** The progress of each job that runs here. */
  public Stream<Progress> progress() {
    return runs.values().stream().map(JobRun::progress);
  }

  private void takeJobs() {
    fill(Place.TURN, () -> leases.take(false));
    if (hasRoom(Place.TURN)) {
      // Nobody waits, so a first slice can go on as a turn.
      in(Place.FIRST_SLICE).findFirst().ifPresent(run -> run.place = Place.TURN);
    } else {
      fill(Place.CANCELLING, () -> leases.take(true));
      fill(Place.FIRST_SLICE, leases::takeForFirstSlice);
    }
  }

  private void fill(Place place, Supplier<Optional<Lease>> take) {
    while (hasRoom(place) && !taker.isShutdown()) {
      long askTime = System.nanoTime();
      Optional<Lease> lease = take.get();
      if (lease.isEmpty()) {
        return;
      }
      LeaseState state = new LeaseState(leases.term(), askTime, lease.get().job().getState());
      begin(lease.get(), state, place);
    }
  }

  private Stream<JobRun> in(Place place) {
    return runs.values().stream().filter(run -> run.place == place);
  }

  private boolean hasRoom(Place place) {
    return in(place).count() < (place == Place.FIRST_SLICE ? Math.max(1, room / 4) : room);
  }

  private void begin(Lease lease, LeaseState leaseState, Place place) {
    JobRun run =
        new JobRun(lease, leaseState, threadsForAJob(), leases, remote, events, outages, heap);
    run.place = place;
    runs.put(lease.job().getId(), run);
    searches.execute(
        () -> {
          try {
            run.run();
          } finally {
            runs.remove(lease.job().getId(), run);
            onEnd.accept(lease.key());
            jobQueued();
          }
        });
  }

  private int threadsForAJob() {
    return Math.min(MOST_THREADS_A_JOB, remote.capacity().inFlight());
  }

  /** Suspends at most one run of each place, and none while another is on its way out. */
  private void makeWay() {
    queue = leases.queue();
    int threads = threadsForAJob();
    suspendOne(
        Place.TURN,
        run ->
            (!hasRoom(Place.TURN) && mustYield(run))
                || (2 * threads >= 3 * run.threads() && run.hasHad(RESIZE_AFTER)));
    boolean wanted = !hasRoom(Place.FIRST_SLICE) && queue.forFirstSlice().findAny().isPresent();
    suspendOne(Place.FIRST_SLICE, run -> (wanted && run.hasUsed(SLICE)) || mustYield(run));
  }

  private boolean mustYield(JobRun run) {
    String tenant = run.lease.tenant();
    int priority = run.lease.job().getPriority();
    return (queue.outranks(tenant, priority) && run.hasHad(SLICE))
        || (queue.hasRival(tenant, priority) && run.hasHad(TURN));
  }

  private void suspendOne(Place place, Predicate<JobRun> due) {
    if (in(place).noneMatch(run -> run.leaseState.isOver())) {
      in(place)
          .filter(due)
          .min(Comparator.comparingInt(run -> run.lease.job().getPriority()))
          .ifPresent(run -> run.leaseState.suspend());
    }
  }

  private void renew() {
    List<JobRun> live = runs.values().stream().filter(run -> !run.leaseState.isLost()).toList();
    if (live.isEmpty()) {
      return;
    }
    long askTime = System.nanoTime();
    Map<String, JobState> held = leases.renew(live.stream().map(run -> run.lease).toList());
    for (JobRun run : live) {
      JobState state = held.get(run.lease.runId());
      if (state == null) {
        run.leaseState.lose();
      } else {
        run.leaseState.renewed(askTime, state);
      }
    }
  }

  // A guarded task has no failure to hand to its future.
  @SuppressWarnings("FutureReturnValueIgnored")
  private static void every(ScheduledExecutorService thread, Duration period, Runnable task) {
    thread.scheduleWithFixedDelay(() -> guard(task), 0, period.toMillis(), TimeUnit.MILLISECONDS);
  }

  private static void soon(ExecutorService thread, Runnable task) {
    try {
      thread.execute(() -> guard(task));
    } catch (RejectedExecutionException shuttingDown) {
      LOG.debug("The store keeps the change for the next orchestrator.");
    }
  }

  /** Keeps a failure from ending a periodic task. */
  private static void guard(Runnable task) {
    try {
      task.run();
    } catch (StatusRuntimeException outage) {
      LOG.debug("The database is away; the next tick tries again.", outage);
    } catch (RuntimeException | Error e) {
      LOG.error("Scheduling failed; the next tick tries again.", e);
    }
  }
}

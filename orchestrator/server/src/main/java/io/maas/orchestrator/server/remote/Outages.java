package io.maas.orchestrator.server.remote;

import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import io.maas.model.RetryPolicy;
import io.maas.model.StopSignal;
import io.maas.server.rpc.Statuses;
import io.micrometer.core.instrument.Metrics;
import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * Waits out the outages that one run meets, with its clock stopped, and keeps the warning that its
 * owner sees. It gives up on a call that keeps killing its server, and on a cancelled job.
 */
public final class Outages {
  private static final Logger LOG = Logger.getLogger(Outages.class);

  /** The last of them is met by one suspect at a time, so that a mere bystander survives it. */
  private static final int MOST_LOSSES = 3;

  /** Servers that die closer together than this were lost to one cause, such as their machine. */
  private static final Duration ONE_LOSS = Duration.ofSeconds(1);

  /** What the runs of an orchestrator share. */
  public static final class Policy {
    private final Duration cancelWait;
    private final LongSupplier nanos;
    private final Semaphore isolation = new Semaphore(1);

    /** A cancelled job waits this long for an outage to end, and then does without a result. */
    public Policy(Duration cancelWait, LongSupplier nanos) {
      this.cancelWait = cancelWait;
      this.nanos = nanos;
      Metrics.counter("maas.calls.lost");
    }
  }

  private final Policy policy;
  private final StopSignal cancelled;
  private final RunClock clock;
  private final Map<Call, String> warnings = new ConcurrentHashMap<>();
  private final AtomicInteger suspects = new AtomicInteger();
  private volatile Status lastFailure = Status.INTERNAL;
  private volatile @Nullable Status verdict;

  public Outages(Policy policy, StopSignal cancelled) {
    this.policy = policy;
    this.cancelled = cancelled;
    clock = new RunClock(policy.nanos);
  }

  public RunClock clock() {
    return clock;
  }

  /**
   * Repeats a call until it gets an answer.
   *
   * @throws IllegalStateException if that answer is a failure
   * @throws CancellationException once told to stop, or once there is a {@link #verdict}
   */
  <T> T waitOut(String party, Supplier<T> attempt, StopSignal stop) {
    Call call = new Call(party);
    try {
      return RetryPolicy.call(
          () -> call.make(attempt),
          StatusRuntimeException.class,
          call::failed,
          stop.or(() -> verdict != null || Thread.currentThread().isInterrupted()));
    } finally {
      call.end();
    }
  }

  /** What the job waits for, or else the last failure that it met, or else nothing. */
  public String warning() {
    return warnings.values().stream()
        .findFirst()
        .orElse(Objects.toString(lastFailure.getDescription(), ""));
  }

  public boolean isWaiting() {
    return !warnings.isEmpty();
  }

  /** Whether a call has lost its server, and not been answered since. A new run would forget it. */
  public boolean hasSuspect() {
    return suspects.get() > 0;
  }

  /** Why the job must end without a result, once it must. */
  public Optional<Status> verdict() {
    return Optional.ofNullable(verdict);
  }

  /** Ends the job for its last failure. */
  public void giveUp() {
    verdict = lastFailure;
  }

  /** What a client is told of a call that was passed on to a service, and failed. */
  static StatusRuntimeException forClient(String service, StatusRuntimeException failure) {
    return isOutage(failure.getStatus())
        ? Statuses.error(
            Status.UNAVAILABLE,
            "The " + service + " service does not answer: " + failure.getMessage())
        : failure;
  }

  /** Refused tokens count too: they are the operator's to mend, and no fault of the job. */
  static boolean isOutage(Status status) {
    return switch (status.getCode()) {
      case UNAVAILABLE, DEADLINE_EXCEEDED, CANCELLED, UNAUTHENTICATED, PERMISSION_DENIED -> true;
      // A cause never travels, so one marks a broken connection rather than a server's answer.
      case UNKNOWN, INTERNAL -> status.getCause() != null;
      default -> false;
    };
  }

  /** One call through all its attempts, on one thread. */
  private final class Call {
    private final String party;
    private double attemptStart;
    private boolean paused;
    private boolean isolated;
    private int losses;
    private long lastLossTime;
    private @Nullable Long giveUpTime;

    Call(String party) {
      this.party = party;
    }

    <T> T make(Supplier<T> attempt) {
      resume();
      attemptStart = clock.seconds();
      if (losses == MOST_LOSSES - 1 && !isolated) {
        isolated = policy.isolation.tryAcquire();
        if (!isolated) {
          throw Status.UNAVAILABLE
              .withDescription("Its servers keep losing work, so that work goes in turns.")
              .asRuntimeException();
        }
      }
      T answer = attempt.get();
      clock.noteAnswer();
      return answer;
    }

    void failed(StatusRuntimeException problem) {
      // A server that stops all its work to save its heap is as good as one that died of it.
      boolean lost =
          problem instanceof LostCallException
              || problem.getStatus().getCode() == Status.Code.ABORTED;
      if (!lost && !isOutage(problem.getStatus()) && !Statuses.isBusy(problem)) {
        String failure = "The " + party + " failed with " + problem.getMessage();
        lastFailure = problem.getStatus().withDescription(failure);
        LOG.warn(failure);
        throw new IllegalStateException(failure, problem);
      }
      // A server that works past the deadline did spend the time on the job.
      if (problem.getStatus().getCode() != Status.Code.DEADLINE_EXCEEDED) {
        clock.refundSince(attemptStart);
      }
      clock.pause();
      paused = true;
      String warning = "Waiting for the " + party + ": " + problem.getMessage();
      if (!warnings.containsValue(warning)) {
        LOG.warn(warning);
      }
      warnings.put(this, warning);
      if (lost) {
        noteLoss(problem);
      }
      if (cancelled.isRaised()) {
        giveUpIfDue(problem);
      }
    }

    private void noteLoss(StatusRuntimeException problem) {
      Metrics.counter("maas.calls.lost").increment();
      long now = policy.nanos.getAsLong();
      if (losses > 0 && now - lastLossTime < ONE_LOSS.toNanos()) {
        return;
      }
      lastLossTime = now;
      if (++losses == 1) {
        suspects.incrementAndGet();
      } else if (losses == MOST_LOSSES) {
        verdict =
            Status.RESOURCE_EXHAUSTED.withDescription(
                ("The %s lost the same work of this job %d times in a row. %s Give it more memory,"
                        + " or solve a smaller scenario.")
                    .formatted(party, MOST_LOSSES, problem.getStatus().getDescription()));
      }
    }

    private void giveUpIfDue(StatusRuntimeException problem) {
      long now = policy.nanos.getAsLong();
      if (giveUpTime == null) {
        giveUpTime = now + policy.cancelWait.toNanos();
      } else if (now - giveUpTime >= 0) {
        verdict =
            Status.CANCELLED.withDescription(
                "The job was cancelled while the %s was away, so it has no result. %s"
                    .formatted(party, problem.getMessage()));
      }
    }

    private void resume() {
      if (paused) {
        paused = false;
        clock.resume();
      }
    }

    void end() {
      resume();
      warnings.remove(this);
      if (losses > 0) {
        suspects.decrementAndGet();
      }
      if (isolated) {
        policy.isolation.release();
      }
    }
  }
}

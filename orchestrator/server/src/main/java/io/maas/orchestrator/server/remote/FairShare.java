package io.maas.orchestrator.server.remote;

import io.maas.model.StopSignal;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/**
 * Shares the workers' threads among jobs by time: a free slot goes to the job that has had the
 * least of them, so a job of short branches is not starved by one of long branches.
 */
public final class FairShare {
  /** A job needs about this long between a reply and its next branch. */
  private static final long LINGER_NANOS = TimeUnit.MILLISECONDS.toNanos(10);

  /** A slot is kept idle for a lingering job only if that job is this far behind. */
  private static final long FAR_BEHIND_NANOS = TimeUnit.MILLISECONDS.toNanos(100);

  /** A job that has asked for nothing for a while is owed at most this. */
  private static final long MOST_CREDIT_NANOS = TimeUnit.SECONDS.toNanos(5);

  private final Supplier<Capacity> capacity;
  private final List<Account> accounts = new ArrayList<>();
  private int taken;

  /** The most time that any job had had when it was given a slot. */
  private long frontNanos;

  public FairShare(Supplier<Capacity> capacity) {
    this.capacity = capacity;
  }

  /** Adds a job, level with the one that has had the least. */
  synchronized Account join() {
    Account account = new Account();
    account.usedNanos = accounts.stream().mapToLong(a -> a.usedNanos).min().orElse(frontNanos);
    accounts.add(account);
    return account;
  }

  /** How many branches wait for a slot. */
  public synchronized int waiting() {
    return accounts.stream().mapToInt(account -> account.waiting).sum();
  }

  private boolean isTurnOf(Account account) {
    long now = System.nanoTime();
    // A queue at the workers hides the round trip, but is first come, first served.
    int slots = accounts.size() == 1 ? capacity.get().inFlight() : capacity.get().threads();
    long ahead =
        accounts.stream()
            .filter(other -> other.goesBefore(account, now))
            .mapToLong(other -> Math.max(1, other.waiting))
            .sum();
    return taken + ahead < slots;
  }

  /** One job's use of the workers. */
  final class Account {
    private long usedNanos;
    private long releaseTime = System.nanoTime() - LINGER_NANOS;
    private int waiting;

    private Account() {}

    private boolean goesBefore(Account other, long now) {
      return waiting > 0
          ? usedNanos < other.usedNanos
          : now - releaseTime < LINGER_NANOS && usedNanos + FAR_BEHIND_NANOS < other.usedNanos;
    }

    /**
     * Does the work in a slot, once it is this job's turn.
     *
     * @throws java.util.concurrent.CancellationException if told to stop while waiting
     */
    <T> T inTurn(Supplier<T> work, StopSignal stop) {
      acquire(stop);
      long start = System.nanoTime();
      try {
        return work.get();
      } finally {
        release(start);
      }
    }

    boolean isAlone() {
      synchronized (FairShare.this) {
        return accounts.size() == 1;
      }
    }

    void leave() {
      synchronized (FairShare.this) {
        accounts.remove(this);
        FairShare.this.notifyAll();
      }
    }

    private void acquire(StopSignal stop) {
      synchronized (FairShare.this) {
        usedNanos = Math.max(usedNanos, frontNanos - MOST_CREDIT_NANOS);
        waiting++;
        try {
          while (!isTurnOf(this)) {
            stop.throwIfRaised();
            TimeUnit.NANOSECONDS.timedWait(FairShare.this, 2 * LINGER_NANOS);
          }
        } catch (InterruptedException e) {
          throw Waits.interrupted();
        } finally {
          waiting--;
        }
        taken++;
        frontNanos = Math.max(frontNanos, usedNanos);
      }
    }

    private void release(long start) {
      synchronized (FairShare.this) {
        releaseTime = System.nanoTime();
        usedNanos += releaseTime - start;
        taken--;
        FairShare.this.notifyAll();
      }
    }
  }
}

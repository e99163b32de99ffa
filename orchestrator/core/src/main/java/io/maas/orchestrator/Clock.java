package io.maas.orchestrator;

import static io.maas.orchestrator.settings.TimeParameters.TIME;

import io.maas.model.StopSignal;
import io.maas.v1.Phase;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleSupplier;

/**
 * Shares a solve's time limit among its phases, and knows which one it is in. Thread-safe.
 *
 * <p>The work after the search may overrun the limit by a tenth and a few seconds. That is too
 * little for a large market, so there the search ends early. How long the rest will take is judged
 * by how long a round at the root took.
 */
final class Clock {
  /**
   * With common lines a round counts as this share of its length, since it searches for each group,
   * and the work after it only for each destination.
   */
  private static final double STRATEGY_ROUND_SHARE = 0.25;

  private final DoubleSupplier seconds;
  private final double limit;
  private final double roundShare;
  private volatile StopSignal cancel = StopSignal.NEVER;
  private volatile double cancelledAt = Double.POSITIVE_INFINITY;
  private volatile double roundSeconds;
  private volatile double pricingSeconds;
  private double firstRoundAt;
  private Phase phase = Phase.PHASE_UNSPECIFIED;
  private int rounds;

  Clock(DoubleSupplier seconds, double limit, boolean commonLines) {
    roundShare = commonLines ? STRATEGY_ROUND_SHARE : 1;
    this.seconds = seconds;
    this.limit = Math.min(limit, Float.MAX_VALUE);
  }

  /** Rises when the search must end, or is over. */
  StopSignal forSearch(StopSignal caller, BooleanSupplier over) {
    cancel = caller;
    return new Signal(false, this::searchEnd) {
      @Override
      public boolean isRaised() {
        return over.getAsBoolean() || cancel.isRaised() || super.isRaised();
      }
    };
  }

  /** Rises when exact flows are given up, and with them their design. */
  StopSignal forFlows() {
    return new Signal(true, () -> end() + TIME.flowsGrace());
  }

  /** Rises when pricing must settle for what it has, but lets it repeat what it has done before. */
  StopSignal forPricing() {
    double repeated = seconds.getAsDouble() + TIME.pricingRepeats() * pricingSeconds;
    return new Signal(
        true, () -> Math.max(repeated, end() - TIME.roundsAfterPricing() * roundSeconds));
  }

  void notePricing(double taken) {
    pricingSeconds = taken;
  }

  private double searchEnd() {
    double needed =
        TIME.roundsAfterSearch() * roundSeconds
            + TIME.pricingRepeats() * pricingSeconds
            - overrun(limit);
    return limit - Math.max(0, Math.min(TIME.maxReserve() * limit, needed));
  }

  private static double overrun(double limit) {
    return Math.max(TIME.overrunShare() * limit, TIME.overrunSeconds());
  }

  /** A cancel acts as a limit of that moment. */
  private double end() {
    if (Double.isInfinite(cancelledAt) && cancel.isRaised()) {
      cancelledAt = seconds.getAsDouble();
    }
    return Math.min(limit, cancelledAt) + overrun(Math.min(limit, cancelledAt));
  }

  synchronized void enter(Phase next) {
    rounds = next == phase ? rounds : 0;
    phase = next;
  }

  synchronized Phase phase() {
    return phase;
  }

  synchronized int rounds() {
    return rounds;
  }

  /** Learns the length of a round from the root's replies, where the workers are out of sight. */
  void noteRootRounds(int count, double taken) {
    roundSeconds = count > 0 ? roundShare * taken / count : roundSeconds;
  }

  private synchronized void noteRound() {
    rounds++;
    if (phase == Phase.PHASE_ROOT && rounds == 1) {
      firstRoundAt = seconds.getAsDouble();
    } else if (phase == Phase.PHASE_ROOT) {
      noteRootRounds(rounds - 1, seconds.getAsDouble() - firstRoundAt);
    }
  }

  private class Signal implements StopSignal {
    /** Within the search, work of several kinds runs side by side. */
    private final boolean setsPhase;

    private final DoubleSupplier at;

    Signal(boolean setsPhase, DoubleSupplier at) {
      this.setsPhase = setsPhase;
      this.at = at;
    }

    @Override
    public boolean isRaised() {
      return secondsLeft() <= 0;
    }

    @Override
    public double secondsLeft() {
      return at.getAsDouble() - seconds.getAsDouble();
    }

    @Override
    public void noteRound(Phase of) {
      if (setsPhase && of.getNumber() >= Phase.PHASE_FLOWS_VALUE) {
        enter(of);
      }
      Clock.this.noteRound();
    }
  }
}

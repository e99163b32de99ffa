package io.maas.model;

import io.maas.v1.Phase;
import java.util.concurrent.CancellationException;
import org.apiguardian.api.API;

/** Tells long work to end. The work polls it, from any thread. */
@FunctionalInterface
@API(status = API.Status.MAINTAINED)
public interface StopSignal {
  StopSignal NEVER = () -> false;

  boolean isRaised();

  /** For work that has no partial answer to give. */
  default void throwIfRaised() {
    if (isRaised()) {
      throw new CancellationException();
    }
  }

  /**
   * When it will rise by itself, for work that is handed to another process; infinite if unknown.
   */
  default double secondsLeft() {
    return Double.POSITIVE_INFINITY;
  }

  /**
   * The work calls this after each of its rounds, so that whoever waits can see it move. Work that
   * serves several phases leaves the phase unspecified.
   */
  default void noteRound(Phase phase) {}

  default StopSignal or(StopSignal other) {
    StopSignal one = this;
    return new StopSignal() {
      @Override
      public boolean isRaised() {
        return one.isRaised() || other.isRaised();
      }

      @Override
      public void noteRound(Phase phase) {
        one.noteRound(phase);
        other.noteRound(phase);
      }
    };
  }

  /** A signal that rises by itself, this many seconds from now. */
  static StopSignal after(double seconds) {
    long start = System.nanoTime();
    return () -> (System.nanoTime() - start) * 1e-9 >= seconds;
  }
}

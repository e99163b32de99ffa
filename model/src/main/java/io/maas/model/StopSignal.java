package io.maas.model;

import java.util.concurrent.CancellationException;

/** Tells long work to end. The work polls it, from any thread. */
@FunctionalInterface
public interface StopSignal {
  StopSignal NEVER = () -> false;

  boolean isRaised();

  /** For work that has no partial answer to give. */
  default void throwIfRaised() {
    if (isRaised()) {
      throw new CancellationException();
    }
  }

  default StopSignal or(StopSignal other) {
    return () -> isRaised() || other.isRaised();
  }

  /** A signal that rises by itself, this many seconds from now. */
  static StopSignal after(double seconds) {
    long start = System.nanoTime();
    return () -> (System.nanoTime() - start) * 1e-9 >= seconds;
  }
}

package io.maas.orchestrator.server.remote;

import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;

/** The seconds of one run that count toward its time limit. Thread-safe. */
public final class RunClock {
  private final LongSupplier nanos;
  private BooleanSupplier idle = () -> false;
  private long readAt;
  private double seconds;
  private double lastAnswerAt;
  private int pauses = 1;

  RunClock(LongSupplier nanos) {
    this.nanos = nanos;
    readAt = nanos.getAsLong();
  }

  /** Call it as a search begins. */
  public void start() {
    resume();
  }

  /** Call it as that search ends. */
  public void stop() {
    pause();
  }

  public synchronized double seconds() {
    long now = nanos.getAsLong();
    if (pauses == 0 && !idle.getAsBoolean()) {
      seconds += (now - readAt) * 1e-9;
    }
    readAt = now;
    return seconds;
  }

  /** The condition is sampled at each reading, of which a wait makes many. It must take no lock. */
  synchronized void pauseWhile(BooleanSupplier condition) {
    idle = condition;
  }

  synchronized void pause() {
    seconds = seconds();
    pauses++;
  }

  synchronized void resume() {
    seconds = seconds();
    pauses--;
  }

  synchronized void noteAnswer() {
    lastAnswerAt = seconds();
  }

  /** An outage is noticed late. This gives back the time since then, or since a later answer. */
  synchronized void refundSince(double reading) {
    seconds = Math.min(seconds(), Math.max(reading, lastAnswerAt));
  }
}

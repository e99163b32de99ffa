package io.maas.orchestrator;

import org.jspecify.annotations.Nullable;

/** Hands the state machine's work to threads, and the outcomes back. Not thread-safe. */
interface Dispatcher {
  /** Null if there is nothing to do until work in flight ends. */
  @Nullable Work take();

  /** Takes what to tell the state machine of this work, at once or in its turn. */
  void complete(Work work, Runnable outcome);

  /** Applies what came back out of turn, for a search that was cut short. */
  default void drain() {}
}

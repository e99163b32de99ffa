package io.maas.cli;

import io.maas.model.StopSignal;
import io.maas.v1.Progress;
import io.maas.v1.Result;

/** One solve of one scenario, wherever it runs. */
public interface Solver {
  /** Blocks until the answer is priced and verified. Cancelling gives the best one so far. */
  Result run(StopSignal cancel);

  /** May be polled from any thread. All zero before the first bound. */
  Progress progress();
}

package io.maas.studies;

import io.maas.model.StopSignal;
import io.maas.v1.Result;
import org.apiguardian.api.API;

/**
 * Where a study's solves run: in this process, or as jobs.
 *
 * <p>A study reads no clock, so its solves follow from its request and the results before them. A
 * runner that stores results by {@link Solve#step()} can thus resume a study by running it again.
 */
@FunctionalInterface
@API(status = API.Status.MAINTAINED)
public interface SolveRunner {
  /**
   * Blocks until the result is priced and verified. Cancelling gives the best so far. Only a sweep
   * of several values at once calls it from several threads.
   */
  Result run(Solve solve, StopSignal cancel);
}

package io.maas.orchestrator;

import io.maas.model.BarredArc;
import io.maas.model.Design;
import io.maas.model.Flows;
import io.maas.model.StopSignal;
import io.maas.v1.Branch;
import io.maas.v1.BranchReply;
import java.util.List;

/** What a search needs of the assignment service. Calls block, and come from many threads. */
public interface Bounder {
  /** Does the branch's task. Once told to stop, it soon replies with what it has proven. */
  BranchReply bound(Branch branch, StopSignal stop);

  /**
   * A search that {@linkplain Search#keepOrder keeps order} will soon ask for this branch. It calls
   * this and {@link #applied} in the same sequence on every run, so that caches can follow that.
   */
  default void issued(Branch branch) {}

  /** That search takes in what came of the branch. */
  default void applied(Branch branch) {}

  /**
   * The cheapest flows on a design, with whatever carries nobody closed.
   *
   * @throws java.util.concurrent.CancellationException once told to stop
   */
  Flows exactFlows(Design design, List<BarredArc> barred, StopSignal stop);
}

package io.maas.assignment.strong.heuristics;

import static io.maas.assignment.parameters.StrategyParameters.STRATEGIES;

import io.maas.assignment.flows.ExactCost;
import io.maas.assignment.flows.Rounding;
import io.maas.assignment.strong.bound.Bounding;
import io.maas.assignment.strong.bound.Lagrangian;
import io.maas.assignment.strong.paths.Iterate;
import io.maas.assignment.strong.paths.LineAssignment;
import io.maas.assignment.strong.paths.RoutingGraph;
import io.maas.model.Design;
import io.maas.model.Network;
import io.maas.model.Restrictions;
import io.maas.v1.Branch;
import io.maas.v1.BranchReply;
import io.maas.v1.BranchTask;
import io.maas.v1.FoundDesign;
import java.util.concurrent.CancellationException;
import java.util.function.Function;

/**
 * The first work on a market with common lines. There a round of the relaxation costs as much as
 * dozens of assignments, so a good design comes first, and the relaxation starts from it.
 */
public final class CommonLinesStart {
  private final Lagrangian lagrangian;
  private final Network network;
  private final Branch branch;
  private final Function<Design, ExactCost> exactCost;
  private final Heuristics judge;

  public CommonLinesStart(
      Lagrangian lagrangian, Branch branch, Function<Design, ExactCost> exactCost) {
    this.lagrangian = lagrangian;
    this.branch = branch;
    this.exactCost = exactCost;
    network = lagrangian.routing.network;
    judge = new Heuristics(lagrangian, branch, exactCost);
  }

  public static boolean isFor(Branch branch, RoutingGraph routing, Iterate iterate) {
    return routing.waits.exist()
        && branch.getTask() == BranchTask.BRANCH_TASK_ROOT
        && !branch.getStopWhenWhole()
        && iterate.primalWeight == 0;
  }

  /** Bounds the root a little between the two parts of the search, in case it is told to stop. */
  public BranchReply.Builder run(Iterate iterate) {
    LineAssignment assignment = new LineAssignment(lagrangian.routing, lagrangian.groups);
    double[] openness =
        new FrequencyGradient(lagrangian, assignment, new Restrictions(network, branch.getLimits()))
            .run();
    FrequencySearch search =
        new FrequencySearch(lagrangian, assignment, Rounding.round(network, openness, 0.5));
    BranchReply.Builder reply =
        BranchReply.newBuilder()
            .setBound(branch.getBound())
            .setLimits(branch.getLimits())
            .setUnfinished(true);
    try {
      search.descend();
      Design first = search.design();
      judge.judge(first, iterate, Double.POSITIVE_INFINITY);
      Iterate assigned = new Iterate(iterate);
      reply =
          new Bounding(lagrangian, withCutoff(), exactCost).run(iterate, STRATEGIES.startRounds());
      search.refine();
      if (!search.design().equals(first)) {
        judge.judge(search.design(), assigned, Double.POSITIVE_INFINITY);
      }
    } catch (CancellationException stopped) {
      lagrangian.assign(search.design());
      judge.keep(FeasibleFlows.on(search.design(), lagrangian));
    }
    // Most of this time was not spent in rounds, so it must not be taken for their length.
    reply.clearRounds();
    FoundDesign best = judge.best();
    return best == null ? reply : reply.addDesigns(best);
  }

  private Branch withCutoff() {
    FoundDesign best = judge.best();
    return best == null
        ? branch
        : branch.toBuilder()
            .setCutoff(Math.min(branch.getCutoff(), best.getCost() * (1 - branch.getGap())))
            .build();
  }
}

package io.maas.assignment;

import io.maas.assignment.flows.ExactCost;
import io.maas.assignment.flows.ExactFlows;
import io.maas.assignment.flows.Rounding;
import io.maas.assignment.flows.StrategyFlow;
import io.maas.assignment.paper.PaperRelaxation;
import io.maas.assignment.strong.StrongRelaxation;
import io.maas.model.BarredArc;
import io.maas.model.Design;
import io.maas.model.Flows;
import io.maas.model.LimitPropagation;
import io.maas.model.Network;
import io.maas.model.Restrictions;
import io.maas.model.StopSignal;
import io.maas.v1.Branch;
import io.maas.v1.BranchReply;
import io.maas.v1.BranchTask;
import io.maas.v1.FoundDesign;
import io.maas.v1.Relaxation;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/** The assignment service for one network. It keeps only caches, and is thread-safe. */
public final class Assigner {
  /** The paper's relaxation opens a service by its load over its capacity, so any load counts. */
  private static final double PAPER_OPEN_FROM = 1e-6;

  private final Network network;
  private final StrongRelaxation strong;
  private final Recent<Design, ExactCost> costs = new Recent<>(10_000);
  private final Recent<Design, Flows> flows = new Recent<>(8);
  private @Nullable PaperRelaxation paper;

  public Assigner(Network network) {
    this.network = network;
    strong = new StrongRelaxation(network);
  }

  /** Does the branch's task. Once told to stop, it soon replies with what it has proven. */
  public BranchReply bound(Branch branch, StopSignal stop) {
    return branch.hasSubtrees()
        ? new SubtreeSearch(network, branch, strong::hasEndState).run(this::boundOne, stop)
        : boundOne(branch, stop);
  }

  /**
   * For one search that must repeat exactly: announces a branch before {@link #bound}. Its reply
   * then depends only on the sequence of these calls and of {@link #applied}.
   */
  public void issued(Branch branch) {
    if (branch.getRelaxation() != Relaxation.RELAXATION_PAPER) {
      strong.issued(branch);
    }
  }

  /** That search has taken in what came of an issued branch. */
  public void applied(Branch branch) {
    strong.applied(branch);
  }

  private BranchReply boundOne(Branch branch, StopSignal stop) {
    long start = System.nanoTime();
    Restrictions restrictions = new Restrictions(network, branch.getLimits());
    BranchReply.Builder reply =
        BranchReply.newBuilder().setLimits(branch.getLimits()).setBound(branch.getBound());
    try {
      if (restrictions.isEmpty() || !LimitPropagation.narrow(network, restrictions)) {
        reply.setBound(Double.POSITIVE_INFINITY);
      } else {
        Branch narrowed =
            network.limits().isEmpty()
                ? branch
                : branch.toBuilder().setLimits(restrictions.toLimits()).build();
        reply.setLimits(narrowed.getLimits());
        if (!restrictions.isSettled()) {
          reply = relax(narrowed, stop);
          restrictions = new Restrictions(network, reply.getLimits());
        }
        if (restrictions.isSettled() && reply.getBound() < branch.getCutoff()) {
          ExactCost exact = exactCost(restrictions.remainder(), stop);
          reply
              .setBound(Math.max(reply.getBound(), exact.bound()))
              .addDesigns(exact.toMessage(true))
              .setUnfinished(false);
        }
      }
    } catch (CancellationException stopped) {
      reply.setUnfinished(true);
    }
    List<FoundDesign> kept =
        reply.getDesignsList().stream()
            .filter(found -> network.keepsLimits(Design.fromBytes(found.getServices())))
            .toList();
    return reply
        .clearDesigns()
        .addAllDesigns(kept)
        .setId(branch.getId())
        .setEstimate(Math.max(reply.getEstimate(), reply.getBound()))
        .setSeconds((System.nanoTime() - start) * 1e-9)
        .build();
  }

  /**
   * The cheapest flows on a design, with whatever carries nobody closed unless it is pinned. The
   * same design and bars always give the same flows.
   *
   * @throws CancellationException once told to stop
   */
  public Flows exactFlows(Design design, List<BarredArc> barred, StopSignal stop) {
    Flows found = flowsOn(design, barred, stop);
    // Where flows tie, idle services could tip the choice, and with it the subsidy.
    return found.design().equals(design) ? found : exactFlows(found.design(), found.barred(), stop);
  }

  private Flows flowsOn(Design design, List<BarredArc> barred, StopSignal stop) {
    Flows known = barred.isEmpty() ? flows.get(design) : null;
    return known != null ? known : solve(design, barred, stop).flows();
  }

  private BranchReply.Builder relax(Branch branch, StopSignal stop) {
    if (branch.getRelaxation() != Relaxation.RELAXATION_PAPER) {
      return strong.work(branch, design -> exactCost(design, stop), stop);
    }
    BranchReply.Builder reply = paper().bound(branch, stop).toBuilder();
    if (branch.getTask() != BranchTask.BRANCH_TASK_BOUND
        && reply.getWarmStart().getOpennessCount() > 0) {
      double[] openness =
          reply.getWarmStart().getOpennessList().stream().mapToDouble(Float::doubleValue).toArray();
      reply.addDesigns(
          exactCost(Rounding.round(network, openness, PAPER_OPEN_FROM), stop).toMessage(false));
    }
    return reply;
  }

  private synchronized PaperRelaxation paper() {
    if (paper == null) {
      paper = new PaperRelaxation(network);
    }
    return paper;
  }

  private ExactCost exactCost(Design design, StopSignal stop) {
    ExactCost known = costs.get(design);
    return known != null ? known : solve(design, List.of(), stop).cost();
  }

  private ExactFlows.Solution solve(Design wanted, List<BarredArc> barred, StopSignal stop) {
    Design design = new Restrictions(network).nearest(wanted);
    // Bars move few travelers, and a search tries many on one design.
    List<StrategyFlow> start =
        barred.isEmpty()
            ? strong.nearStrategies(design, stop)
            : flowsOn(design, List.of(), stop).paths().stream().map(StrategyFlow::of).toList();
    ExactFlows.Solution solution = ExactFlows.solveFrom(network, design, barred, start, stop);
    if (barred.isEmpty()) {
      costs.put(design, solution.cost());
      flows.put(design, solution.flows());
    }
    return solution;
  }
}

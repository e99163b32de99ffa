package io.maas.assignment.strong.heuristics;

import static io.maas.assignment.parameters.HeuristicParameters.HEURISTICS;

import io.maas.assignment.flows.ExactCost;
import io.maas.assignment.flows.Rounding;
import io.maas.assignment.strong.bound.Lagrangian;
import io.maas.assignment.strong.paths.Iterate;
import io.maas.model.Design;
import io.maas.model.Network;
import io.maas.model.Restrictions;
import io.maas.v1.Branch;
import io.maas.v1.BranchReply;
import io.maas.v1.BranchTask;
import io.maas.v1.FoundDesign;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The tasks that look for a cheap design and prove nothing: dives, and searches near a design. */
public final class Heuristics {

  private final Lagrangian lagrangian;
  private final Network network;
  private final Branch branch;
  private final Function<Design, ExactCost> exactCost;

  private @Nullable FoundDesign best;

  public Heuristics(Lagrangian lagrangian, Branch branch, Function<Design, ExactCost> exactCost) {
    this.lagrangian = lagrangian;
    this.branch = branch;
    this.exactCost = exactCost;
    network = lagrangian.routing.network;
  }

  public static boolean isFor(Branch branch) {
    return switch (branch.getTask()) {
      case BRANCH_TASK_DIVE, BRANCH_TASK_IMPROVE, BRANCH_TASK_EXPLORE -> true;
      default -> false;
    };
  }

  public BranchReply.Builder run(Iterate start) {
    try {
      search(start);
    } catch (CancellationException stopped) {
      keep(FeasibleFlows.rounded(lagrangian));
    }
    BranchReply.Builder reply =
        BranchReply.newBuilder().setBound(branch.getBound()).setLimits(branch.getLimits());
    return best == null ? reply : reply.addDesigns(best);
  }

  private void search(Iterate iterate) {
    Iterate guide = new Iterate(iterate);
    Repair repair = new Repair(lagrangian, iterate);
    Restrictions restrictions = new Restrictions(network, branch.getLimits());
    lagrangian.start(iterate, restrictions);
    Design incumbent = Design.fromBytes(branch.getIncumbent());
    double toBeat = branch.getIncumbentCost();
    SplittableRandom random = new SplittableRandom(branch.getId());
    if (branch.getTask() == BranchTask.BRANCH_TASK_DIVE) {
      if (new Dive(lagrangian, restrictions, () -> 0).descend(toBeat)) {
        judge(repair.of(Rounding.round(network, iterate.openness, 0.5)), iterate, toBeat);
      }
    } else if (branch.getTask() == BranchTask.BRANCH_TASK_IMPROVE) {
      LocalSearch.Trial trial = improve(incumbent, iterate, guide);
      judge(trial.design(), trial.iterate(), toBeat);
    } else if (isHard() && random.nextDouble() >= HEURISTICS.restartShare()) {
      searchAround(incumbent, toBeat, guide, random);
    } else {
      new Dive(
              lagrangian,
              restrictions,
              () -> random.nextDouble(-HEURISTICS.noise(), HEURISTICS.noise()))
          .descend(Double.POSITIVE_INFINITY);
      LocalSearch.Trial trial =
          improve(repair.of(Rounding.round(network, iterate.openness, 0.5)), iterate, guide);
      judge(trial.design(), trial.iterate(), isHard() ? Double.POSITIVE_INFINITY : toBeat);
      if (isHard()) {
        cross(incumbent, guide, random);
      }
    }
  }

  private boolean isHard() {
    return branch.getBoundedBranches() >= HEURISTICS.neighborhoodFrom();
  }

  /** Searches around the design just found, then where it and the incumbent differ (crossover). */
  private void cross(Design incumbent, Iterate guide, SplittableRandom random) {
    if (best == null) {
      return;
    }
    searchAround(Design.fromBytes(best.getServices()), best.getCost(), new Iterate(guide), random);
    Design found = Design.fromBytes(best.getServices());
    for (int service = 0; service < network.services().size(); service++) {
      int parents = (found.opens(service) ? 1 : 0) + (incumbent.opens(service) ? 1 : 0);
      guide.openness[service] = (guide.openness[service] + parents) / 3;
    }
    boolean better = best.getCost() < branch.getIncumbentCost();
    searchAround(
        better ? found : incumbent,
        better ? best.getCost() : branch.getIncumbentCost(),
        guide,
        random);
  }

  private LocalSearch.Trial improve(Design design, Iterate start, Iterate guide) {
    return new LocalSearch(lagrangian, guide.openness).improve(design, start, closesGap());
  }

  /** A cost that would end the search. */
  private double closesGap() {
    return branch.getBound() / (1 - (1 - 2 * HEURISTICS.costSlack()) * branch.getGap());
  }

  private void searchAround(Design design, double cost, Iterate guide, SplittableRandom random) {
    if (best == null || best.getCost() > closesGap()) {
      new NeighborhoodSearch(lagrangian, (found, start) -> judge(found, start, cost))
          .around(design, cost, guide, random);
    }
  }

  /** A cost that the design is sure to reach; infinite once it proves no cheaper than the limit. */
  double judge(Design design, Iterate start, double limit) {
    lagrangian.start(start, Restrictions.only(network, design));
    for (int round = 0; round < HEURISTICS.designRounds(); round++) {
      double bound = lagrangian.round(HEURISTICS.designSteps()).bound();
      if (bound >= limit) {
        return Double.POSITIVE_INFINITY;
      }
      FoundDesign found = FeasibleFlows.on(design, lagrangian);
      if (found.getCost() - bound <= HEURISTICS.costSlack() * branch.getGap() * bound) {
        return keep(found);
      }
    }
    return keep(exactCost.apply(design).toMessage(false));
  }

  /** The cheapest design so far that keeps the limits. */
  @Nullable FoundDesign best() {
    return best;
  }

  double keep(FoundDesign found) {
    if (network.keepsLimits(Design.fromBytes(found.getServices()))
        && (best == null || found.getCost() < best.getCost())) {
      best = found;
    }
    return found.getCost();
  }
}

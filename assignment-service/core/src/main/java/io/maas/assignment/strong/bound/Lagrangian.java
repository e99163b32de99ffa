package io.maas.assignment.strong.bound;

import static io.maas.assignment.parameters.BoundParameters.BOUND;
import static io.maas.assignment.parameters.StrategyParameters.STRATEGIES;

import io.maas.assignment.strong.paths.Fixings;
import io.maas.assignment.strong.paths.Groups;
import io.maas.assignment.strong.paths.Iterate;
import io.maas.assignment.strong.paths.PathPool;
import io.maas.assignment.strong.paths.RoutingGraph;
import io.maas.assignment.strong.paths.Subproblem;
import io.maas.assignment.strong.primaldual.DesignProjection;
import io.maas.assignment.strong.primaldual.PrimalDual;
import io.maas.assignment.strong.primaldual.Residuals;
import io.maas.model.Decision;
import io.maas.model.Design;
import io.maas.model.Restrictions;
import io.maas.model.StopSignal;
import io.maas.model.util.WorkerPool;
import io.maas.v1.Phase;
import java.util.Arrays;

/**
 * Works on one iterate in rounds: steps over the pools, then a path search that adds to the pools
 * and proves a bound. Holds large scratch arrays, so it is reused, by one caller at a time.
 */
public final class Lagrangian {

  /**
   * One round's outcome.
   *
   * @param value the Lagrangian function at the round's end point, an estimate of the relaxation's
   *     value
   * @param error about how much more the bound could rise
   */
  public record Round(ReducedCosts reducedCosts, double value, double error) {
    public double bound() {
      return reducedCosts.bound();
    }
  }

  public final RoutingGraph routing;
  public final Groups groups;

  private final Subproblem subproblem;
  private final PrimalDual primalDual;
  private final double[] unassigned;
  private Iterate iterate;
  private Fixings fixings;
  private WorkerPool workers = new WorkerPool(1);
  private StopSignal stop = StopSignal.NEVER;

  public Lagrangian(RoutingGraph routing, Groups groups) {
    this.routing = routing;
    this.groups = groups;
    subproblem = Subproblem.of(routing, groups);
    primalDual = new PrimalDual(routing, groups);
    unassigned = new double[groups.count()];
    iterate = new Iterate(routing, groups);
    fixings = new Fixings(routing.network, new Restrictions(routing.network));
  }

  /** From now on works with these workers, and throws a CancellationException once told to stop. */
  public void runOn(WorkerPool newWorkers, StopSignal newStop) {
    workers = newWorkers;
    stop = newStop;
  }

  public WorkerPool workers() {
    return workers;
  }

  public StopSignal stop() {
    return stop;
  }

  public Iterate iterate() {
    return iterate;
  }

  /** Goes on from an iterate, which it will change, within a branch that is not empty. */
  public void start(Iterate from, Restrictions branch) {
    iterate = from;
    Arrays.fill(
        unassigned, Arrays.stream(from.pools).allMatch(pool -> pool.paths.length == 0) ? 1 : 0);
    restrict(branch);
    if (iterate.primalWeight == 0) {
      iterate.primalWeight = meanPathCost();
    }
  }

  /**
   * Leaves the iterate at hand for a new one on a fixed design, in which each group takes its
   * cheapest choice at the same multipliers. This is quick, and is done even if told to stop.
   */
  public void assign(Design design) {
    Iterate assigned = new Iterate(routing, groups);
    System.arraycopy(iterate.multipliers, 0, assigned.multipliers, 0, assigned.multipliers.length);
    StopSignal signal = stop;
    stop = StopSignal.NEVER;
    start(assigned, Restrictions.only(routing.network, design));
    stop = signal;
  }

  /** Narrows the branch, and finds new paths for the travelers who lose theirs. */
  public void restrict(Restrictions branch) {
    fixings = new Fixings(routing.network, branch);
    subproblem.restrict(fixings);
    double[] evenWeights = new double[routing.fixedCosts.length];
    Arrays.fill(evenWeights, 1);
    DesignProjection projection = new DesignProjection(fixings, evenWeights);
    for (Decision decision : routing.network.decisions()) {
      projection.project(decision, iterate.openness);
    }
    for (int resource = 0; resource < routing.resources.length; resource++) {
      if (fixings.closed[routing.resources[resource].service()]) {
        iterate.multipliers[resource] = 0;
      }
    }
    for (int i = 0; i < iterate.limitMultipliers.length; i++) {
      if (!fixings.leavesFree(routing.network.limits().get(i))) {
        iterate.limitMultipliers[i] = 0;
      }
    }
    boolean[] free = routing.waits.free(fixings);
    workers.run(
        workers.size(),
        (block, member) -> {
          for (int group = firstOf(block); group < firstOf(block + 1); group++) {
            iterate.pools[group] = withFreeLinkings(withOpenPaths(group), free);
          }
        });
    if (Arrays.stream(unassigned).anyMatch(share -> share > 0)) {
      search(false);
    }
  }

  private int firstOf(int block) {
    return (int) ((long) groups.count() * block / workers.size());
  }

  private PathPool withOpenPaths(int group) {
    PathPool pool = iterate.pools[group];
    long kept = 0;
    for (int path = 0; path < pool.paths.length; path++) {
      boolean open = true;
      for (int linking : pool.paths[path].linkings) {
        open &= !fixings.closed[routing.linkingServices[linking]];
      }
      kept |= open ? 1L << path : 0;
      unassigned[group] += open ? 0 : pool.shares[path];
    }
    return pool.keeping(kept);
  }

  private PathPool withFreeLinkings(PathPool pool, boolean[] free) {
    int count = 0;
    for (int linking : pool.linkings) {
      count += free[routing.waits.limitOf(linking)] ? 1 : 0;
    }
    if (count == pool.linkings.length) {
      return pool;
    }
    int[] linkings = new int[count];
    double[] multipliers = new double[count];
    for (int i = pool.linkings.length - 1; i >= 0; i--) {
      if (free[routing.waits.limitOf(pool.linkings[i])]) {
        linkings[--count] = pool.linkings[i];
        multipliers[count] = pool.linkingMultipliers[i];
      }
    }
    return pool.withMultipliers(linkings, multipliers);
  }

  /** The steps of a round alone, which find no path and prove nothing. */
  public Residuals step(int steps) {
    stop.throwIfRaised();
    Residuals residuals = primalDual.run(iterate, fixings, steps, workers);
    if (!choosesStrategies()) {
      adaptWeight(residuals);
    }
    return residuals;
  }

  public Round round(int steps) {
    Residuals residuals = step(steps);
    ReducedCosts reducedCosts = search();
    stop.noteRound(Phase.PHASE_UNSPECIFIED);
    double regret = Math.max(0, residuals.value - reducedCosts.bound());
    if (choosesStrategies()) {
      balanceErrors(residuals.complementarity, regret);
    }
    return new Round(reducedCosts, residuals.value, regret + residuals.complementarity);
  }

  private boolean choosesStrategies() {
    return routing.waits.exist() && !fixings.isSettled();
  }

  /**
   * Many strategies nearly tie, and new ones evade multipliers that move far. So the multipliers
   * move only as fast as it takes to keep the broken constraints in step with the travelers'
   * regret.
   */
  private void balanceErrors(double complementarity, double regret) {
    if (complementarity + regret > 0) {
      double factor = Math.sqrt(complementarity / (STRATEGIES.errorBalance() * regret));
      double weight = iterate.primalWeight * Math.max(0.25, Math.min(2, factor));
      double scale = meanPathCost();
      iterate.primalWeight =
          Math.max(STRATEGIES.minWeight() * scale, Math.min(BOUND.maxWeight() * scale, weight));
    }
  }

  /** Adds each group's cheapest path at the current multipliers, which proves a bound. */
  public ReducedCosts search() {
    return new ReducedCosts(routing, groups, iterate, fixings, search(true));
  }

  /** Balances the two sides as PDLP does (Applegate et al., 2021), within safe limits. */
  private void adaptWeight(Residuals residuals) {
    if (residuals.primalMove > 0 && residuals.dualMove > 0) {
      double balanced = BOUND.weightBias() * Math.sqrt(residuals.dualMove / residuals.primalMove);
      double weight =
          iterate.primalWeight * Math.pow(balanced / iterate.primalWeight, BOUND.weightSmoothing());
      double scale = meanPathCost();
      iterate.primalWeight =
          Math.max(BOUND.minWeight() * scale, Math.min(BOUND.maxWeight() * scale, weight));
    }
  }

  /**
   * What travelers save by the services, at the iterate with this value. Where few ride, that is a
   * sliver of the value, and the scale on which designs differ.
   */
  double travelersGain(double value) {
    double gain = fixedCost() - value;
    for (int group = 0; group < groups.count(); group++) {
      gain += groups.demands[group] * groups.fallbackCosts[group];
    }
    return gain;
  }

  private double fixedCost() {
    double cost = 0;
    for (int variable = 0; variable < routing.fixedCosts.length; variable++) {
      cost += iterate.openness[variable] * routing.fixedCosts[variable];
    }
    return cost;
  }

  /** What a traveler with a path costs, fixed costs included; 1 if that gives no scale. */
  private double meanPathCost() {
    double cost = 0;
    double travelers = 0;
    for (int group = 0; group < groups.count(); group++) {
      if (iterate.pools[group].paths.length > 0) {
        cost += groups.demands[group] * iterate.pools[group].paths[0].cost;
        travelers += groups.demands[group];
      }
    }
    cost += fixedCost();
    return cost > 0 && travelers > 0 ? cost / travelers : 1;
  }

  private double search(boolean all) {
    double[] costs = new double[subproblem.prepare(iterate.multipliers, workers.size())];
    workers.run(
        costs.length,
        (task, member) -> {
          if (!stop.isRaised()) {
            costs[task] = subproblem.search(task, member, iterate, unassigned, all);
          }
        });
    stop.throwIfRaised();
    double total = 0;
    for (double cost : costs) {
      total += cost;
    }
    return total;
  }
}

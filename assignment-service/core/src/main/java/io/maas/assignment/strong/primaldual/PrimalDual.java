package io.maas.assignment.strong.primaldual;

import static io.maas.assignment.parameters.BoundParameters.BOUND;

import io.maas.assignment.strong.paths.Fixings;
import io.maas.assignment.strong.paths.Groups;
import io.maas.assignment.strong.paths.Iterate;
import io.maas.assignment.strong.paths.PathPool;
import io.maas.assignment.strong.paths.RoutingGraph;
import io.maas.model.Decision;
import io.maas.model.util.WorkerPool;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Solves the relaxation over the pooled paths by primal-dual hybrid gradient steps, with the
 * diagonal step sizes of Pock and Chambolle (2011). A step costs one pass over the pools.
 */
public final class PrimalDual {

  /** Of the total demand. Keeps the step of a service that no path uses finite. */
  private static final double LEAST_COLUMN = 1e-6;

  private final RoutingGraph routing;
  private final Groups groups;
  private final CapacityConstraints capacities;
  private final LimitConstraints limits;
  private final List<GroupBlock> allBlocks = new ArrayList<>();
  private final int[][] variablesOf;
  private final double[] costs;
  private final double[] columns;
  private final double[] multiplierSums;
  private final double[] stepped;
  private final double[] extrapolated;
  private final double[] loads;
  private GroupBlock[] blocks = {};

  public PrimalDual(RoutingGraph routing, Groups groups) {
    this.routing = routing;
    this.groups = groups;
    capacities = new CapacityConstraints(routing);
    limits = new LimitConstraints(routing);
    costs = routing.fixedCosts;
    variablesOf =
        routing.network.decisions().stream().map(Decision::variables).toArray(int[][]::new);
    columns = new double[routing.waits.extendedCount()];
    multiplierSums = new double[columns.length];
    stepped = new double[costs.length];
    extrapolated = new double[columns.length];
    loads = new double[routing.resources.length];
  }

  /** Takes one round of steps from the iterate, and writes the end point back. */
  public Residuals run(Iterate iterate, Fixings fixings, int steps, WorkerPool workers) {
    load(iterate, fixings, workers);
    double[] start = iterate.openness.clone();
    DesignProjection projection = new DesignProjection(fixings, columns);
    LevelStep levels = new LevelStep(routing.waits, fixings, columns);
    List<Decision> undecided = undecided(fixings);
    System.arraycopy(start, 0, extrapolated, 0, start.length);
    for (int step = 0; step < steps; step++) {
      HalpernWeights halpern = step == steps - 1 ? HalpernWeights.PLAIN : HalpernWeights.at(step);
      sumMultipliers();
      for (Decision decision : undecided) {
        stepDesign(decision, iterate, start, projection, levels, halpern);
      }
      routing.waits.sumLevels(extrapolated);
      workers.run(
          blocks.length, (block, member) -> blocks[block].step(capacities, extrapolated, halpern));
      sumLoads();
      capacities.step(loads, extrapolated, halpern);
      limits.step(extrapolated, halpern);
    }
    return store(iterate, start, levels, workers);
  }

  private List<Decision> undecided(Fixings fixings) {
    List<Decision> undecided = new ArrayList<>();
    for (Decision decision : routing.network.decisions()) {
      boolean free = false;
      for (int service = decision.firstService(); service < decision.endService(); service++) {
        free |= fixings.free[service];
      }
      if (free) {
        undecided.add(decision);
      }
    }
    return undecided;
  }

  private void load(Iterate iterate, Fixings fixings, WorkerPool workers) {
    int[] cuts = cutIntoBlocks(iterate.pools, workers.size());
    double[][] parts = new double[cuts.length - 1][];
    workers.run(
        parts.length,
        (block, member) -> parts[block] = iterate.loads(groups, cuts[block], cuts[block + 1]));
    for (int block = 1; block < parts.length; block++) {
      add(parts[0], parts[block], parts[0].length);
    }
    capacities.choose(iterate, fixings, parts[0]);
    while (allBlocks.size() < cuts.length - 1) {
      allBlocks.add(new GroupBlock(routing, groups));
    }
    blocks = allBlocks.subList(0, cuts.length - 1).toArray(new GroupBlock[0]);
    LinkingRows.Start start =
        new LinkingRows.Start(
            withLevels(iterate), routing.waits.free(fixings), iterate.primalWeight);
    workers.run(
        blocks.length,
        (block, member) ->
            blocks[block].load(
                iterate, cuts[block], cuts[block + 1], start, capacities.resourceRows));
    Arrays.fill(columns, LEAST_COLUMN * routing.totalDemand);
    double[] rowTravelers = new double[capacities.count()];
    for (GroupBlock block : blocks) {
      add(columns, block.linkings.travelers, columns.length);
      add(rowTravelers, block.rowTravelers, rowTravelers.length);
    }
    capacities.scale(rowTravelers, fixings.free, iterate.primalWeight, columns);
    limits.load(iterate, fixings, columns);
  }

  /** The first group of each block, and the end of the last, so that all have about equal work. */
  private static int[] cutIntoBlocks(PathPool[] pools, int threads) {
    long paths = 0;
    for (PathPool pool : pools) {
      paths += pool.paths.length;
    }
    int[] cuts = new int[(int) Math.max(1, Math.min(threads, paths / BOUND.pathsPerThread())) + 1];
    long passed = 0;
    int group = 0;
    for (int block = 1; block < cuts.length - 1; block++) {
      while (passed < paths * block / (cuts.length - 1)) {
        passed += pools[group++].paths.length;
      }
      cuts[block] = group;
    }
    cuts[cuts.length - 1] = pools.length;
    return cuts;
  }

  private void stepDesign(
      Decision decision,
      Iterate iterate,
      double[] start,
      DesignProjection projection,
      LevelStep levels,
      HalpernWeights halpern) {
    double[] openness = iterate.openness;
    int[] variables = variablesOf[decision.index()];
    for (int variable : variables) {
      stepped[variable] = costs[variable] - multiplierSums[variable];
    }
    if (levels.isFor(decision)) {
      levels.take(decision, openness, iterate.primalWeight, stepped);
    } else {
      for (int variable : variables) {
        stepped[variable] =
            openness[variable] - stepped[variable] / (iterate.primalWeight * columns[variable]);
      }
      projection.project(decision, stepped);
    }
    for (int variable : variables) {
      extrapolated[variable] = 2 * stepped[variable] - openness[variable];
      openness[variable] = halpern.of(stepped[variable], openness[variable], start[variable]);
    }
  }

  private Residuals store(Iterate iterate, double[] start, LevelStep levels, WorkerPool workers) {
    double[] openness = withLevels(iterate);
    Residuals[] parts = new Residuals[blocks.length];
    workers.run(
        blocks.length,
        (block, member) -> parts[block] = blocks[block].store(iterate, openness, capacities));
    Residuals residuals = new Residuals();
    for (Residuals part : parts) {
      residuals.add(part);
    }
    sumLoads();
    capacities.store(iterate, loads, residuals);
    limits.store(iterate, residuals);
    sumMultipliers();
    for (int service = 0; service < costs.length; service++) {
      double moved = iterate.openness[service] - start[service];
      boolean byLevel =
          service < routing.serviceCount() && levels.isFor(routing.network.decisionOf(service));
      residuals.primalMove += byLevel ? 0 : columns[service] * moved * moved;
      residuals.value += iterate.openness[service] * (costs[service] - multiplierSums[service]);
    }
    for (Decision line : routing.network.decisions()) {
      residuals.primalMove += levels.distance(line, iterate.openness, start);
    }
    for (int group = 0; group < groups.count(); group++) {
      residuals.value += groups.demands[group] * groups.fallbackCosts[group];
    }
    return residuals;
  }

  private double[] withLevels(Iterate iterate) {
    double[] openness = Arrays.copyOf(iterate.openness, columns.length);
    routing.waits.sumLevels(openness);
    return openness;
  }

  private void sumMultipliers() {
    System.arraycopy(
        blocks[0].linkings.multiplierSums, 0, multiplierSums, 0, multiplierSums.length);
    for (int block = 1; block < blocks.length; block++) {
      add(multiplierSums, blocks[block].linkings.multiplierSums, multiplierSums.length);
    }
    routing.waits.spreadLevels(multiplierSums);
    capacities.addMultiplierSums(multiplierSums);
    limits.addMultiplierSums(multiplierSums);
  }

  private void sumLoads() {
    System.arraycopy(blocks[0].loads, 0, loads, 0, capacities.count());
    for (int block = 1; block < blocks.length; block++) {
      add(loads, blocks[block].loads, capacities.count());
    }
  }

  private static void add(double[] sums, double[] terms, int count) {
    for (int i = 0; i < count; i++) {
      sums[i] += terms[i];
    }
  }
}

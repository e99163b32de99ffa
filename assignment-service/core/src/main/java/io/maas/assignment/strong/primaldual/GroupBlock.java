package io.maas.assignment.strong.primaldual;

import static io.maas.assignment.parameters.BoundParameters.BOUND;
import static io.maas.model.Network.NONE;

import io.maas.assignment.strong.paths.Groups;
import io.maas.assignment.strong.paths.Iterate;
import io.maas.assignment.strong.paths.Path;
import io.maas.assignment.strong.paths.PathPool;
import io.maas.assignment.strong.paths.RoutingGraph;
import io.maas.model.util.IntList;
import java.util.Arrays;

/**
 * The shares and own multipliers of a run of groups, laid flat for one round of steps on one
 * thread.
 */
final class GroupBlock {

  final LinkingRows linkings;

  /**
   * By capacity constraint: the load at the extrapolated shares, and the travelers on its paths.
   */
  final double[] loads;

  final double[] rowTravelers;
  private final Groups groups;
  private final Shares shares = new Shares();
  private final Incidence capacityRows;
  private final IntList members = new IntList();
  private final double[] columnSums = new double[PathPool.MAX_PATHS];

  GroupBlock(RoutingGraph routing, Groups groups) {
    this.groups = groups;
    linkings = LinkingRows.of(routing);
    capacityRows = new Incidence(routing.hasWeights);
    loads = new double[routing.resources.length];
    rowTravelers = new double[loads.length];
  }

  /** Lays out the groups from {@code first} up to {@code end}. */
  void load(Iterate iterate, int first, int end, LinkingRows.Start start, int[] resourceRows) {
    linkings.clear();
    shares.clear();
    capacityRows.clear();
    members.clear();
    Arrays.fill(rowTravelers, 0);
    for (int group = first; group < end; group++) {
      PathPool pool = iterate.pools[group];
      if (!pool.isEmpty()) {
        members.add(group);
        Arrays.fill(columnSums, 0, pool.paths.length, 0);
        linkings.add(pool, groups.demands[group], shares.size(), start, columnSums);
        addPaths(group, pool, iterate.primalWeight, resourceRows);
      }
    }
    shares.begin();
    linkings.active.begin();
  }

  private void addPaths(int group, PathPool pool, double primalWeight, int[] resourceRows) {
    double demand = groups.demands[group];
    for (int number = 0; number < pool.paths.length; number++) {
      Path path = pool.paths[number];
      for (int i = 0; i < path.resources.length; i++) {
        int row = resourceRows[path.resources[i]];
        if (row != NONE) {
          capacityRows.add(shares.size(), row, path.load(i));
          rowTravelers[row] += demand * path.riders * path.load(i);
          columnSums[number] += path.load(i);
        }
      }
      shares.add(
          path.cost - groups.fallbackCosts[group],
          pool.shares[number],
          1 / (primalWeight * Math.max(1, columnSums[number])),
          demand,
          path.riders);
    }
    shares.endGroup(pool.paths.length);
  }

  /**
   * Moves the shares against the multipliers, then the groups' own multipliers against the new
   * shares.
   */
  void step(CapacityConstraints capacities, double[] extrapolatedOpenness, HalpernWeights halpern) {
    addMultipliers(capacities);
    shares.step(halpern);
    loadRows(capacities);
    linkings.step(extrapolatedOpenness, halpern);
  }

  private void addMultipliers(CapacityConstraints capacities) {
    capacityRows.addToPaths(capacities.multipliers, shares.resetRiderCosts());
    linkings.addToPaths(shares.withBaseCosts());
  }

  private void loadRows(CapacityConstraints capacities) {
    Arrays.fill(loads, 0, capacities.count(), 0);
    linkings.load(shares.extrapolated());
    capacityRows.addToRows(shares.flows(), loads);
  }

  /** Writes the pools back, and leaves the true loads in {@link #loads}. */
  Residuals store(Iterate iterate, double[] openness, CapacityConstraints capacities) {
    Residuals residuals = new Residuals();
    addMultipliers(capacities);
    shares.finish(residuals, iterate.primalWeight);
    loadRows(capacities);
    linkings.active.finish(residuals, openness, iterate.primalWeight);
    int firstPath = 0;
    for (int member = 0; member < members.size(); member++) {
      PathPool pool = iterate.pools[members.get(member)];
      iterate.pools[members.get(member)] =
          linkings.withMultipliers(
              member, withShares(pool, shares.copy(firstPath, pool.paths.length)));
      firstPath += pool.paths.length;
    }
    return residuals;
  }

  private static PathPool withShares(PathPool pool, double[] moved) {
    byte[] idle = new byte[moved.length];
    long kept = 0;
    for (int path = 0; path < moved.length; path++) {
      idle[path] = (byte) (moved[path] > 0 ? 0 : pool.idleRounds[path] + 1);
      kept |= idle[path] < BOUND.maxIdleRounds() ? 1L << path : 0;
    }
    return new PathPool(pool.paths, moved, idle, pool.linkings, pool.linkingMultipliers)
        .keeping(kept);
  }
}

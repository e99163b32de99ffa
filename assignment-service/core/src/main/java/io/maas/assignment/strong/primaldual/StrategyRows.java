package io.maas.assignment.strong.primaldual;

import static io.maas.assignment.parameters.BoundParameters.BOUND;
import static io.maas.model.Network.NONE;

import io.maas.assignment.strong.paths.Path;
import io.maas.assignment.strong.paths.PathPool;
import io.maas.assignment.strong.paths.RoutingGraph;
import io.maas.assignment.strong.paths.WaitLinkings;
import io.maas.model.util.DoubleList;
import io.maas.model.util.IntList;
import java.util.Arrays;

/**
 * The linking rows of strategies. One that waits for a line at some rank counts in that row of the
 * line's chain and in all before it. Only that last row is listed for it, and running sums along
 * the chains do the rest.
 */
final class StrategyRows extends LinkingRows {
  private final WaitLinkings waits;
  private final Incidence incidence = new Incidence(true);

  // By row that takes part.
  private final IntList linkings = new IntList();

  /** 1 if the row before it is of the same chain, and else 0. */
  private final DoubleList joined = new DoubleList();

  private double[] paid = {};

  // By group, and one more.
  private final IntList firstRows = new IntList();

  // Scratch by linking constraint, clear between groups.
  private final double[] multipliers;
  private final double[] coefficients;
  private final double[] shares;

  /** The last row that takes part, up to this one in its chain, and how many do. */
  private final int[] lastRows;

  private final int[] rowCounts;

  /** At the start of a chain that the group touches: the last constraint that it does. */
  private final int[] tops;

  private final IntList chains = new IntList();
  private final IntList keptLinkings = new IntList();
  private final DoubleList keptMultipliers = new DoubleList();

  StrategyRows(RoutingGraph routing) {
    super(routing);
    waits = routing.waits;
    multipliers = new double[routing.linkingServices.length];
    coefficients = new double[multipliers.length];
    shares = new double[multipliers.length];
    lastRows = new int[multipliers.length];
    rowCounts = new int[multipliers.length];
    tops = new int[multipliers.length];
    Arrays.fill(tops, NONE);
  }

  @Override
  void clear() {
    super.clear();
    incidence.clear();
    linkings.clear();
    joined.clear();
    firstRows.clear();
    firstRows.add(0);
  }

  @Override
  void add(PathPool pool, double demand, int firstPath, Start start, double[] columnSums) {
    chains.clear();
    for (int i = 0; i < pool.linkings.length; i++) {
      touch(pool.linkings[i]);
      multipliers[pool.linkings[i]] = pool.linkingMultipliers[i];
    }
    for (int path = 0; path < pool.paths.length; path++) {
      Path strategy = pool.paths[path];
      for (int i = 0; i < strategy.linkings.length; i++) {
        touch(strategy.linkings[i]);
        coefficients[strategy.linkings[i]] += strategy.linkingShare(i);
        shares[strategy.linkings[i]] += strategy.linkingShare(i) * pool.shares[path];
      }
    }
    for (int i = 0; i < chains.size(); i++) {
      addChain(chains.get(i), demand, start);
    }
    for (int path = 0; path < pool.paths.length; path++) {
      Path strategy = pool.paths[path];
      for (int i = 0; i < strategy.linkings.length; i++) {
        int linking = strategy.linkings[i];
        if (lastRows[linking] != NONE) {
          incidence.add(firstPath + path, lastRows[linking], strategy.linkingShare(i));
          columnSums[path] += strategy.linkingShare(i) * rowCounts[linking];
        }
      }
    }
    firstRows.add(linkings.size());
  }

  private void touch(int linking) {
    int chain = waits.chainStart(linking);
    if (tops[chain] == NONE) {
      chains.add(chain);
    }
    tops[chain] = Math.max(tops[chain], linking);
  }

  private void addChain(int chain, double demand, Start start) {
    int top = tops[chain];
    tops[chain] = NONE;
    for (int linking = top - 1; linking >= chain; linking--) {
      coefficients[linking] += coefficients[linking + 1];
      shares[linking] += shares[linking + 1];
    }
    int last = NONE;
    int count = 0;
    for (int linking = chain; linking <= top; linking++) {
      int limit = waits.limitOf(linking);
      double multiplier = multipliers[linking];
      double slack = start.openness()[limit] - shares[linking];
      multiplierSums[limit] += demand * multiplier;
      if (start.free()[limit]
          && (multiplier > 0 || (coefficients[linking] > 0 && slack <= BOUND.inactiveSlack()))) {
        joined.add(last == NONE ? 0 : 1);
        linkings.add(linking);
        last =
            active.add(
                limit, multiplier, start.primalWeight() / (coefficients[linking] + 1), demand);
        travelers[limit] += demand;
        count++;
      }
      lastRows[linking] = last;
      rowCounts[linking] = count;
      multipliers[linking] = 0;
      coefficients[linking] = 0;
      shares[linking] = 0;
    }
  }

  @Override
  void addToPaths(double[] costs) {
    int count = linkings.size();
    if (paid.length < count) {
      paid = new double[2 * count];
    }
    double[] own = active.multipliers();
    double[] join = joined.items();
    double sum = 0;
    for (int row = 0; row < count; row++) {
      sum = own[row] + join[row] * sum;
      paid[row] = sum;
    }
    incidence.addToPaths(paid, costs);
  }

  @Override
  void load(double[] pathShares) {
    double[] byRow = active.shares();
    incidence.addToRows(pathShares, byRow);
    double[] join = joined.items();
    double later = 0;
    for (int row = byRow.length - 1; row >= 0; row--) {
      byRow[row] += later;
      later = join[row] * byRow[row];
    }
  }

  @Override
  PathPool withMultipliers(int position, PathPool pool) {
    keptLinkings.clear();
    keptMultipliers.clear();
    for (int row = firstRows.get(position); row < firstRows.get(position + 1); row++) {
      if (active.multipliers()[row] > 0) {
        keptLinkings.add(linkings.get(row));
        keptMultipliers.add(active.multipliers()[row]);
      }
    }
    return pool.withMultipliers(keptLinkings.toArray(), keptMultipliers.toArray());
  }
}

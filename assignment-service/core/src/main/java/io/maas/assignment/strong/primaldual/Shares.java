package io.maas.assignment.strong.primaldual;

import io.maas.model.util.DoubleList;
import io.maas.model.util.IntList;
import java.util.Arrays;

/** The shares on the paths of a run of groups, and the step that moves them. */
final class Shares {
  // By path.
  private final DoubleList baseCosts = new DoubleList();
  private final DoubleList shares = new DoubleList();
  private final DoubleList steps = new DoubleList();
  private final DoubleList demands = new DoubleList();
  private final DoubleList riders = new DoubleList();
  private double[] starts = {};
  private double[] costs = {};
  private double[] moved = {};
  private double[] flows = {};

  /** The first path and the end of each group that has several, in turn. */
  private final IntList simplexBlocks = new IntList();

  void clear() {
    baseCosts.clear();
    shares.clear();
    steps.clear();
    demands.clear();
    riders.clear();
    simplexBlocks.clear();
  }

  int size() {
    return shares.size();
  }

  /** The cost is relative to the group's fallback. */
  void add(double baseCost, double share, double step, double demand, double rider) {
    riders.add(rider);
    baseCosts.add(baseCost);
    shares.add(share);
    steps.add(step);
    demands.add(demand);
  }

  /** Makes the last paths added one group's. */
  void endGroup(int paths) {
    if (paths > 1) {
      simplexBlocks.add(size() - paths);
      simplexBlocks.add(size());
    }
  }

  void begin() {
    starts = shares.toArray();
    costs = new double[size()];
    moved = new double[size()];
    flows = new double[size()];
  }

  /** Zeros, for the caller to add what each rider pays in multipliers to before a step. */
  double[] resetRiderCosts() {
    Arrays.fill(costs, 0);
    return costs;
  }

  /** After that: the costs per traveler, for the caller to add the linking multipliers to. */
  double[] withBaseCosts() {
    double[] base = baseCosts.items();
    double[] rider = riders.items();
    for (int path = 0; path < costs.length; path++) {
      costs[path] = base[path] + rider[path] * costs[path];
    }
    return costs;
  }

  /** After a step: the shares, carried as far again as they moved. */
  double[] extrapolated() {
    return moved;
  }

  /** The same in travelers. */
  double[] flows() {
    return flows;
  }

  void step(HalpernWeights halpern) {
    double[] share = shares.items();
    double[] step = steps.items();
    double[] demand = demands.items();
    double[] rider = riders.items();
    for (int path = 0; path < moved.length; path++) {
      moved[path] = share[path] - step[path] * costs[path];
    }
    for (int i = 0; i < simplexBlocks.size(); i += 2) {
      projectOntoSimplex(simplexBlocks.get(i), simplexBlocks.get(i + 1), step);
    }
    for (int path = 0; path < moved.length; path++) {
      double stepped = positivePart(moved[path]) - positivePart(moved[path] - 1);
      moved[path] = 2 * stepped - share[path];
      flows[path] = moved[path] * demand[path] * rider[path];
      share[path] = halpern.of(stepped, share[path], starts[path]);
    }
  }

  /**
   * Adds one cost to all of a group's paths, so that its shares sum to 1 at most (Michelot, 1986).
   */
  private void projectOntoSimplex(int first, int end, double[] step) {
    double excess = 0;
    while (true) {
      double total = -1;
      double slope = 0;
      for (int path = first; path < end; path++) {
        double share = moved[path] - excess * step[path];
        total += positivePart(share);
        slope += share > 0 ? step[path] : 0;
      }
      double next = excess + total / slope;
      if (total <= DesignProjection.CLOSE_ENOUGH || next <= excess) {
        break;
      }
      excess = next;
    }
    for (int path = first; excess > 0 && path < end; path++) {
      moved[path] -= excess * step[path];
    }
  }

  /** Exact, and quicker than Math.max, which minds NaN and the sign of zero. */
  static double positivePart(double value) {
    return (value + Math.abs(value)) * 0.5;
  }

  /**
   * Adds to the residuals at the current costs, and leaves the true shares as the extrapolated
   * ones.
   */
  void finish(Residuals residuals, double primalWeight) {
    for (int path = 0; path < moved.length; path++) {
      double distance = shares.get(path) - starts[path];
      moved[path] = shares.get(path);
      flows[path] = moved[path] * demands.get(path) * riders.get(path);
      residuals.primalMove +=
          demands.get(path) * distance * distance / (steps.get(path) * primalWeight);
      residuals.value += moved[path] * demands.get(path) * costs[path];
    }
  }

  double[] copy(int first, int count) {
    return Arrays.copyOfRange(shares.items(), first, first + count);
  }
}

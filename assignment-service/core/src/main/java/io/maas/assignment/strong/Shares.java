package io.maas.assignment.strong;

import java.util.Arrays;

/** The shares on the routes of a run of groups, and the step that moves them. */
final class Shares {
  // By route.
  private final DoubleList baseCosts = new DoubleList();
  private final DoubleList shares = new DoubleList();
  private final DoubleList steps = new DoubleList();
  private final DoubleList demands = new DoubleList();
  private double[] starts = {};
  private double[] costs = {};
  private double[] moved = {};
  private double[] flows = {};

  /** The first route and the end of each group that has several, in turn. */
  private final IntList rivals = new IntList();

  void clear() {
    baseCosts.clear();
    shares.clear();
    steps.clear();
    demands.clear();
    rivals.clear();
  }

  int size() {
    return shares.size();
  }

  /** The cost is relative to the group's fallback. */
  void add(double baseCost, double share, double step, double demand) {
    baseCosts.add(baseCost);
    shares.add(share);
    steps.add(step);
    demands.add(demand);
  }

  /** Makes the last routes added one group's. */
  void endGroup(int routes) {
    if (routes > 1) {
      rivals.add(size() - routes);
      rivals.add(size());
    }
  }

  void begin() {
    starts = shares.toArray();
    costs = new double[size()];
    moved = new double[size()];
    flows = new double[size()];
  }

  /** The routes' base costs, for the caller to add prices to before a step. */
  double[] resetCosts() {
    System.arraycopy(baseCosts.items(), 0, costs, 0, costs.length);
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

  void step(Blend blend) {
    double[] share = shares.items();
    double[] step = steps.items();
    double[] demand = demands.items();
    for (int route = 0; route < moved.length; route++) {
      moved[route] = share[route] - step[route] * costs[route];
    }
    for (int i = 0; i < rivals.size(); i += 2) {
      fitGroup(rivals.get(i), rivals.get(i + 1), step);
    }
    for (int route = 0; route < moved.length; route++) {
      double stepped = Math.min(1, Math.max(0, moved[route]));
      moved[route] = 2 * stepped - share[route];
      flows[route] = moved[route] * demand[route];
      share[route] = blend.of(stepped, share[route], starts[route]);
    }
  }

  /**
   * Adds one cost to all of a group's routes, so that its shares sum to 1 at most (Michelot, 1986).
   */
  private void fitGroup(int first, int end, double[] step) {
    double excess = 0;
    while (true) {
      double total = -1;
      double slope = 0;
      for (int route = first; route < end; route++) {
        double share = moved[route] - excess * step[route];
        total += Math.max(0, share);
        slope += share > 0 ? step[route] : 0;
      }
      double next = excess + total / slope;
      if (total <= DesignProjection.CLOSE_ENOUGH || next <= excess) {
        break;
      }
      excess = next;
    }
    for (int route = first; route < end; route++) {
      moved[route] -= excess * step[route];
    }
  }

  /**
   * Adds to the tally at the current costs, and leaves the true shares as the extrapolated ones.
   */
  void finish(Tally tally, double stepWeight) {
    for (int route = 0; route < moved.length; route++) {
      double distance = shares.get(route) - starts[route];
      moved[route] = shares.get(route);
      flows[route] = moved[route] * demands.get(route);
      tally.primalMove +=
          demands.get(route) * distance * distance / (steps.get(route) * stepWeight);
      tally.value += flows[route] * costs[route];
    }
  }

  double[] copy(int first, int count) {
    return Arrays.copyOfRange(shares.items(), first, first + count);
  }
}

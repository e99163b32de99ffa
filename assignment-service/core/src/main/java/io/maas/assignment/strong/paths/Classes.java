package io.maas.assignment.strong.paths;

import io.maas.model.TravelerGroup;
import java.util.List;

/**
 * The groups between one origin and one destination, dearest fallback first. Whatever path they are
 * offered, the first few take it and the rest fall back, so they share one pool and one set of
 * linking constraints, with no loss to the bound (docs/formulation.md).
 *
 * <p>All costs here are per traveler of all classes together.
 */
public final class Classes {
  public final List<TravelerGroup> groups;
  final double demand;

  /** By class: what one of its travelers pays who uses no service. */
  private final double[] fallbacks;

  /** By the last class that rides: the share who ride, and the fallbacks of the others. */
  private final double[] riders;

  private final double[] rests;

  /** The groups are in order of opt-out cost, dearest first. */
  Classes(List<TravelerGroup> groups, double walkingCost) {
    this.groups = groups;
    demand = groups.stream().mapToDouble(TravelerGroup::demand).sum();
    fallbacks = groups.stream().mapToDouble(g -> Math.min(walkingCost, g.optOutCost())).toArray();
    riders = new double[fallbacks.length];
    rests = new double[fallbacks.length];
    double sum = 0;
    for (int last = 0; last < riders.length; last++) {
      sum += groups.get(last).demand();
      riders[last] = last == riders.length - 1 ? 1 : sum / demand;
    }
    for (int last = riders.length - 2; last >= 0; last--) {
      rests[last] = rests[last + 1] + groups.get(last + 1).demand() / demand * fallbacks[last + 1];
    }
  }

  double dearestFallback() {
    return fallbacks[0];
  }

  double meanFallback() {
    return cost(0, fallbacks[0]);
  }

  double riders(int last) {
    return riders[last];
  }

  /** The fallback of the class after this one; 0 if there is none. */
  double nextFallback(int last) {
    return last + 1 < fallbacks.length ? fallbacks[last + 1] : 0;
  }

  /** The last class that would take a path at this cost; -1 if none would. */
  int lastToRide(double pathCost) {
    int last = fallbacks.length - 1;
    while (last >= 0 && fallbacks[last] <= pathCost) {
      last--;
    }
    return last;
  }

  /** When the classes up to the last one take a path, and the others fall back. */
  double cost(int last, double pathCost) {
    return riders[last] * pathCost + rests[last];
  }

  /** The path cost at which those classes bring the cost to this. */
  double pathCost(int last, double cost) {
    return (cost - rests[last]) / riders[last];
  }

  /** The path cost from which no choice of classes costs less than this. */
  double dearestPath(double cost) {
    double dearest = 0;
    for (int last = 0; last < riders.length; last++) {
      dearest = Math.max(dearest, pathCost(last, cost));
    }
    return dearest;
  }
}

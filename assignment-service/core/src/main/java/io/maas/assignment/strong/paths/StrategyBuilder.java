package io.maas.assignment.strong.paths;

import static io.maas.model.Network.NONE;

import io.maas.model.strategy.Hyperpath;
import io.maas.model.util.IntList;
import org.jspecify.annotations.Nullable;

/** Sums the arcs and waits of one strategy after another into a {@link Path}. */
final class StrategyBuilder {
  /** Positive amounts by a number, of which few have any. */
  static final class SparseSums {
    private final double[] byKey;
    private final IntList keys = new IntList();

    SparseSums(int size) {
      byKey = new double[size];
    }

    void add(int key, double amount) {
      if (key != NONE && amount > 0) {
        if (byKey[key] == 0) {
          keys.add(key);
        }
        byKey[key] += amount;
      }
    }

    int[] keys() {
      return keys.toArray();
    }

    double[] sums() {
      double[] sums = new double[keys.size()];
      for (int i = 0; i < sums.length; i++) {
        sums[i] = byKey[keys.get(i)];
      }
      return sums;
    }

    void clear() {
      for (int i = 0; i < keys.size(); i++) {
        byKey[keys.get(i)] = 0;
      }
      keys.clear();
    }
  }

  final SparseSums linkings;
  final SparseSums resources;
  private final RoutingGraph routing;
  private double cost;

  StrategyBuilder(RoutingGraph routing) {
    this.routing = routing;
    linkings = new SparseSums(routing.linkingServices.length);
    resources = new SparseSums(routing.resources.length);
  }

  void addArc(int arc, double share) {
    cost += share * routing.arcCosts[arc];
    linkings.add(routing.arcLinkings[arc], share);
    resources.add(routing.arcResources[arc], share * routing.loaded.weights[arc]);
  }

  void addWait(double expectedCost) {
    cost += expectedCost;
  }

  /** For each rider, before any multiplier. */
  double cost() {
    return cost;
  }

  /** Ends the strategy. The classes take it that gain by it at the resources' multipliers. */
  Path build(Classes classes, double[] multipliers, @Nullable Hyperpath onFixedDesign) {
    double paid = cost;
    for (int i = 0; i < resources.keys.size(); i++) {
      paid += resources.byKey[resources.keys.get(i)] * multipliers[resources.keys.get(i)];
    }
    Path path = new Path(this, classes, Math.max(0, classes.lastToRide(paid)), onFixedDesign);
    linkings.clear();
    resources.clear();
    cost = 0;
    return path;
  }
}

package io.maas.assignment.flows;

import io.maas.model.Arc;
import io.maas.model.TravelerGroup;
import java.util.ArrayList;
import java.util.List;

/** The choices that one group is known to have, with the travelers on each. */
final class Choices {
  /** A path, or opting out if it has no arcs. */
  static final class Choice {
    final List<Arc> arcs;

    /** The indexes of its arcs that can fill up or have a wait. */
    final int[] loaded;

    final double baseCost;
    double flow;

    private Choice(List<Arc> arcs, double baseCost) {
      this.arcs = arcs;
      this.baseCost = baseCost;
      loaded =
          arcs.stream()
              .filter(a -> a.hasCapacity() || a.waiting().scale() > 0)
              .mapToInt(Arc::index)
              .toArray();
    }

    double cost(double[] prices) {
      double cost = baseCost;
      for (int arc : loaded) {
        cost += prices[arc];
      }
      return cost;
    }
  }

  final TravelerGroup group;
  final List<Choice> all = new ArrayList<>(3);

  /** The cheapest choice that is never full and has no wait. It starts with everybody. */
  final Choice fallback;

  Choices(TravelerGroup group, List<Arc> walk) {
    this.group = group;
    fallback = new Choice(walk, walk.isEmpty() ? group.optOutCost() : baseCost(walk));
    fallback.flow = group.demand();
    all.add(fallback);
  }

  /** Adds a path, and moves that many travelers to it from the fallback. */
  void add(List<Arc> path, double flow) {
    Choice choice = new Choice(path, baseCost(path));
    choice.flow = Math.min(flow, fallback.flow);
    fallback.flow -= choice.flow;
    all.add(choice);
  }

  Choice busiest() {
    Choice busiest = fallback;
    for (Choice choice : all) {
      busiest = choice.flow > busiest.flow ? choice : busiest;
    }
    return busiest;
  }

  double leastCost(double[] prices) {
    double least = fallback.baseCost;
    for (Choice choice : all) {
      least = Math.min(least, choice.cost(prices));
    }
    return least;
  }

  /** What its travelers pay above their cheapest known choice. */
  double regret(double[] prices) {
    double least = leastCost(prices);
    double regret = 0;
    for (Choice choice : all) {
      regret += choice.flow > 0 ? choice.flow * (choice.cost(prices) - least) : 0;
    }
    return regret;
  }

  private static double baseCost(List<Arc> path) {
    double cost = 0;
    for (Arc arc : path) {
      cost += arc.unitCost();
    }
    return cost;
  }
}

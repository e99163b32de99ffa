package io.maas.assignment.strong.paths;

import org.jspecify.annotations.Nullable;

/**
 * The cheapest strategy of each group from one origin, at its own multipliers. One instance serves
 * one thread.
 */
final class StrategySearch {
  private final RoutingGraph routing;
  private final Groups groups;
  private final BoardingGraph graph;
  private final StrategyBuilder builder;
  private final OriginDistances distances;
  private final StrategyLabels labels;

  /** By linking constraint: its multiplier and those before it in its chain, as a strategy pays. */
  private final double[] multipliers;

  private @Nullable Path found;

  StrategySearch(
      RoutingGraph routing, Groups groups, BoardingGraph graph, StrategyBuilder builder) {
    this.routing = routing;
    this.groups = groups;
    this.graph = graph;
    this.builder = builder;
    multipliers = new double[routing.linkingServices.length + 1];
    distances = new OriginDistances(graph, routing.waits.countedWaits);
    labels = new StrategyLabels(routing, graph, distances, multipliers);
  }

  /** As {@link Subproblem#search}, for groups that share an origin. */
  double search(int[] members, Iterate iterate, double[] unassigned, boolean all) {
    PooledChoice[] pooled = new PooledChoice[members.length];
    double radius = 0;
    for (int i = 0; i < members.length; i++) {
      int group = members[i];
      pooled[i] = PooledChoice.UNWANTED;
      if (all || unassigned[group] > 0) {
        PathPool pool = iterate.pools[group];
        setMultipliers(pool);
        pooled[i] =
            PooledChoice.of(pool, groups.fallbackCosts[group], iterate.multipliers, multipliers);
        clearMultipliers(pool);
        radius = Math.max(radius, groups.classes[group].dearestPath(pooled[i].cost()));
      }
    }
    distances.grow(graph.nodes[groups.origins[members[0]]], radius);
    double total = 0;
    for (int i = 0; i < members.length; i++) {
      int group = members[i];
      total += groups.demands[group] * findCheaper(iterate, group, pooled[i].limit());
      pooled[i].settle(iterate, group, found, unassigned);
    }
    return total;
  }

  /**
   * The group's least cost, or the limit if nothing costs less; then {@link #found} is null. The
   * fewer classes ride, the more of the multipliers each rider bears, so each choice of classes has
   * its own search. A choice is best only for strategies that the next class would not take.
   */
  private double findCheaper(Iterate iterate, int group, double limit) {
    Classes classes = groups.classes[group];
    int origin = groups.origins[group];
    int destination = graph.nodes[routing.arrival(classes.groups.get(0).destination())];
    double least = limit;
    double foundCost = limit;
    double atLeast = distances.least(destination);
    found = null;
    setMultipliers(iterate.pools[group]);
    for (int last = classes.lastToRide(atLeast); last >= 0; last--) {
      double wanted = classes.pathCost(last, least);
      if (atLeast < wanted && classes.nextFallback(last) < wanted) {
        atLeast = labels.solve(graph.nodes[origin], destination, wanted, 1 / classes.riders(last));
        if (atLeast < wanted) {
          labels.load(origin, builder);
          Path path = builder.build(classes, iterate.multipliers, null);
          // A label may be a bound that the strategy does not quite reach.
          double cost = path.cost(iterate.multipliers, multipliers);
          found = cost < foundCost ? path : found;
          foundCost = Math.min(foundCost, cost);
          least = Math.min(classes.cost(last, atLeast), cost);
        }
      }
    }
    clearMultipliers(iterate.pools[group]);
    return least;
  }

  private void setMultipliers(PathPool pool) {
    for (int i = 0; i < pool.linkings.length; i++) {
      for (int row = pool.linkings[i], end = routing.waits.chainEnd(row); row < end; row++) {
        multipliers[row] += pool.linkingMultipliers[i];
      }
    }
  }

  private void clearMultipliers(PathPool pool) {
    for (int linking : pool.linkings) {
      for (int row = linking, end = routing.waits.chainEnd(row); row < end; row++) {
        multipliers[row] = 0;
      }
    }
  }
}

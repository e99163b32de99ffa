package io.maas.assignment.strong.paths;

import static io.maas.model.Network.NONE;

import io.maas.model.Arc;
import io.maas.model.TravelerGroup;
import io.maas.model.strategy.OptimalStrategy;
import io.maas.model.strategy.StrategyGraph;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The subproblem with common lines. While a branch has a choice left, each group has a {@link
 * StrategySearch} of its own, and a task is an origin. On a fixed design no group has multipliers,
 * so a task is a destination, and one optimal strategy serves all who travel there.
 */
final class StrategySubproblem implements Subproblem {
  private final RoutingGraph routing;
  private final Groups groups;
  private final int[][] byOrigin;
  private final double[] waitCosts;
  private final double[] noLinkingMultipliers;
  private final BoardingGraph graph;
  private final List<StrategySearch> searches = new ArrayList<>();
  private final List<StrategyBuilder> builders = new ArrayList<>();
  private final List<OptimalStrategy> strategies = new ArrayList<>();
  private boolean[] closed = {};
  private boolean fixedDesign;

  StrategySubproblem(RoutingGraph routing, Groups groups) {
    this.routing = routing;
    this.groups = groups;
    byOrigin =
        IntStream.range(0, groups.count())
            .boxed()
            .collect(
                Collectors.groupingBy(
                    group -> groups.origins[group], TreeMap::new, Collectors.toList()))
            .values()
            .stream()
            .map(run -> run.stream().mapToInt(Integer::intValue).toArray())
            .toArray(int[][]::new);
    waitCosts = routing.network.arcs().stream().mapToDouble(Arc::waitCost).toArray();
    noLinkingMultipliers = new double[routing.linkingServices.length];
    graph = new BoardingGraph(routing);
  }

  @Override
  public void restrict(Fixings fixings) {
    closed = fixings.closed;
    fixedDesign = fixings.isSettled();
  }

  @Override
  public int prepare(double[] multipliers, int threads) {
    double[] costs = new double[waitCosts.length];
    for (Arc arc : routing.network.arcs()) {
      costs[arc.index()] =
          arc.service() != NONE && closed[arc.service()]
              ? Double.POSITIVE_INFINITY
              : routing.arcCosts[arc.index()] + routing.loaded.price(arc.index(), multipliers);
    }
    while (builders.size() < threads) {
      builders.add(new StrategyBuilder(routing));
    }
    if (fixedDesign) {
      StrategyGraph open = new StrategyGraph(routing.network.graph(), costs, waitCosts);
      strategies.clear();
      while (strategies.size() < threads) {
        strategies.add(new OptimalStrategy(open));
      }
      return groups.destinations.length;
    }
    graph.rebuild(closed, costs);
    while (searches.size() < threads) {
      searches.add(new StrategySearch(routing, groups, graph, builders.get(searches.size())));
    }
    return byOrigin.length;
  }

  @Override
  public double search(int task, int member, Iterate iterate, double[] unassigned, boolean all) {
    return fixedDesign
        ? assign(task, member, iterate, unassigned, all)
        : searches.get(member).search(byOrigin[task], iterate, unassigned, all);
  }

  private double assign(
      int destination, int member, Iterate iterate, double[] unassigned, boolean all) {
    int first = groups.firstGroups[destination];
    PooledChoice[] pooled = new PooledChoice[groups.firstGroups[destination + 1] - first];
    double radius = 0;
    for (int i = 0; i < pooled.length; i++) {
      int group = first + i;
      pooled[i] =
          all || unassigned[group] > 0
              ? PooledChoice.of(
                  iterate.pools[group],
                  groups.fallbackCosts[group],
                  iterate.multipliers,
                  noLinkingMultipliers)
              : PooledChoice.UNWANTED;
      radius = Math.max(radius, groups.classes[group].dearestPath(pooled[i].cost()));
    }
    OptimalStrategy strategy = strategies.get(member);
    strategy.solve(groups.classes[first].groups.get(0).destination(), radius);
    double total = 0;
    for (int i = 0; i < pooled.length; i++) {
      Classes classes = groups.classes[first + i];
      TravelerGroup trip = classes.groups.get(0);
      double least = strategy.least(trip.origin());
      int last = classes.lastToRide(least);
      double cheapest = pooled[i].limit();
      Path found = null;
      if (last >= 0 && classes.cost(last, least) < cheapest) {
        cheapest = classes.cost(last, least);
        found = builders.get(member).of(strategy.from(trip.origin()), classes, iterate.multipliers);
      }
      pooled[i].settle(iterate, first + i, found, unassigned);
      total += groups.demands[first + i] * cheapest;
    }
    return total;
  }
}

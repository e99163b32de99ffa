package io.maas.pricing.result;

import io.maas.model.Arc;
import io.maas.model.Network;
import io.maas.model.ShortestPaths;
import io.maas.model.StopSignal;
import io.maas.model.TravelerGroup;
import io.maas.model.strategy.Destinations;
import io.maas.model.strategy.StrategyGraph;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BinaryOperator;

/** Says why nobody travels in a matching, from each group's cheapest path with everything open. */
public final class EmptyMarket {
  private EmptyMarket() {}

  public static String explain(Network network, StopSignal stop) {
    List<TravelerGroup> groups =
        network.groups().stream()
            .filter(group -> group.demand() > 0)
            .sorted(Comparator.comparingInt(TravelerGroup::origin))
            .toList();
    if (groups.isEmpty()) {
      return "Nobody travels: the scenario has no demand.";
    }
    double[] costs = network.arcs().stream().mapToDouble(Arc::unitCost).toArray();
    ShortestPaths tree = new ShortestPaths(network.graph());
    int root = Network.NONE;
    boolean anyPath = false;
    for (TravelerGroup group : groups) {
      if (group.origin() != root) {
        stop.throwIfRaised();
        root = group.origin();
        tree.grow(root, costs);
      }
      double distance = tree.distance(group.destination());
      anyPath |= distance < Double.POSITIVE_INFINITY;
      if (distance < group.optOutCost()) {
        return notWorthRunning(network, group);
      }
    }
    stop.throwIfRaised();
    Optional<TravelerGroup> tempted =
        network.hasCommonLines() ? withCheaperStrategy(network, groups) : Optional.empty();
    if (tempted.isPresent()) {
      return notWorthRunning(network, tempted.get());
    }
    return anyPath
        ? "Nobody travels: no group has a path cheaper than opting out, even with every service"
            + " running. Check that utilities and travel costs are in the same unit."
        : "Nobody travels: no group has a path from its origin to its destination. Check the"
            + " directions of the links, and the nodes marked noThrough.";
  }

  /** A group for which common lines together beat opting out, each at its cheapest option. */
  private static Optional<TravelerGroup> withCheaperStrategy(
      Network network, List<TravelerGroup> groups) {
    double[] costs = network.arcs().stream().mapToDouble(Arc::costBesideWait).toArray();
    Map<String, Arc> cheapest = new HashMap<>();
    for (Arc arc : network.arcs()) {
      if (arc.isCommonLine()) {
        costs[arc.index()] = Double.POSITIVE_INFINITY;
        cheapest.merge(
            arc.link(), arc, BinaryOperator.minBy(Comparator.comparingDouble(Arc::unitCost)));
      }
    }
    cheapest.values().forEach(arc -> costs[arc.index()] = arc.costBesideWait());
    return new Destinations(groups)
            .map(
                StrategyGraph.of(network, costs),
                (strategy, there) ->
                    there.stream()
                        .filter(g -> strategy.least(g.origin()) < g.optOutCost())
                        .toList())
            .stream()
            .flatMap(List::stream)
            .findFirst();
  }

  private static String notWorthRunning(Network network, TravelerGroup group) {
    return ("Nobody travels: group \"%s\" has a path cheaper than opting out, but no services"
            + " were found that save travelers more than they cost to run%s.")
        .formatted(group.id(), network.limits().isEmpty() ? "" : " and keep the limits");
  }
}

package io.maas.assignment.flows;

import io.maas.model.Arc;
import io.maas.model.Design;
import io.maas.model.Network;
import io.maas.model.StopSignal;
import io.maas.model.TravelerGroup;
import io.maas.model.strategy.Destinations;
import io.maas.model.strategy.Hyperpath;
import io.maas.model.strategy.OptimalStrategy;
import io.maas.model.strategy.StrategyGraph;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/** The cheapest strategies over a design's open arcs: one pass for each destination. */
final class OpenStrategies implements OpenChoices {
  private final Network network;
  private final Design design;
  private final Destinations destinations;

  OpenStrategies(Network network, Design design) {
    this.network = network;
    this.design = design;
    destinations = new Destinations(network.groups().stream().filter(g -> g.demand() > 0).toList());
  }

  @Override
  public boolean allows(TravelerGroup group, Hyperpath strategy) {
    return true;
  }

  @Override
  public List<Found> cheaperThan(
      ToDoubleFunction<TravelerGroup> limit, ToDoubleFunction<Arc> cost, StopSignal stop) {
    stop.throwIfRaised();
    double[] costs =
        network.arcs().stream()
            .mapToDouble(
                arc -> design.admits(arc) ? cost.applyAsDouble(arc) : Double.POSITIVE_INFINITY)
            .toArray();
    return destinations
        .map(StrategyGraph.of(network, costs), (strategy, groups) -> below(limit, strategy, groups))
        .stream()
        .flatMap(List::stream)
        .toList();
  }

  private static List<Found> below(
      ToDoubleFunction<TravelerGroup> limit, OptimalStrategy strategy, List<TravelerGroup> groups) {
    Map<Integer, Hyperpath> byOrigin = new HashMap<>();
    List<Found> found = new ArrayList<>();
    for (TravelerGroup group : groups) {
      if (strategy.least(group.origin()) < limit.applyAsDouble(group)) {
        found.add(new Found(group, byOrigin.computeIfAbsent(group.origin(), strategy::from)));
      }
    }
    return found;
  }
}

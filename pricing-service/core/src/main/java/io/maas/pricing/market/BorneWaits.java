package io.maas.pricing.market;

import io.maas.model.Arc;
import io.maas.model.Flows;
import io.maas.model.Network;
import io.maas.model.PathFlow;
import io.maas.model.TravelerGroup;
import io.maas.model.strategy.Destinations;
import io.maas.model.strategy.OptimalStrategy;
import io.maas.model.strategy.StrategyGraph;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * What a matched traveler bears on a common line in place of the wait for it alone: the least
 * expected cost from the stop, less the cost from boarding that line on. So all the paths of a
 * strategy cost the same, and the amounts add up to the waits in the matching cost.
 */
final class BorneWaits {
  /** By destination, then by the common lines that are taken there. */
  private final Map<Integer, Map<Arc, Double>> waits = new HashMap<>();

  BorneWaits(Network network, Flows flows) {
    for (PathFlow path : flows.paths()) {
      for (Arc arc : path.arcs()) {
        if (arc.isCommonLine()) {
          int destination = path.group().destination();
          waits.computeIfAbsent(destination, unused -> new HashMap<>()).put(arc, Double.NaN);
        }
      }
    }
    if (waits.isEmpty()) {
      return;
    }
    List<TravelerGroup> groups =
        network.groups().stream().filter(g -> waits.containsKey(g.destination())).toList();
    double[] costs = flows.marginalCosts(network);
    new Destinations(groups)
        .map(
            StrategyGraph.of(network, costs),
            (strategy, there) -> fill(there.get(0).destination(), strategy, costs));
  }

  /** On an arc that some matched path to the destination takes. */
  double on(Arc arc, int destination) {
    return arc.isCommonLine() ? Objects.requireNonNull(to(destination).get(arc)) : 0;
  }

  private Map<Arc, Double> to(int destination) {
    return Objects.requireNonNull(waits.get(destination));
  }

  private Map<Arc, Double> fill(int destination, OptimalStrategy strategy, double[] costs) {
    Map<Arc, Double> lines = to(destination);
    // A caller's own flows may go where opting out is cheaper, and the pass did not.
    if (lines.keySet().stream().anyMatch(line -> Double.isInfinite(strategy.least(line.tail())))) {
      strategy.solve(destination);
    }
    lines.replaceAll(
        (line, unknown) ->
            Math.max(
                0,
                strategy.least(line.tail()) - strategy.least(line.head()) - costs[line.index()]));
    return lines;
  }
}

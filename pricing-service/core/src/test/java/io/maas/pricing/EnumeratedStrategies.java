package io.maas.pricing;

import io.maas.model.Arc;
import io.maas.model.Flows;
import io.maas.model.Network;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Least expected costs for {@link EnumeratedProgram}, by trying every set of every node's lines.
 */
final class EnumeratedStrategies {
  private final Network network;
  private final double[] costs;
  private final Map<Integer, double[]> leastCosts = new HashMap<>();

  EnumeratedStrategies(Network network, Flows flows) {
    this.network = network;
    costs = flows.marginalCosts(network);
  }

  /** What a matched traveler bears in place of the arc's wait cost. */
  double borneWait(Arc arc, int destination) {
    if (arc.waitCost() == 0) {
      return 0;
    }
    double[] least = leastCosts.computeIfAbsent(destination, this::leastCosts);
    return Math.max(0, least[arc.tail()] - least[arc.head()] - costs[arc.index()]);
  }

  private double[] leastCosts(int destination) {
    double[] least = new double[network.graph().nodeCount()];
    Arrays.fill(least, Double.POSITIVE_INFINITY);
    least[destination] = 0;
    for (int round = 0; round < least.length; round++) {
      for (int node = 0; node < least.length; node++) {
        least[node] = Math.min(least[node], best(node, destination, least));
      }
    }
    return least;
  }

  private double best(int node, int destination, double[] least) {
    List<Arc> leaving =
        network.arcs().stream()
            .filter(arc -> arc.tail() == node)
            .filter(arc -> arc.head() == destination || !network.graph().isNoThrough(arc.head()))
            .toList();
    double best =
        leaving.stream()
            .filter(arc -> arc.waitCost() == 0)
            .mapToDouble(arc -> costs[arc.index()] + least[arc.head()])
            .reduce(Double.POSITIVE_INFINITY, Math::min);
    List<Arc> lines = leaving.stream().filter(arc -> arc.waitCost() > 0).toList();
    for (int set = 1; set < 1 << lines.size(); set++) {
      double frequency = 0;
      double sum = 1;
      for (int i = 0; i < lines.size(); i++) {
        if ((set >> i & 1) == 1) {
          Arc line = lines.get(i);
          frequency += 1 / line.waitCost();
          sum += (costs[line.index()] + least[line.head()]) / line.waitCost();
        }
      }
      best = Math.min(best, sum / frequency);
    }
    return best;
  }
}

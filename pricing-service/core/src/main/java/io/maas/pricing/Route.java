package io.maas.pricing;

import io.maas.model.Arc;
import java.util.List;

/**
 * A path as the fares see it.
 *
 * @param fareArcs those of its arcs that have a fare, in order
 * @param baseCost what a traveler pays on it besides fares
 */
record Route(List<Arc> fareArcs, double baseCost) {
  /** At fares by arc. */
  double cost(double[] fares) {
    double cost = baseCost;
    for (Arc arc : fareArcs) {
      cost += fares[arc.index()];
    }
    return cost;
  }
}

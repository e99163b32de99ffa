package io.maas.model;

import java.util.List;
import java.util.Map;

/**
 * A matching: a design, who travels how on it, and the prices that prove those flows the cheapest.
 *
 * @param paths the rest of each group opts out
 * @param capacityPrices by arc index; only those above zero
 */
public record Flows(
    Design design,
    List<PathFlow> paths,
    Map<Integer, Double> capacityPrices,
    List<BarredArc> barred) {

  public double capacityPrice(Arc arc) {
    return capacityPrices.getOrDefault(arc.index(), 0.0);
  }

  /** The travelers on each arc. */
  public double[] loads(Network network) {
    double[] loads = new double[network.arcs().size()];
    for (PathFlow path : paths) {
      for (Arc arc : path.arcs()) {
        loads[arc.index()] += path.flow();
      }
    }
    return loads;
  }

  /** The travelers of each group who do not opt out. */
  public double[] served(Network network) {
    double[] served = new double[network.groups().size()];
    for (PathFlow path : paths) {
      served[path.group().index()] += path.flow();
    }
    return served;
  }

  /** The objective of L1 (Eq. 3a). */
  public double matchingCost(Network network) {
    double cost = design.fixedCost(network);
    double[] loads = loads(network);
    for (Arc arc : network.arcs()) {
      cost += arc.unitCost() * loads[arc.index()] + arc.waiting().cost(loads[arc.index()]);
    }
    double[] served = served(network);
    for (TravelerGroup group : network.groups()) {
      cost += group.optOutCost() * (group.demand() - served[group.index()]);
    }
    return cost;
  }
}

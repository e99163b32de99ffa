package io.maas.model;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * A matching: a design, who travels how on it, and the prices that prove those flows the cheapest.
 *
 * @param paths the rest of each group opts out
 * @param capacityPrices by arc index; only those above zero
 * @param fleetPrices the same of full fleets, by {@linkplain Decision#layer layer}, for each unit
 *     of travel cost ridden
 */
public record Flows(
    Design design,
    List<PathFlow> paths,
    Map<Integer, Double> capacityPrices,
    List<BarredArc> barred,
    Map<Integer, Double> fleetPrices) {

  /** Flows in which no fleet is full. */
  public Flows(
      Design design,
      List<PathFlow> paths,
      Map<Integer, Double> capacityPrices,
      List<BarredArc> barred) {
    this(design, paths, capacityPrices, barred, Map.of());
  }

  /** For one traveler: on a full link its price, and on a ride its part of a full fleet's. */
  public double capacityPrice(Arc arc) {
    return arc.fleetLayer() == Network.NONE
        ? capacityPrices.getOrDefault(arc.index(), 0.0)
        : fleetPrices.getOrDefault(arc.fleetLayer(), 0.0) * arc.travelCost();
  }

  /** The price of the fleet that runs, for each unit of travel cost ridden. */
  public double fleetPrice(Decision fleet) {
    int option = fleet.hasRideCapacity() ? design.optionOf(fleet) : Network.NONE;
    return option == Network.NONE ? 0 : fleetPrices.getOrDefault(fleet.layer(option), 0.0);
  }

  /**
   * By arc: what one more traveler adds to the matching cost, with capacity prices and without the
   * wait for common lines. Infinite where it is closed.
   */
  public double[] marginalCosts(Network network) {
    double[] costs = loads(network);
    for (Arc arc : network.arcs()) {
      // At the least flow that a result can list, since a steep wait may leave room for no more.
      double load = Math.max(costs[arc.index()], PathFlow.LEAST_FLOW);
      costs[arc.index()] =
          design.admits(arc)
              ? arc.costBesideWait() + capacityPrice(arc) + arc.waiting().marginalCost(load)
              : Double.POSITIVE_INFINITY;
    }
    return costs;
  }

  /**
   * What all travelers' waits for common lines cost: for each node and destination, the largest
   * over its links of the wait for that link alone times the travelers who take it.
   */
  public double commonLinesWait(Network network) {
    if (!network.hasCommonLines()) {
      return 0;
    }
    Map<Integer, Map<Arc, Double>> boardings = new TreeMap<>();
    for (PathFlow path : paths) {
      Map<Arc, Double> toDestination =
          boardings.computeIfAbsent(path.group().destination(), unused -> new HashMap<>());
      path.arcs().stream()
          .filter(Arc::isCommonLine)
          .forEach(arc -> toDestination.merge(arc, path.flow(), Double::sum));
    }
    double cost = 0;
    for (Map<Arc, Double> toDestination : boardings.values()) {
      Map<Integer, Double> waits = new TreeMap<>();
      toDestination.forEach(
          (arc, flow) -> waits.merge(arc.tail(), arc.waitCost() * flow, Math::max));
      cost += waits.values().stream().mapToDouble(Double::doubleValue).sum();
    }
    return cost;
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
    double cost = design.fixedCost(network) + commonLinesWait(network);
    double[] loads = loads(network);
    for (Arc arc : network.arcs()) {
      cost += arc.costBesideWait() * loads[arc.index()] + arc.waiting().cost(loads[arc.index()]);
    }
    double[] served = served(network);
    for (TravelerGroup group : network.groups()) {
      cost += group.optOutCost() * (group.demand() - served[group.index()]);
    }
    return cost;
  }
}

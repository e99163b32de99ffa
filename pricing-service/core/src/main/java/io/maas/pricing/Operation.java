package io.maas.pricing;

import io.maas.model.Arc;
import io.maas.model.Flows;
import io.maas.model.Network;
import java.util.List;

/** A matching in operation: the loads and costs that follow from its flows, before any fare. */
final class Operation {
  private final Network network;
  private final Flows flows;
  private final double[] loads;
  private final double[] served;
  private final List<Arc> fareArcs;
  private final double[] operatorCosts;

  Operation(Network network, Flows flows) {
    this.network = network;
    this.flows = flows;
    loads = flows.loads(network);
    served = flows.served(network);
    fareArcs = network.arcs().stream().filter(this::hasFare).toList();
    operatorCosts = new double[network.operators().size()];
    flows
        .design()
        .services()
        .forEach(s -> operatorCosts[network.decisionOf(s).operator()] += network.service(s).cost());
    for (Arc arc : fareArcs) {
      operatorCosts[arc.operator()] += arc.rideCost() * load(arc);
    }
  }

  Network network() {
    return network;
  }

  Flows flows() {
    return flows;
  }

  double load(Arc arc) {
    return loads[arc.index()];
  }

  double served(int group) {
    return served[group];
  }

  double unserved(int group) {
    return Math.max(0, network.group(group).demand() - served[group]);
  }

  /** Fares stand only on the transit links and rides that carry flow. */
  boolean hasFare(Arc arc) {
    return arc.takesFare() && load(arc) > 0;
  }

  List<Arc> fareArcs() {
    return fareArcs;
  }

  /** The operating, opening and ride costs that an operator's revenue must cover (Eq. 4a, 4b). */
  double operatorCost(int operator) {
    return operatorCosts[operator];
  }

  /** Each operator's revenue, at fares by arc. */
  double[] revenues(double[] fares) {
    double[] revenues = new double[operatorCosts.length];
    for (Arc arc : fareArcs) {
      revenues[arc.operator()] += fares[arc.index()] * load(arc);
    }
    return revenues;
  }

  /** The travel and wait of one who is matched to the path (Eq. 4c). */
  double tripCost(List<Arc> path) {
    double cost = 0;
    for (Arc arc : path) {
      cost += arc.travelCost() + arc.waiting().perTraveler(load(arc));
    }
    return cost;
  }

  /** What one who switches to the arc pays there, fare aside (Eq. 4d). */
  double switchingCost(Arc arc) {
    double cost = arc.unitCost() + arc.waiting().perTraveler(load(arc) + 1);
    if (flows.design().admits(arc)) {
      return arc.hasCapacity() ? cost + flows.capacityPrice(arc) : cost;
    }
    return switch (arc.kind()) {
      case TRANSIT -> cost + arc.operatingCost();
      case ACCESS, RIDE -> cost + network.service(arc.service()).cost();
      case WALK, EGRESS -> cost;
    };
  }
}

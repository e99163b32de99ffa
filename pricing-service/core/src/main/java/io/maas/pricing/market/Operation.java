package io.maas.pricing.market;

import io.maas.model.Arc;
import io.maas.model.Decision;
import io.maas.model.Flows;
import io.maas.model.Network;
import java.util.BitSet;
import java.util.List;

/** A matching in operation: the loads and costs that follow from its flows, before any fare. */
public final class Operation {
  private final Network network;
  private final Rules rules;
  private final Flows flows;
  private final double[] loads;
  private final double[] served;
  private final List<Arc> fareArcs;
  private final double[] operatorCosts;
  private final double[] postedRevenues;
  private final BitSet ridden = new BitSet();
  private final BorneWaits borneWaits;
  private double boardingFares;

  public Operation(Network network, Rules rules, Flows flows) {
    this.rules = rules;
    this.network = network;
    this.flows = flows;
    loads = flows.loads(network);
    served = flows.served(network);
    fareArcs = network.arcs().stream().filter(arc -> arc.takesFare() && load(arc) > 0).toList();
    operatorCosts = new double[network.operators().size()];
    flows
        .design()
        .services()
        .forEach(s -> operatorCosts[network.decisionOf(s).operator()] += network.service(s).cost());
    for (Decision decision : network.decisions()) {
      operatorCosts[decision.operator()] += flows.design().vehicleCost(decision);
    }
    postedRevenues = new double[operatorCosts.length];
    for (Arc arc : fareArcs) {
      postedRevenues[arc.operator()] += arc.postedFare() * load(arc);
      operatorCosts[arc.operator()] += arc.rideCost() * load(arc);
      ridden.set(arc.operator());
    }
    for (Arc arc : network.arcs()) {
      if (arc.kind() == Arc.Kind.ACCESS) {
        postedRevenues[arc.operator()] += arc.postedFare() * load(arc);
        boardingFares += arc.postedFare() * load(arc);
      }
    }
    borneWaits = new BorneWaits(network, flows);
  }

  public Network network() {
    return network;
  }

  Rules rules() {
    return rules;
  }

  public Flows flows() {
    return flows;
  }

  public double load(Arc arc) {
    return loads[arc.index()];
  }

  public double served(int group) {
    return served[group];
  }

  public double unserved(int group) {
    return Math.max(0, network.group(group).demand() - served[group]);
  }

  /** The transit links and rides that carry flow. */
  public List<Arc> fareArcs() {
    return fareArcs;
  }

  /**
   * The operating, opening, vehicle and ride costs that an operator's revenue must cover (Eq. 4a,
   * 4b).
   */
  public double operatorCost(int operator) {
    return operatorCosts[operator];
  }

  /** The posted fares that an operator takes. */
  public double postedRevenue(int operator) {
    return postedRevenues[operator];
  }

  /** The posted fares that are paid for boarding fleets, which stand on no link or ride. */
  public double boardingFares() {
    return boardingFares;
  }

  boolean hasRiders(int operator) {
    return ridden.get(operator);
  }

  /**
   * What one who is matched to the path bears besides bargained fares (Eq. 4c): travel, wait, and
   * the posted fares and crowding of those who post them.
   */
  public double travelAndWait(List<Arc> path) {
    int destination = path.isEmpty() ? Network.NONE : path.get(path.size() - 1).head();
    double cost = 0;
    for (Arc arc : path) {
      cost += arc.travelCost() + arc.waiting().perTraveler(load(arc));
      cost += borneWaits.on(arc, destination) - arc.waitCost();
      if (rules.postsFares(arc.operator())) {
        cost += arc.postedFare() + flows.capacityPrice(arc);
      }
    }
    return cost;
  }

  /**
   * What one who switches to the arc pays there, bargained fare aside (Eq. 4d). A switcher takes
   * one path, and so waits for a common line alone.
   */
  public double switchingCost(Arc arc) {
    boolean open = flows.design().admits(arc);
    double cost = arc.unitCost() + arc.waiting().perTraveler(load(arc) + 1);
    // A full fleet has no more room for a ride to a closed zone than for any other.
    if ((open && arc.hasCapacity()) || arc.fleetLayer() != Network.NONE) {
      cost += flows.capacityPrice(arc);
    }
    if (open) {
      return cost;
    } else if (rules.postsFares(arc.operator())) {
      return Double.POSITIVE_INFINITY;
    }
    return switch (arc.kind()) {
      case TRANSIT -> cost + arc.operatingCost();
      case ACCESS -> cost + network.service(arc.service()).cost() + costToRunLayer(arc);
      case RIDE -> cost + network.service(arc.service()).cost();
      case WALK, EGRESS -> cost;
    };
  }

  private double costToRunLayer(Arc access) {
    Decision fleet = network.decisionOf(access.service());
    int option = network.service(access.service()).option();
    return flows.design().optionOf(fleet) == option ? 0 : fleet.layerCost(option);
  }
}

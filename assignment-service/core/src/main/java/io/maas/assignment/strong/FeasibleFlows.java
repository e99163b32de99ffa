package io.maas.assignment.strong;

import io.maas.assignment.flows.Rounding;
import io.maas.model.Arc;
import io.maas.model.Design;
import io.maas.model.Restrictions;
import io.maas.v1.FoundDesign;
import java.util.BitSet;

/**
 * A cost that a design is sure to reach, for the price of one pass over the pools: the iterate's
 * flows, with the travelers whom the design cannot carry sent back to walking or opting out.
 */
final class FeasibleFlows {
  /** Fractional services keep their riders if rounded up, so rounding leans that way. */
  private static final double OPEN_FROM = 0.3;

  private FeasibleFlows() {}

  static FoundDesign rounded(Lagrangian lagrangian) {
    return on(
        Rounding.round(lagrangian.routing.network, lagrangian.iterate().openness, OPEN_FROM),
        lagrangian);
  }

  static FoundDesign on(Design design, Lagrangian lagrangian) {
    Routing routing = lagrangian.routing;
    Trips trips = lagrangian.trips;
    double[] wanted = lagrangian.iterate().loads(trips);
    double[] carried = new double[wanted.length];
    BitSet used = new BitSet();
    double cost = 0;
    for (int trip = 0; trip < trips.count(); trip++) {
      Pool pool = lagrangian.iterate().pools[trip];
      double left = trips.demands[trip];
      for (int i = 0; i < pool.routes.length; i++) {
        Route route = pool.routes[i];
        double flow =
            Math.min(
                left,
                trips.demands[trip] * pool.shares[i] * admitted(route, design, routing, wanted));
        if (flow > 0) {
          left -= flow;
          cost += flow * route.cost;
          for (int resource : route.resources) {
            carried[resource] += flow;
          }
          for (int gate : route.gates) {
            used.set(routing.gateServices[gate]);
          }
        }
      }
      cost += left * trips.fallbackCosts[trip];
    }
    for (int resource = 0; resource < carried.length; resource++) {
      cost += routing.resources[resource].waiting().cost(carried[resource]);
    }
    Design running = new Restrictions(routing.network).withoutIdle(design, Design.of(used));
    return FoundDesign.newBuilder()
        .setServices(running.toBytes())
        .setCost(cost + running.fixedCost(routing.network))
        .build();
  }

  private static double admitted(Route route, Design design, Routing routing, double[] wanted) {
    for (int gate : route.gates) {
      if (!design.opens(routing.gateServices[gate])) {
        return 0;
      }
    }
    double share = 1;
    for (int resource : route.resources) {
      Arc arc = routing.resources[resource];
      share = Math.min(share, arc.capacity() / wanted[resource]);
    }
    return share;
  }
}

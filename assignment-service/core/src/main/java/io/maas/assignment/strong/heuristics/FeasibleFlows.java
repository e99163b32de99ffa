package io.maas.assignment.strong.heuristics;

import static io.maas.assignment.parameters.HeuristicParameters.HEURISTICS;

import io.maas.assignment.flows.Rounding;
import io.maas.assignment.strong.bound.Lagrangian;
import io.maas.assignment.strong.paths.Groups;
import io.maas.assignment.strong.paths.Path;
import io.maas.assignment.strong.paths.PathPool;
import io.maas.assignment.strong.paths.RoutingGraph;
import io.maas.model.Arc;
import io.maas.model.Design;
import io.maas.model.Restrictions;
import io.maas.v1.FoundDesign;
import java.util.BitSet;

/**
 * A cost that a design is sure to reach, found in one pass over the pools: the iterate's flows,
 * with the travelers whom the design cannot carry sent back to walking or opting out.
 */
public final class FeasibleFlows {

  private FeasibleFlows() {}

  public static FoundDesign rounded(Lagrangian lagrangian) {
    Design design =
        Rounding.round(
            lagrangian.routing.network, lagrangian.iterate().openness, HEURISTICS.roundUpFrom());
    Design repaired = new Repair(lagrangian, lagrangian.iterate()).of(design);
    if (lagrangian.routing.waits.exist()) {
      // A strategy needs each of several lines at one option, so few would outlive the rounding.
      lagrangian.assign(repaired);
    }
    return on(repaired, lagrangian);
  }

  static FoundDesign on(Design design, Lagrangian lagrangian) {
    RoutingGraph routing = lagrangian.routing;
    Groups groups = lagrangian.groups;
    double[] wanted = lagrangian.iterate().loads(groups);
    double[] carried = new double[wanted.length];
    BitSet used = new BitSet();
    double cost = 0;
    for (int group = 0; group < groups.count(); group++) {
      PathPool pool = lagrangian.iterate().pools[group];
      double left = groups.demands[group];
      for (int i = 0; i < pool.paths.length; i++) {
        Path path = pool.paths[i];
        double flow =
            Math.min(
                left,
                groups.demands[group] * pool.shares[i] * admitted(path, design, routing, wanted));
        if (flow > 0) {
          left -= flow;
          cost += flow * path.cost;
          for (int at = 0; at < path.resources.length; at++) {
            carried[path.resources[at]] += flow * path.riders * path.load(at);
          }
          for (int linking : path.linkings) {
            used.set(routing.linkingServices[linking]);
          }
        }
      }
      cost += left * groups.fallbackCosts[group];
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

  private static double admitted(Path path, Design design, RoutingGraph routing, double[] wanted) {
    for (int linking : path.linkings) {
      if (!design.opens(routing.linkingServices[linking])) {
        return 0;
      }
    }
    double share = 1;
    for (int resource : path.resources) {
      Arc arc = routing.resources[resource];
      share = Math.min(share, arc.capacity() / wanted[resource]);
    }
    return share;
  }
}

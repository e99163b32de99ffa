package io.maas.assignment.paper;

import io.maas.model.Network;
import io.maas.model.TravelerGroup;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** Every path that Algorithm 2 has found, by group, with its current flow. */
final class PathSets {
  /** The path of those who opt out. */
  static final int[] OPT_OUT = {};

  /** A group's path and its travelers. */
  static final class Route {
    final TravelerGroup group;
    final int[] arcs;
    double flow;

    private Route(TravelerGroup group, int[] arcs) {
      this.group = group;
      this.arcs = arcs;
    }

    double cost(double[] arcCosts) {
      double cost = arcs.length == 0 ? group.optOutCost() : 0;
      for (int arc : arcs) {
        cost += arcCosts[arc];
      }
      return cost;
    }
  }

  private final Network network;
  private final List<List<Route>> byGroup = new ArrayList<>();
  private final List<Route> all = new ArrayList<>();

  /** Starts with everybody opting out. */
  PathSets(Network network) {
    this.network = network;
    for (TravelerGroup group : network.groups()) {
      byGroup.add(new ArrayList<>());
      route(group, OPT_OUT).flow = group.demand();
    }
  }

  List<Route> all() {
    return all;
  }

  List<Route> of(TravelerGroup group) {
    return byGroup.get(group.index());
  }

  /** The group's route along these arcs, added without flow if it is new. */
  Route route(TravelerGroup group, int[] arcs) {
    for (Route route : of(group)) {
      if (Arrays.equals(route.arcs, arcs)) {
        return route;
      }
    }
    Route route = new Route(group, arcs);
    of(group).add(route);
    all.add(route);
    return route;
  }

  /** Moves a share of each group onto its route among the targets. */
  void shift(List<Route> targets, double share) {
    all.forEach(route -> route.flow *= 1 - share);
    targets.forEach(route -> route.flow += share * route.group.demand());
  }

  /** The travelers on each arc. */
  double[] loads() {
    return loads(all, route -> route.flow);
  }

  double[] loads(List<Route> routes, ToDoubleFunction<Route> flowOf) {
    double[] loads = new double[network.arcs().size()];
    for (Route route : routes) {
      double flow = flowOf.applyAsDouble(route);
      for (int arc : route.arcs) {
        loads[arc] += flow;
      }
    }
    return loads;
  }
}

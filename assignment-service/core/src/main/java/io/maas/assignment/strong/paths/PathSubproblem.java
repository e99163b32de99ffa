package io.maas.assignment.strong.paths;

import java.util.ArrayList;
import java.util.List;

/** The subproblem without common lines. A task is a destination. */
final class PathSubproblem implements Subproblem {
  private final RoutingGraph routing;
  private final Groups groups;
  private final WeightedGraph forward;
  private final WeightedGraph backward;
  private final List<PathSearch> searches = new ArrayList<>();

  PathSubproblem(RoutingGraph routing, Groups groups) {
    this.routing = routing;
    this.groups = groups;
    forward = new WeightedGraph(routing, routing.forward);
    backward = new WeightedGraph(routing, routing.backward);
  }

  @Override
  public void restrict(Fixings fixings) {
    forward.restrict(fixings);
    backward.restrict(fixings);
  }

  @Override
  public int prepare(double[] multipliers, int threads) {
    forward.reweight(multipliers);
    backward.reweight(multipliers);
    while (searches.size() < threads) {
      searches.add(new PathSearch(routing, groups, forward, backward));
    }
    return groups.destinations.length;
  }

  @Override
  public double search(int task, int member, Iterate iterate, double[] unassigned, boolean all) {
    return searches.get(member).search(task, iterate, unassigned, all);
  }
}

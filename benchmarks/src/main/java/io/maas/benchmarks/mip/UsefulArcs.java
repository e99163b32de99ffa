package io.maas.benchmarks.mip;

import io.maas.model.Arc;
import io.maas.model.Network;
import io.maas.model.ShortestPaths;
import io.maas.model.TravelerGroup;
import java.util.List;

/** Finds a group's arcs that lie on a path which, without waiting, is cheaper than opting out. */
final class UsefulArcs {
  private final Network network;
  private final double[] costs;
  private final ShortestPaths fromOrigin;
  private final ShortestPaths toDestination;

  UsefulArcs(Network network) {
    this.network = network;
    costs = network.arcs().stream().mapToDouble(Arc::unitCost).toArray();
    fromOrigin = new ShortestPaths(network.graph());
    toDestination = new ShortestPaths(network.graph().reversed());
  }

  List<Arc> of(TravelerGroup group) {
    fromOrigin.grow(group.origin(), costs, group.optOutCost());
    toDestination.grow(group.destination(), costs, group.optOutCost());
    return network.arcs().stream()
        .filter(
            arc ->
                fromOrigin.distance(arc.tail())
                        + arc.unitCost()
                        + toDestination.distance(arc.head())
                    < group.optOutCost())
        .filter(
            arc ->
                arc.head() != group.origin()
                    && arc.tail() != group.destination()
                    && arc.head() != arc.tail())
        .filter(arc -> arc.tail() == group.origin() || !network.graph().isNoThrough(arc.tail()))
        .filter(
            arc -> arc.head() == group.destination() || !network.graph().isNoThrough(arc.head()))
        .toList();
  }
}

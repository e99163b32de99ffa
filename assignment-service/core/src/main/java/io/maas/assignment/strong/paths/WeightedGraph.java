package io.maas.assignment.strong.paths;

import static io.maas.model.Network.NONE;

import io.maas.model.Arc;
import io.maas.model.Graph;
import io.maas.model.util.IntList;

/**
 * One direction of the routing graph without its closed edges, at the multipliers that all groups
 * share.
 */
public final class WeightedGraph {
  final int[] firstSlots;
  final int[] heads;
  final int[] arcs;

  /** One past the last linking constraint stands for none, which spares the search a test. */
  final int[] linkings;

  final double[] costs;

  private final RoutingGraph routing;
  private final Graph graph;
  private final double[] unitCosts;
  private final IntList resourceSlots = new IntList();

  public WeightedGraph(RoutingGraph routing, Graph graph) {
    this.routing = routing;
    this.graph = graph;
    firstSlots = new int[graph.nodeCount() + 1];
    heads = new int[graph.arcCount()];
    arcs = new int[graph.arcCount()];
    linkings = new int[graph.arcCount()];
    costs = new double[graph.arcCount()];
    unitCosts = new double[graph.arcCount()];
  }

  public void restrict(Fixings fixings) {
    resourceSlots.clear();
    int kept = 0;
    for (int node = 0; node < graph.nodeCount(); node++) {
      for (int slot = graph.firstSlot(node); slot < graph.firstSlot(node + 1); slot++) {
        Arc arc = routing.edgeArcs[graph.arcAt(slot)];
        if (arc.service() == NONE || !fixings.closed[arc.service()]) {
          int linking = routing.arcLinkings[arc.index()];
          heads[kept] = graph.headAt(slot);
          arcs[kept] = arc.index();
          linkings[kept] = linking == NONE ? routing.linkingServices.length : linking;
          unitCosts[kept] = arc.unitCost();
          costs[kept] = arc.unitCost();
          if (routing.arcResources[arc.index()] != NONE) {
            resourceSlots.add(kept);
          }
          kept++;
        }
      }
      firstSlots[node + 1] = kept;
    }
  }

  public void reweight(double[] resourceMultipliers) {
    for (int i = 0; i < resourceSlots.size(); i++) {
      int slot = resourceSlots.get(i);
      costs[slot] = unitCosts[slot] + routing.loaded.price(arcs[slot], resourceMultipliers);
    }
  }
}

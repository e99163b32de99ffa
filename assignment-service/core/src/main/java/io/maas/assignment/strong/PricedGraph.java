package io.maas.assignment.strong;

import static io.maas.model.Network.NONE;

import io.maas.model.Arc;
import io.maas.model.Graph;

/**
 * One direction of the routing graph without its closed edges, at the prices that all groups share.
 */
final class PricedGraph {
  final int[] firstSlots;
  final int[] heads;
  final int[] arcs;

  /** One past the last gate stands for none, which spares the search a test. */
  final int[] gates;

  final double[] costs;

  private final Routing routing;
  private final Graph graph;
  private final double[] unitCosts;
  private final IntList pricedSlots = new IntList();

  PricedGraph(Routing routing, Graph graph) {
    this.routing = routing;
    this.graph = graph;
    firstSlots = new int[graph.nodeCount() + 1];
    heads = new int[graph.arcCount()];
    arcs = new int[graph.arcCount()];
    gates = new int[graph.arcCount()];
    costs = new double[graph.arcCount()];
    unitCosts = new double[graph.arcCount()];
  }

  void restrict(Availability availability) {
    pricedSlots.clear();
    int kept = 0;
    for (int node = 0; node < graph.nodeCount(); node++) {
      for (int slot = graph.firstSlot(node); slot < graph.firstSlot(node + 1); slot++) {
        Arc arc = routing.edgeArcs[graph.arcAt(slot)];
        if (arc.service() == NONE || !availability.closed[arc.service()]) {
          int gate = routing.arcGates[arc.index()];
          heads[kept] = graph.headAt(slot);
          arcs[kept] = arc.index();
          gates[kept] = gate == NONE ? routing.gateServices.length : gate;
          unitCosts[kept] = arc.unitCost();
          costs[kept] = arc.unitCost();
          if (routing.arcResources[arc.index()] != NONE) {
            pricedSlots.add(kept);
          }
          kept++;
        }
      }
      firstSlots[node + 1] = kept;
    }
  }

  void reprice(double[] resourcePrices) {
    for (int i = 0; i < pricedSlots.size(); i++) {
      int slot = pricedSlots.get(i);
      costs[slot] = unitCosts[slot] + resourcePrices[routing.arcResources[arcs[slot]]];
    }
  }
}

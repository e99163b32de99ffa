package io.maas.assignment.strong;

import static io.maas.model.Network.NONE;

import io.maas.model.Arc;
import java.util.Arrays;

/** A path, with the gates and resources on it picked out. Immutable. */
final class Route {
  final int[] arcs;
  final int[] gates;
  final int[] resources;

  /** Per traveler, before any price. */
  final double cost;

  Route(Routing routing, int[] arcs) {
    this.arcs = arcs;
    gates = pick(arcs, routing.arcGates);
    resources = pick(arcs, routing.arcResources);
    double sum = 0;
    for (int index : arcs) {
      Arc arc = routing.network.arc(index);
      sum += arc.unitCost();
    }
    cost = sum;
  }

  private static int[] pick(int[] arcs, int[] byArc) {
    int[] picked = new int[arcs.length];
    int count = 0;
    for (int arc : arcs) {
      if (byArc[arc] != NONE) {
        picked[count++] = byArc[arc];
      }
    }
    return Arrays.copyOf(picked, count);
  }
}

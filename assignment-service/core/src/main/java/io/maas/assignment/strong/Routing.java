package io.maas.assignment.strong;

import static io.maas.model.Network.NONE;

import io.maas.model.Arc;
import io.maas.model.Graph;
import io.maas.model.Network;
import io.maas.model.TravelerGroup;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The network as the relaxation routes over it. Immutable.
 *
 * <p>A node that only one line leads to, a platform, has a copy for each of the line's options, so
 * that no route mixes options that never run together. A no-through node has one copy to leave and
 * one to arrive at. Edges are the arcs between the copies.
 *
 * <p>A <em>gate</em> is all the arcs of one service into one node. A path passes a gate once at
 * most, so a group's share through it is at most the service's openness: Eq. 12 and 15, made
 * stronger. A <em>resource</em> is an arc whose total load has a price, for its capacity or its
 * wait.
 */
final class Routing {
  final Network network;
  final Graph forward;
  final Graph backward;
  final Arc[] edgeArcs;
  final int[] arcGates;
  final int[] gateServices;
  final int[] arcResources;
  final Arc[] resources;
  final double totalDemand;

  private final int[] platformLines;
  private final int[] firstCopies;

  Routing(Network network) {
    this.network = network;
    totalDemand = network.totalDemand();
    platformLines = platformLines(network);
    firstCopies = new int[platformLines.length + 1];
    for (int node = 0; node < platformLines.length; node++) {
      int line = platformLines[node];
      int copies =
          line != NONE
              ? network.decisions().get(line).options()
              : network.graph().isNoThrough(node) ? 2 : 1;
      firstCopies[node + 1] = firstCopies[node] + copies;
    }
    IntList tails = new IntList();
    IntList heads = new IntList();
    List<Arc> arcs = new ArrayList<>();
    for (Arc arc : network.arcs()) {
      int line = platformLines[arc.tail()];
      boolean staysOnLine = line != NONE && line == lineOf(network, arc);
      int copies = line == NONE || staysOnLine ? 1 : network.decisions().get(line).options();
      for (int copy = 0; copy < copies; copy++) {
        tails.add(firstCopies[arc.tail()] + (staysOnLine ? option(arc) : copy));
        heads.add(
            platformLines[arc.head()] == NONE
                ? arrival(arc.head())
                : firstCopies[arc.head()] + option(arc));
        arcs.add(arc);
      }
    }
    forward =
        new Graph(
            firstCopies[platformLines.length], tails.toArray(), heads.toArray(), new BitSet());
    backward = forward.reversed();
    edgeArcs = arcs.toArray(Arc[]::new);

    arcGates = new int[network.arcs().size()];
    gateServices = numberGates();
    resources =
        network.arcs().stream()
            .filter(a -> a.hasCapacity() || a.waiting().scale() > 0)
            .toArray(Arc[]::new);
    arcResources = new int[network.arcs().size()];
    Arrays.fill(arcResources, NONE);
    for (int resource = 0; resource < resources.length; resource++) {
      arcResources[resources[resource].index()] = resource;
    }
  }

  int departure(int node) {
    return firstCopies[node];
  }

  int arrival(int node) {
    return firstCopies[node + 1] - 1;
  }

  int serviceCount() {
    return network.services().size();
  }

  private int option(Arc arc) {
    return network.service(arc.service()).option();
  }

  private int[] numberGates() {
    Map<Long, Integer> gates = new HashMap<>();
    IntList services = new IntList();
    for (Arc arc : network.arcs()) {
      arcGates[arc.index()] = NONE;
      if (arc.service() != NONE && arc.kind() != Arc.Kind.EGRESS) {
        Integer known =
            gates.putIfAbsent(
                (long) arc.service() * platformLines.length + arc.head(), services.size());
        arcGates[arc.index()] = known != null ? known : services.add(arc.service());
      }
    }
    return services.toArray();
  }

  private static int[] platformLines(Network network) {
    int[] lines = new int[network.graph().nodeCount()];
    Arrays.fill(lines, NONE);
    network.arcs().forEach(arc -> lines[arc.head()] = lineOf(network, arc));
    for (Arc arc : network.arcs()) {
      if (lines[arc.head()] != lineOf(network, arc) || network.graph().isNoThrough(arc.head())) {
        lines[arc.head()] = NONE;
      }
    }
    for (TravelerGroup group : network.groups()) {
      lines[group.origin()] = NONE;
      lines[group.destination()] = NONE;
    }
    return lines;
  }

  private static int lineOf(Network network, Arc arc) {
    return arc.kind() == Arc.Kind.TRANSIT ? network.service(arc.service()).decision() : NONE;
  }
}

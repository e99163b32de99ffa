package io.maas.assignment.strong.paths;

import static io.maas.model.Network.NONE;

import io.maas.assignment.flows.Resources;
import io.maas.model.Arc;
import io.maas.model.Decision;
import io.maas.model.Graph;
import io.maas.model.Network;
import io.maas.model.TravelerGroup;
import io.maas.model.util.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The network as the relaxation searches it. Immutable.
 *
 * <p>A node that only one line leads to, a platform, has a copy for each of the line's options, so
 * that no path mixes options that never run together. A no-through node has one copy to leave and
 * one to arrive at. Edges are the arcs between the copies.
 *
 * <p>A <em>linking constraint</em>, {@code linking} in names, covers all the arcs of one service
 * into one node. A path takes one of them at most, so a group's share on them is at most the
 * service's openness (docs/formulation.md). Common lines have {@link WaitLinkings} in their place.
 * A <em>resource</em> is one of the {@link Resources}.
 */
public final class RoutingGraph {
  public final Network network;
  public final Graph forward;
  public final Graph backward;
  final Arc[] edgeArcs;
  final double[] arcCosts;
  final int[] arcLinkings;
  public final int[] linkingServices;
  public final int[] arcResources;
  public final Arc[] resources;
  public final Resources loaded;
  public final WaitLinkings waits;

  /** Whether a path may load a resource with other than one for each rider. */
  public final boolean hasWeights;

  public final double totalDemand;

  /** By variable of the design. */
  public final double[] fixedCosts;

  private final int[] platformLines;
  private final int[] firstCopies;

  /** By decision: whether it is a line that a traveler can only get on by a common arc. */
  private final boolean[] boardedByWaiting;

  public RoutingGraph(Network network) {
    this.network = network;
    totalDemand = network.totalDemand();
    fixedCosts = network.fixedCosts();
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

    arcCosts = network.arcs().stream().mapToDouble(Arc::costBesideWait).toArray();
    arcLinkings = new int[network.arcs().size()];
    boardedByWaiting = linesBoardedByWaiting();
    IntList linked = numberLinkings();
    waits = new WaitLinkings(network, linked);
    linkingServices = linked.toArray();
    loaded = new Resources(network);
    resources = loaded.arcs;
    arcResources = loaded.byArc;
    hasWeights = waits.exist() || network.decisions().stream().anyMatch(Decision::hasRideCapacity);
  }

  /** The line whose platform a node of the network is, or none. */
  int platformLine(int node) {
    return platformLines[node];
  }

  boolean isBoardedByWaiting(int line) {
    return boardedByWaiting[line];
  }

  int departure(int node) {
    return firstCopies[node];
  }

  int arrival(int node) {
    return firstCopies[node + 1] - 1;
  }

  public int serviceCount() {
    return network.services().size();
  }

  private int option(Arc arc) {
    return network.service(arc.service()).option();
  }

  private boolean[] linesBoardedByWaiting() {
    boolean[] waiting = new boolean[network.decisions().size()];
    network.arcs().stream()
        .filter(Arc::isCommonLine)
        .forEach(arc -> waiting[lineOf(network, arc)] = true);
    for (Arc arc : network.arcs()) {
      int line = lineOf(network, arc);
      if (line != NONE && !arc.isCommonLine() && platformLines[arc.tail()] != line) {
        waiting[line] = false;
      }
    }
    return waiting;
  }

  /** The rows of its waits cover a common arc, and the whole of a line that has no other way on. */
  private boolean isCoveredByWaits(Arc arc) {
    return arc.isCommonLine()
        || (arc.kind() == Arc.Kind.TRANSIT && boardedByWaiting[lineOf(network, arc)]);
  }

  private IntList numberLinkings() {
    Map<Long, Integer> linkings = new HashMap<>();
    IntList services = new IntList();
    for (Arc arc : network.arcs()) {
      arcLinkings[arc.index()] = NONE;
      if (arc.service() != NONE && arc.kind() != Arc.Kind.EGRESS && !isCoveredByWaits(arc)) {
        Integer known =
            linkings.putIfAbsent(
                (long) arc.service() * platformLines.length + arc.head(), services.size());
        arcLinkings[arc.index()] = known != null ? known : services.add(arc.service());
      }
    }
    return services;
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

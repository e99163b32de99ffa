package io.maas.orchestrator.quote;

import io.maas.model.Arc;
import io.maas.model.Graph;
import io.maas.model.Network;
import io.maas.model.NodeHeap;
import io.maas.model.util.DoubleList;
import io.maas.model.util.IntList;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * Finds the hops of least cost plus fare, by Dijkstra's algorithm from all starts at once. Two
 * kinds of copies of nodes keep that exact. A line whose fare depends on staying on has its own
 * copy of its nodes. A no-through node has a copy for boarding and one for alighting, by which one
 * who walks there from nearby reaches its vehicles but not its walk links.
 */
final class TripGraph {
  /** What a copy is for, where it is not a line's. */
  private static final int BOARDING = -1;

  private static final int ALIGHTING = -2;

  /** A trip's end, a node by which it enters or leaves the network, and the cost between them. */
  record Access(Spot spot, Spot stop, double cost) {
    int node() {
      return stop.node();
    }

    boolean isOnFoot() {
      return !spot.isNode();
    }
  }

  record Found(Access start, List<Hop> hops, Access end, double cost) {}

  private record Copy(int node, int purpose) {}

  private final Map<Copy, Integer> copies = new HashMap<>();
  private final List<Hop> hopOfArc = new ArrayList<>();
  private final int places;
  private final Graph graph;
  private final double[] costs;
  private final BitSet left;
  private final BitSet reached;

  TripGraph(Graph expanded, List<Hop> hops) {
    places = expanded.nodeCount();
    Set<Integer> stayOn =
        hops.stream()
            .filter(hop -> hop.charge().staying() != hop.charge().entering())
            .map(Hop::line)
            .collect(Collectors.toSet());
    IntList tails = new IntList();
    IntList heads = new IntList();
    DoubleList arcCosts = new DoubleList();
    for (Hop hop : hops) {
      boolean onLine = stayOn.contains(hop.line());
      for (int tail : ends(expanded, hop, hop.tail(), BOARDING, onLine)) {
        boolean stays = tail != hop.tail() && !expanded.isNoThrough(hop.tail());
        for (int head : ends(expanded, hop, hop.head(), ALIGHTING, onLine)) {
          tails.add(tail);
          heads.add(head);
          arcCosts.add(hop.cost() + (stays ? hop.charge().staying() : hop.charge().entering()));
          hopOfArc.add(hop);
        }
      }
    }
    BitSet noThrough = new BitSet();
    for (int node = 0; node < places; node++) {
      noThrough.set(node, expanded.isNoThrough(node));
    }
    graph = new Graph(places + copies.size(), tails.toArray(), heads.toArray(), noThrough);
    costs = arcCosts.toArray();
    left = served(expanded, hops, Hop::tail, Hop::head);
    reached = served(expanded, hops, Hop::head, Hop::tail);
  }

  /** The nodes at the {@code near} end of a vehicle's hop, and those that walks join to them. */
  private static BitSet served(
      Graph expanded, List<Hop> hops, Function<Hop, Integer> near, Function<Hop, Integer> far) {
    Map<Integer, List<Hop>> walks =
        hops.stream()
            .filter(hop -> hop.kind() == Arc.Kind.WALK)
            .collect(Collectors.groupingBy(far));
    Deque<Integer> waiting = new ArrayDeque<>();
    hops.stream().filter(hop -> hop.kind() != Arc.Kind.WALK).map(near).forEach(waiting::add);
    BitSet served = new BitSet();
    while (!waiting.isEmpty()) {
      int node = waiting.remove();
      if (!served.get(node) && !expanded.isNoThrough(node)) {
        walks.getOrDefault(node, List.of()).stream().map(near).forEach(waiting::add);
      }
      served.set(node);
    }
    return served;
  }

  private int[] ends(Graph expanded, Hop hop, int node, int purpose, boolean onLine) {
    boolean noThrough = expanded.isNoThrough(node);
    if (noThrough ? hop.kind() == Arc.Kind.WALK : !onLine) {
      return new int[] {node};
    }
    Copy copy = new Copy(node, noThrough ? purpose : hop.line());
    return new int[] {node, copies.computeIfAbsent(copy, unused -> places + copies.size())};
  }

  int arcCount() {
    return costs.length;
  }

  boolean canLeave(Access start) {
    return left.get(start.node());
  }

  boolean canReach(Access end) {
    return reached.get(end.node());
  }

  /** Any number of threads may search at once. */
  Optional<Found> search(List<Access> starts, List<Access> ends) {
    Map<Integer, Access> sources = byNode(starts, BOARDING);
    Map<Integer, Access> targets = byNode(ends, ALIGHTING);
    BitSet isTarget = new BitSet();
    targets.keySet().forEach(isTarget::set);
    double[] distance = new double[graph.nodeCount()];
    int[] via = new int[graph.nodeCount()];
    Arrays.fill(distance, Double.POSITIVE_INFINITY);
    NodeHeap heap = new NodeHeap();
    sources.forEach(
        (node, start) -> {
          distance[node] = start.cost();
          via[node] = Network.NONE;
          heap.push(node, start.cost());
        });
    double least = Double.POSITIVE_INFINITY;
    int last = Network.NONE;
    while (!heap.isEmpty() && heap.leastKey() < least) {
      double cost = heap.leastKey();
      int node = heap.pop();
      if (cost > distance[node]) {
        continue;
      }
      Access end = isTarget.get(node) ? targets.get(node) : null;
      if (end != null && cost + end.cost() < least) {
        least = cost + end.cost();
        last = node;
      }
      if (via[node] == Network.NONE || !graph.isNoThrough(node)) {
        relax(node, distance, via, heap);
      }
    }
    return last == Network.NONE
        ? Optional.empty()
        : Optional.of(trace(last, via, sources, targets, least));
  }

  private void relax(int node, double[] distance, int[] via, NodeHeap heap) {
    for (int slot = graph.firstSlot(node), end = graph.firstSlot(node + 1); slot < end; slot++) {
      int head = graph.headAt(slot);
      double cost = distance[node] + costs[graph.arcAt(slot)];
      if (cost < distance[head]) {
        distance[head] = cost;
        via[head] = graph.arcAt(slot);
        heap.push(head, cost);
      }
    }
  }

  private Found trace(
      int last,
      int[] via,
      Map<Integer, Access> sources,
      Map<Integer, Access> targets,
      double cost) {
    List<Hop> hops = new ArrayList<>();
    int node = last;
    for (; via[node] != Network.NONE; node = graph.tail(via[node])) {
      hops.add(hopOfArc.get(via[node]));
    }
    Collections.reverse(hops);
    return new Found(
        Objects.requireNonNull(sources.get(node)),
        hops,
        Objects.requireNonNull(targets.get(last)),
        cost);
  }

  private Map<Integer, Access> byNode(List<Access> accesses, int purpose) {
    Map<Integer, Access> cheapest = new HashMap<>();
    for (Access access : accesses) {
      boolean needsCopy = access.isOnFoot() && graph.isNoThrough(access.node());
      Integer node =
          needsCopy ? copies.get(new Copy(access.node(), purpose)) : (Integer) access.node();
      if (node != null) {
        cheapest.merge(node, access, (one, other) -> other.cost() < one.cost() ? other : one);
      }
    }
    return cheapest;
  }
}

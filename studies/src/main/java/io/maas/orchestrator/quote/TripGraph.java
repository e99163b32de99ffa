package io.maas.orchestrator.quote;

import io.maas.model.Arc;
import io.maas.model.Graph;
import io.maas.model.Network;
import io.maas.model.strategy.OptimalStrategy;
import io.maas.model.strategy.StrategyGraph;
import io.maas.model.util.DoubleList;
import io.maas.model.util.IntList;
import io.maas.reports.strategy.Strategy;
import io.maas.v1.Leg;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Finds the strategy of least expected cost plus fare, from all starts to all ends at once. Two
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

  /**
   * The best start, its node in this graph, what to do from there, and the end at each last node.
   */
  record Found(
      Access start, int node, Strategy<Integer> strategy, Map<Integer, Access> ends, double cost) {
    Access end(int last) {
      return Objects.requireNonNull(ends.get(last));
    }
  }

  /** The strategy to one node, and by node what it costs from there. */
  record Toward(Strategy<Integer> strategy, IntToDoubleFunction cost) {}

  private record Copy(int node, int purpose) {}

  private final Map<Copy, Integer> copies = new HashMap<>();

  /** The arcs after these lead from a copy to its node, for nothing. */
  private final List<Hop> hopOfArc = new ArrayList<>();

  private final int places;
  private final Graph graph;
  private final StrategyGraph open;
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
    Map<Integer, Integer> exits = new TreeMap<>();
    for (Hop hop : hops) {
      boolean onLine = stayOn.contains(hop.line());
      for (int tail : ends(expanded, hop, hop.tail(), BOARDING, onLine)) {
        boolean stays = tail != hop.tail() && !expanded.isNoThrough(hop.tail());
        // One arc, since two would count as two lines to wait for.
        int[] ends = ends(expanded, hop, hop.head(), ALIGHTING, onLine);
        if (ends.length > 1) {
          exits.put(ends[1], hop.head());
        }
        tails.add(tail);
        heads.add(ends[ends.length - 1]);
        arcCosts.add(
            hop.cost()
                - hop.waitCost()
                + (stays ? hop.charge().staying() : hop.charge().entering()));
        hopOfArc.add(hop);
      }
    }
    exits.forEach(
        (copy, node) -> {
          tails.add(copy);
          heads.add(node);
          arcCosts.add(0);
        });
    BitSet noThrough = new BitSet();
    for (int node = 0; node < places; node++) {
      noThrough.set(node, expanded.isNoThrough(node));
    }
    graph = new Graph(places + copies.size(), tails.toArray(), heads.toArray(), noThrough);
    double[] waitCosts =
        Arrays.copyOf(hopOfArc.stream().mapToDouble(Hop::waitCost).toArray(), graph.arcCount());
    open = new StrategyGraph(graph, arcCosts.toArray(), waitCosts);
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
    return graph.arcCount();
  }

  int nodeCount() {
    return graph.nodeCount();
  }

  /** Where the access enters this graph; none if one cannot board there. */
  int start(Access start) {
    return nodeOf(start.node(), start.isOnFoot(), BOARDING);
  }

  /** Where the access leaves this graph; none if one cannot alight there. */
  int end(Access end) {
    return nodeOf(end.node(), end.isOnFoot(), ALIGHTING);
  }

  /** Every node at which a trip may {@link #start} by way of this place. */
  IntStream startsAt(Spot place) {
    return IntStream.of(place.node(), nodeOf(place.node(), true, BOARDING))
        .filter(node -> node != Network.NONE);
  }

  private int nodeOf(int node, boolean onFoot, int purpose) {
    if (!onFoot || !graph.isNoThrough(node)) {
      return node;
    }
    // A station without copies is boarded and left at sides of its own.
    int other = purpose == BOARDING ? ALIGHTING : BOARDING;
    return copies.getOrDefault(
        new Copy(node, purpose), copies.containsKey(new Copy(node, other)) ? Network.NONE : node);
  }

  /** Only the calling thread may use the answer. */
  Toward toward(int end) {
    OptimalStrategy best = new OptimalStrategy(open);
    best.solve(end);
    Map<Integer, List<Strategy.Choice<Integer>>> known = new HashMap<>();
    return new Toward(node -> known.computeIfAbsent(node, at -> choices(best, at)), best::least);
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
    BitSet isSource = new BitSet();
    sources.keySet().forEach(isSource::set);
    OptimalStrategy best = new OptimalStrategy(open);
    int first =
        best.solve(
            targets.keySet().stream().mapToInt(node -> node).toArray(),
            targets.values().stream().mapToDouble(Access::cost).toArray(),
            node ->
                isSource.get(node)
                    ? Objects.requireNonNull(sources.get(node)).cost()
                    : Double.POSITIVE_INFINITY);
    return Optional.ofNullable(sources.get(first))
        .map(
            start ->
                new Found(
                    start,
                    first,
                    node -> choices(best, node),
                    targets,
                    start.cost() + best.least(first)));
  }

  private List<Strategy.Choice<Integer>> choices(OptimalStrategy best, int node) {
    List<Strategy.Choice<Integer>> choices = new ArrayList<>();
    for (int i = 0; i < best.choiceCount(node); i++) {
      int arc = best.choiceArc(node, i);
      Hop hop = hopOfArc.get(arc);
      Leg.Builder leg = Leg.newBuilder();
      if (hop.kind() == Arc.Kind.ACCESS) {
        // An on-demand trip is one leg, and has no choice on the way.
        leg.setOperator(hop.key().get(0));
        for (;
            hopOfArc.get(arc).kind() != Arc.Kind.EGRESS;
            arc = best.choiceArc(graph.head(arc), 0)) {
          leg.addZones(hopOfArc.get(arc).key().get(2));
        }
      } else {
        leg.setLink(hop.key().get(0));
      }
      int head = graph.head(arc);
      if (best.choiceCount(head) == 1 && best.choiceArc(head, 0) >= hopOfArc.size()) {
        head = graph.head(best.choiceArc(head, 0));
      }
      boolean common = hop.waitCost() > 0;
      choices.add(
          new Strategy.Choice<>(
              leg.build(),
              head,
              best.choiceShare(node, i),
              common,
              common ? best.waitCost(node) / hop.waitCost() : 1));
    }
    return choices;
  }

  private Map<Integer, Access> byNode(List<Access> accesses, int purpose) {
    Map<Integer, Access> cheapest = new HashMap<>();
    for (Access access : accesses) {
      int node = nodeOf(access.node(), access.isOnFoot(), purpose);
      if (node != Network.NONE) {
        cheapest.merge(node, access, (one, other) -> other.cost() < one.cost() ? other : one);
      }
    }
    return cheapest;
  }
}

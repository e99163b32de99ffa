package io.maas.assignment.flows;

import io.maas.model.Arc;
import io.maas.model.BarredArc;
import io.maas.model.Design;
import io.maas.model.Graph;
import io.maas.model.Network;
import io.maas.model.ShortestPaths;
import io.maas.model.StopSignal;
import io.maas.model.TravelerGroup;
import io.maas.model.strategy.Hyperpath;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** The cheapest paths over a design's open arcs: one tree for each origin and set of bars. */
final class OpenPaths implements OpenChoices {
  /** With fewer nodes times trees than this, more threads gain nothing. */
  private static final long PARALLEL_WORK = 50_000;

  private record Source(int origin, Set<Integer> barredArcs) {}

  private final List<Arc> arcs;
  private final Graph graph;
  private final Map<Integer, Set<Integer>> bars = new HashMap<>();
  private final List<Map.Entry<Source, List<TravelerGroup>>> sources;

  OpenPaths(Network network, Design design, List<BarredArc> barred) {
    arcs = network.arcs().stream().filter(design::admits).toList();
    BitSet noThrough = new BitSet();
    IntStream.range(0, network.graph().nodeCount())
        .filter(network.graph()::isNoThrough)
        .forEach(noThrough::set);
    graph =
        new Graph(
            network.graph().nodeCount(),
            arcs.stream().mapToInt(Arc::tail).toArray(),
            arcs.stream().mapToInt(Arc::head).toArray(),
            noThrough);
    barred.forEach(
        bar -> bars.computeIfAbsent(bar.group(), group -> new HashSet<>()).add(bar.arc()));
    Map<Source, List<TravelerGroup>> bySource = new LinkedHashMap<>();
    for (TravelerGroup group : network.groups()) {
      if (group.demand() > 0) {
        bySource
            .computeIfAbsent(new Source(group.origin(), barsOf(group)), source -> new ArrayList<>())
            .add(group);
      }
    }
    sources = List.copyOf(bySource.entrySet());
  }

  @Override
  public boolean allows(TravelerGroup group, Hyperpath path) {
    Set<Integer> barredArcs = barsOf(group);
    return barredArcs.isEmpty()
        || IntStream.range(0, path.size()).map(path::arc).noneMatch(barredArcs::contains);
  }

  @Override
  public List<Found> cheaperThan(
      ToDoubleFunction<TravelerGroup> limit, ToDoubleFunction<Arc> cost, StopSignal stop) {
    double[] costs = arcs.stream().mapToDouble(cost).toArray();
    boolean large = (long) sources.size() * graph.nodeCount() > PARALLEL_WORK;
    return (large ? sources.parallelStream() : sources.stream())
        .flatMap(
            source -> {
              stop.throwIfRaised();
              return search(source.getKey(), source.getValue(), limit, costs).stream();
            })
        .toList();
  }

  private List<Found> search(
      Source source,
      List<TravelerGroup> groups,
      ToDoubleFunction<TravelerGroup> limit,
      double[] costs) {
    double[] limits = groups.stream().mapToDouble(limit).toArray();
    ShortestPaths tree = new ShortestPaths(graph);
    tree.grow(
        source.origin(),
        without(source.barredArcs(), costs),
        Arrays.stream(limits).max().orElse(0));
    List<Found> found = new ArrayList<>();
    for (int i = 0; i < limits.length; i++) {
      int destination = groups.get(i).destination();
      if (tree.distance(destination) < limits[i]) {
        found.add(
            new Found(
                groups.get(i),
                Hyperpath.ofPath(
                    Arrays.stream(tree.pathTo(destination))
                        .map(arc -> arcs.get(arc).index())
                        .toArray())));
      }
    }
    return found;
  }

  private double[] without(Set<Integer> barredArcs, double[] costs) {
    if (barredArcs.isEmpty()) {
      return costs;
    }
    return IntStream.range(0, costs.length)
        .mapToDouble(
            i -> barredArcs.contains(arcs.get(i).index()) ? Double.POSITIVE_INFINITY : costs[i])
        .toArray();
  }

  private Set<Integer> barsOf(TravelerGroup group) {
    return bars.getOrDefault(group.index(), Set.of());
  }
}

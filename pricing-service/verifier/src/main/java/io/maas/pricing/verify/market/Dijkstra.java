package io.maas.pricing.verify.market;

import io.maas.pricing.verify.market.Market.Travelers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;

/** Dijkstra's algorithm at fixed costs, over flat arrays that leave out the closed arcs. */
public final class Dijkstra {
  private final int[] first;
  private final int[] head;
  private final int[] edge;
  private final double[] length;
  private final BitSet noThrough;

  Dijkstra(List<List<Edge>> leaving, int edgeCount, BitSet noThrough, ToDoubleFunction<Edge> cost) {
    this.noThrough = noThrough;
    first = new int[leaving.size() + 1];
    head = new int[edgeCount];
    edge = new int[edgeCount];
    length = new double[edgeCount];
    int slot = 0;
    for (int node = 0; node < leaving.size(); node++) {
      for (Edge out : leaving.get(node)) {
        length[slot] = cost.applyAsDouble(out);
        if (length[slot] < Double.POSITIVE_INFINITY) {
          head[slot] = out.to();
          edge[slot++] = out.index();
        }
      }
      first[node + 1] = slot;
    }
  }

  /**
   * Lowers each group's entry of {@code costs} to the cost of its cheapest path, if that is less.
   * The groups of an origin share one tree, which stops at the largest of their entries.
   *
   * @param bars by group index, the arcs that it may not use
   */
  public void lower(double[] costs, Collection<Travelers> groups, Map<Integer, Set<Integer>> bars) {
    record Start(int origin, Set<Integer> avoided) {}
    Map<Start, List<Travelers>> trees = new HashMap<>();
    for (Travelers group : groups) {
      Start start = new Start(group.origin(), bars.getOrDefault(group.index(), Set.of()));
      trees.computeIfAbsent(start, unused -> new ArrayList<>()).add(group);
    }
    List.copyOf(trees.entrySet()).parallelStream()
        .forEach(tree -> lowerFrom(costs, tree.getValue(), tree.getKey().avoided()));
  }

  private void lowerFrom(double[] costs, List<Travelers> groups, Set<Integer> avoided) {
    double radius = groups.stream().mapToDouble(group -> costs[group.index()]).max().orElse(0);
    double[] distance = distances(groups.get(0).origin(), radius, avoided);
    for (Travelers group : groups) {
      costs[group.index()] = Math.min(costs[group.index()], distance[group.destination()]);
    }
  }

  /** The distance to each node, or {@code radius} if that is less. */
  double[] distances(int origin, double radius, Set<Integer> avoided) {
    double[] distance = new double[first.length - 1];
    Arrays.fill(distance, radius);
    distance[origin] = 0;
    Frontier frontier = new Frontier();
    frontier.add(origin, 0);
    while (!frontier.isEmpty()) {
      double reached = frontier.nearestKey();
      int node = frontier.removeNearest();
      if (reached > distance[node] || (node != origin && noThrough.get(node))) {
        continue;
      }
      for (int slot = first[node]; slot < first[node + 1]; slot++) {
        double through = reached + length[slot];
        if (through < distance[head[slot]]
            && (avoided.isEmpty() || !avoided.contains(edge[slot]))) {
          distance[head[slot]] = through;
          frontier.add(head[slot], through);
        }
      }
    }
    return distance;
  }
}

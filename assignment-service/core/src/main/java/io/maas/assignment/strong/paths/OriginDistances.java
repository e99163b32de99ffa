package io.maas.assignment.strong.paths;

import io.maas.assignment.strong.paths.BoardingGraph.Adjacency;
import io.maas.model.NodeHeap;
import java.util.Arrays;

/**
 * The least cost from one origin to each node, after each number of waits, without the waits
 * themselves and without a group's own multipliers. A traveler is only ever offered a line that
 * costs less on board than waiting does, so these never overestimate what reaching a node adds to
 * the strategy from there.
 */
final class OriginDistances {
  /** By the waits so far, the last standing for any more, and by node. */
  final double[][] byWaits;

  private final BoardingGraph graph;
  private final NodeHeap heap = new NodeHeap();
  private double radius;

  OriginDistances(BoardingGraph graph, int countedWaits) {
    this.graph = graph;
    byWaits = new double[countedWaits + 1][graph.nodes.length];
  }

  /** What costs as much as the radius counts as out of reach. */
  void grow(int origin, double newRadius) {
    radius = newRadius;
    for (double[] distances : byWaits) {
      Arrays.fill(distances, 0, graph.nodeCount, Double.POSITIVE_INFINITY);
    }
    byWaits[0][origin] = 0;
    for (int waits = 0; waits < byWaits.length; waits++) {
      double[] distances = byWaits[waits];
      boolean last = waits == byWaits.length - 1;
      for (int node = 0; node < graph.nodeCount; node++) {
        if (distances[node] < radius) {
          heap.push(node, distances[node]);
        }
      }
      while (!heap.isEmpty()) {
        double reached = heap.leastKey();
        int node = heap.pop();
        if (reached == distances[node]) {
          relax(graph.edgesOut, node, reached, distances, true);
          relax(graph.boardingsOut, node, reached, last ? distances : byWaits[waits + 1], last);
        }
      }
    }
  }

  private void relax(Adjacency out, int node, double reached, double[] distances, boolean queue) {
    for (int slot = out.firstSlots[node], end = out.firstSlots[node + 1]; slot < end; slot++) {
      int head = out.others[slot];
      double length = reached + out.costs[slot];
      if (length < distances[head] && length < radius) {
        distances[head] = length;
        if (queue) {
          heap.push(head, length);
        }
      }
    }
  }

  /** After any number of waits. */
  double least(int node) {
    double least = Double.POSITIVE_INFINITY;
    for (double[] distances : byWaits) {
      least = Math.min(least, distances[node]);
    }
    return least;
  }
}

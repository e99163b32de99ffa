package io.maas.model;

import java.util.Arrays;

/**
 * Dijkstra's tree from one root at a time, in O(arcs * log nodes). Its paths repeat no node and
 * pass no no-through node. One instance serves one thread.
 */
public final class ShortestPaths {
  private final Graph graph;
  private final double[] distance;
  private final int[] via;
  private final NodeHeap heap = new NodeHeap();

  public ShortestPaths(Graph graph) {
    this.graph = graph;
    distance = new double[graph.nodeCount()];
    via = new int[graph.nodeCount()];
  }

  /** Grows the whole tree. Costs are by arc and not negative; an infinite one closes its arc. */
  public void grow(int root, double[] costs) {
    grow(root, costs, Double.POSITIVE_INFINITY);
  }

  /** Grows the tree to the nodes nearer than {@code radius}; the rest count as out of reach. */
  public void grow(int root, double[] costs, double radius) {
    Arrays.fill(distance, Double.POSITIVE_INFINITY);
    distance[root] = 0;
    via[root] = Network.NONE;
    heap.clear();
    heap.push(root, 0);
    while (!heap.isEmpty()) {
      double reached = heap.leastKey();
      int node = heap.pop();
      if (reached > distance[node]) {
        continue;
      }
      for (int slot = graph.firstSlot(node), end = graph.firstSlot(node + 1); slot < end; slot++) {
        int head = graph.headAt(slot);
        double length = reached + costs[graph.arcAt(slot)];
        if (length < distance[head] && length < radius) {
          distance[head] = length;
          via[head] = graph.arcAt(slot);
          if (!graph.isNoThrough(head)) {
            heap.push(head, length);
          }
        }
      }
    }
  }

  /** Infinite for a node out of reach. */
  public double distance(int node) {
    return distance[node];
  }

  /** The last arc of the path to a node in reach; {@link Network#NONE} for the root. */
  public int lastArc(int node) {
    return via[node];
  }

  /** The arcs from the root to a node in reach, in order. */
  public int[] pathTo(int node) {
    int length = 0;
    for (int arc = via[node]; arc != Network.NONE; arc = via[graph.tail(arc)]) {
      length++;
    }
    int[] path = new int[length];
    for (int arc = via[node]; arc != Network.NONE; arc = via[graph.tail(arc)]) {
      path[--length] = arc;
    }
    return path;
  }
}

package io.maas.model;

import java.util.Arrays;

/** A binary min-heap of nodes. A node may be in it more than once; callers skip stale entries. */
public final class NodeHeap {
  private double[] keys = new double[64];
  private int[] nodes = new int[64];
  private int size;

  public void clear() {
    size = 0;
  }

  public boolean isEmpty() {
    return size == 0;
  }

  public double leastKey() {
    return keys[0];
  }

  public void push(int node, double key) {
    if (size == keys.length) {
      keys = Arrays.copyOf(keys, 2 * size);
      nodes = Arrays.copyOf(nodes, 2 * size);
    }
    siftUp(size++, node, key);
  }

  /** Removes the node with the least key. */
  public int pop() {
    int least = nodes[0];
    int last = --size;
    // Sinking the hole to a leaf, then filling it, takes half the comparisons of a sift down.
    int hole = 0;
    for (int child = 1; child < last; child = 2 * hole + 1) {
      child += keys[child + 1] < keys[child] ? 1 : 0;
      keys[hole] = keys[child];
      nodes[hole] = nodes[child];
      hole = child;
    }
    if (hole < last) {
      siftUp(hole, nodes[last], keys[last]);
    }
    return least;
  }

  private void siftUp(int start, int node, double key) {
    int hole = start;
    while (hole > 0) {
      int parent = (hole - 1) >> 1;
      if (keys[parent] <= key) {
        break;
      }
      keys[hole] = keys[parent];
      nodes[hole] = nodes[parent];
      hole = parent;
    }
    keys[hole] = key;
    nodes[hole] = node;
  }
}

package io.maas.pricing.verify.market;

import java.util.Arrays;

/** A binary heap in which a node may stand several times; only its nearest entry counts. */
final class Frontier {
  private double[] keys = new double[64];
  private int[] nodes = new int[64];
  private int size;

  boolean isEmpty() {
    return size == 0;
  }

  double nearestKey() {
    return keys[0];
  }

  void add(int node, double key) {
    if (size == keys.length) {
      keys = Arrays.copyOf(keys, 2 * size);
      nodes = Arrays.copyOf(nodes, 2 * size);
    }
    int hole = size++;
    while (hole > 0 && keys[(hole - 1) / 2] > key) {
      hole = move((hole - 1) / 2, hole);
    }
    keys[hole] = key;
    nodes[hole] = node;
  }

  int removeNearest() {
    int nearest = nodes[0];
    int last = --size;
    int hole = 0;
    for (int child = 1; child < last; child = 2 * hole + 1) {
      if (child + 1 < last && keys[child + 1] < keys[child]) {
        child++;
      }
      if (keys[child] >= keys[last]) {
        break;
      }
      hole = move(child, hole);
    }
    move(last, hole);
    return nearest;
  }

  private int move(int from, int to) {
    keys[to] = keys[from];
    nodes[to] = nodes[from];
    return from;
  }
}

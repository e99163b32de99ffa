package io.maas.model.strategy;

import static io.maas.model.Network.NONE;

import io.maas.model.NodeHeap;
import java.util.Arrays;

/**
 * The nodes of a label-setting pass, in exactly the order of their labels. They wait unsorted in
 * buckets of equal width (Brown, 1988), and only the lowest bucket goes through a heap. Most stale
 * entries never reach it.
 */
final class CalendarQueue {
  private static final int NODES_PER_BUCKET = 4;
  private static final int MOST_BUCKETS = 2048;

  private final double[] labels;
  private final NodeHeap lowest = new NodeHeap();
  private final int[] firstEntries;
  private int[] nodes = new int[64];
  private int[] nextEntries = new int[64];
  private int entries;
  private int current;
  private int highest;
  private double bucketsPerUnit;

  /** A node's label may only fall, and it is pushed each time that it does. */
  CalendarQueue(double[] labels) {
    this.labels = labels;
    firstEntries = new int[Math.min(MOST_BUCKETS, labels.length / NODES_PER_BUCKET + 1)];
  }

  /** Empties it for labels below this. Without such a limit it is just a heap. */
  void clear(double radius) {
    Arrays.fill(firstEntries, NONE);
    lowest.clear();
    entries = 0;
    current = 0;
    highest = 0;
    bucketsPerUnit = radius > 0 ? (firstEntries.length - 1) / radius : 0;
  }

  void push(int node) {
    int bucket = bucketOf(node);
    if (bucket <= current) {
      lowest.push(node, labels[node]);
      return;
    }
    if (entries == nodes.length) {
      nodes = Arrays.copyOf(nodes, 2 * entries);
      nextEntries = Arrays.copyOf(nextEntries, 2 * entries);
    }
    nodes[entries] = node;
    nextEntries[entries] = firstEntries[bucket];
    firstEntries[bucket] = entries++;
    highest = Math.max(highest, bucket);
  }

  /** Removes a node with the least label, perhaps not for the first time; none if it is empty. */
  int pop() {
    while (lowest.isEmpty()) {
      if (current == highest) {
        return NONE;
      }
      current++;
      for (int entry = firstEntries[current]; entry != NONE; entry = nextEntries[entry]) {
        if (bucketOf(nodes[entry]) == current) {
          lowest.push(nodes[entry], labels[nodes[entry]]);
        }
      }
    }
    return lowest.pop();
  }

  private int bucketOf(int node) {
    return Math.min(firstEntries.length - 1, (int) (labels[node] * bucketsPerUnit));
  }
}

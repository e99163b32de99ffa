package io.maas.model.graph;

import static io.maas.model.Network.NONE;

import java.util.Arrays;

/**
 * A queue of nodes in nearly the order of their keys: equal ranges of keys, each first in, first
 * out (Dial, 1969). A tree that is grown from it scans a few nodes twice, and ends with the same
 * distances as from a heap. A node may be in it more than once; callers skip stale entries.
 */
public final class BucketQueue {
  /** Each tree passes every bucket, so a small graph gets fewer. */
  private static final int MOST_BUCKETS = 512;

  private final int[] firstEntries;
  private final int[] lastEntries;
  private int[] nodes = new int[64];
  private int[] nextEntries = new int[64];
  private double[] keys = new double[64];
  private int entries;
  private int current;
  private int last;
  private double bucketsPerUnit;
  private double poppedKey;

  public BucketQueue(int nodeCount) {
    firstEntries = new int[Math.min(MOST_BUCKETS, nodeCount / 2 + 1)];
    lastEntries = new int[firstEntries.length];
  }

  /** Empties the queue, for keys from 0 to about this. */
  public void clear(double greatestKey) {
    Arrays.fill(firstEntries, NONE);
    entries = 0;
    current = 0;
    last = firstEntries.length - 1;
    bucketsPerUnit = firstEntries.length / greatestKey;
  }

  public void push(int node, double key) {
    if (entries == nodes.length) {
      nodes = Arrays.copyOf(nodes, 2 * entries);
      nextEntries = Arrays.copyOf(nextEntries, 2 * entries);
      keys = Arrays.copyOf(keys, 2 * entries);
    }
    int entry = entries++;
    nodes[entry] = node;
    keys[entry] = key;
    nextEntries[entry] = NONE;
    int bucket = bucketOf(key);
    if (firstEntries[bucket] == NONE) {
      firstEntries[bucket] = entry;
    } else {
      nextEntries[lastEntries[bucket]] = entry;
    }
    lastEntries[bucket] = entry;
  }

  /** Forgets most nodes with a greater key. Such keys must not be pushed afterwards. */
  public void dropBeyond(double key) {
    last = bucketOf(key);
  }

  private int bucketOf(double key) {
    return Math.max(current, Math.min(last, (int) (key * bucketsPerUnit)));
  }

  /** Removes a node of the lowest bucket; {@code NONE} if the queue is empty. */
  public int pop() {
    while (firstEntries[current] == NONE) {
      if (current == last) {
        return NONE;
      }
      current++;
    }
    int entry = firstEntries[current];
    firstEntries[current] = nextEntries[entry];
    poppedKey = keys[entry];
    return nodes[entry];
  }

  public double poppedKey() {
    return poppedKey;
  }
}

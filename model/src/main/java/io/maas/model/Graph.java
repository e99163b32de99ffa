package io.maas.model;

import java.util.BitSet;

/** A directed graph in flat arrays, with each node's outgoing arcs side by side. Immutable. */
public final class Graph {
  private final int[] tails;
  private final int[] heads;
  private final boolean[] noThrough;
  private final int[] firstSlot;
  private final int[] slotArcs;
  private final int[] slotHeads;

  /** Arc {@code i} leads from {@code tails[i]} to {@code heads[i]}. Keeps the arrays. */
  public Graph(int nodeCount, int[] tails, int[] heads, BitSet noThrough) {
    this.tails = tails;
    this.heads = heads;
    this.noThrough = new boolean[nodeCount];
    noThrough.stream().forEach(node -> this.noThrough[node] = true);
    firstSlot = new int[nodeCount + 1];
    for (int tail : tails) {
      firstSlot[tail + 1]++;
    }
    for (int node = 0; node < nodeCount; node++) {
      firstSlot[node + 1] += firstSlot[node];
    }
    slotArcs = new int[tails.length];
    slotHeads = new int[tails.length];
    int[] next = firstSlot.clone();
    for (int arc = 0; arc < tails.length; arc++) {
      int slot = next[tails[arc]]++;
      slotArcs[slot] = arc;
      slotHeads[slot] = heads[arc];
    }
  }

  /** The same arcs, under the same numbers, pointing the other way. */
  public Graph reversed() {
    BitSet closed = new BitSet();
    for (int node = 0; node < noThrough.length; node++) {
      closed.set(node, noThrough[node]);
    }
    return new Graph(nodeCount(), heads, tails, closed);
  }

  public int nodeCount() {
    return noThrough.length;
  }

  public int arcCount() {
    return tails.length;
  }

  public int tail(int arc) {
    return tails[arc];
  }

  public int head(int arc) {
    return heads[arc];
  }

  /** Whether a path may only start or end at the node. */
  public boolean isNoThrough(int node) {
    return noThrough[node];
  }

  /** A node's outgoing arcs fill the slots from this one up to that of {@code node + 1}. */
  public int firstSlot(int node) {
    return firstSlot[node];
  }

  public int arcAt(int slot) {
    return slotArcs[slot];
  }

  public int headAt(int slot) {
    return slotHeads[slot];
  }
}

package io.maas.model.strategy;

/**
 * The arcs that a strategy takes from one origin, each after all those that lead to it. Without
 * common lines it is a path. Immutable.
 */
public final class Hyperpath {
  private final int[] arcs;
  private final double[] shares;
  private final double waitCost;

  Hyperpath(int[] arcs, double[] shares, double waitCost) {
    this.arcs = arcs;
    this.shares = shares;
    this.waitCost = waitCost;
  }

  public int size() {
    return arcs.length;
  }

  public int arc(int position) {
    return arcs[position];
  }

  /** The share of the travelers who take the arc at this position. */
  public double share(int position) {
    return shares[position];
  }

  /** What a traveler's waits for common lines are expected to cost. */
  public double waitCost() {
    return waitCost;
  }
}

package io.maas.model.strategy;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The arcs that a strategy takes from one origin, each after all those that lead to it. Without
 * common lines it is a path. Immutable.
 */
public final class Hyperpath {
  private final int[] arcs;

  /** Null for a path. */
  private final double @Nullable [] shares;

  private final double waitCost;

  Hyperpath(int[] arcs, double @Nullable [] shares, double waitCost) {
    this.arcs = arcs;
    this.shares = shares;
    this.waitCost = waitCost;
  }

  /** Keeps the array. */
  public static Hyperpath ofPath(int... arcs) {
    return new Hyperpath(arcs, null, 0);
  }

  public int size() {
    return arcs.length;
  }

  public int arc(int position) {
    return arcs[position];
  }

  /** The share of the travelers who take the arc at this position. */
  public double share(int position) {
    return shares == null ? 1 : shares[position];
  }

  /** What a traveler's waits for common lines are expected to cost. */
  public double waitCost() {
    return waitCost;
  }

  /** On one design, the arcs settle the shares. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Hyperpath that && Arrays.equals(arcs, that.arcs);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(arcs);
  }
}

package io.maas.model;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** A limit of the scenario, as a row over the design's variables. Immutable. */
public final class DesignLimit {

  /** Relative. A design keeps a limit that it misses by this much, as sums of costs are rounded. */
  public static final double TOLERANCE = 1e-6;

  private final String name;
  private final double floor;
  private final double ceiling;
  private final int[] variables;
  private final double[] weights;
  private final List<Decision> decisions;

  /**
   * A missing bound is infinite. Keeps the arrays.
   *
   * @param weights one for each of the variables; only a line's may be negative
   * @param decisions those that the variables belong to
   */
  public DesignLimit(
      String name,
      double atLeast,
      double atMost,
      int[] variables,
      double[] weights,
      List<Decision> decisions) {
    this.name = name;
    this.variables = variables;
    this.weights = weights;
    this.decisions = decisions;
    double least = Arrays.stream(weights).filter(weight -> weight < 0).sum();
    floor =
        atLeast > least
            ? atLeast * (1 - Math.signum(atLeast) * TOLERANCE)
            : Double.NEGATIVE_INFINITY;
    ceiling = atMost * (1 + Math.signum(atMost) * TOLERANCE);
  }

  public String name() {
    return name;
  }

  /** The least use that keeps it; minus infinity if it asks for nothing. */
  public double floor() {
    return floor;
  }

  /** The greatest use that keeps it. */
  public double ceiling() {
    return ceiling;
  }

  /** The number of its terms. */
  public int size() {
    return variables.length;
  }

  public int variable(int term) {
    return variables[term];
  }

  public double weight(int term) {
    return weights[term];
  }

  /** The lines and fleets that count toward it. */
  public List<Decision> decisions() {
    return decisions;
  }

  public double use(BitSet open) {
    double use = 0;
    for (int term = 0; term < variables.length; term++) {
      use += open.get(variables[term]) ? weights[term] : 0;
    }
    return use;
  }

  /** Of a fractional design. */
  public double use(double[] openness) {
    double use = 0;
    for (int term = 0; term < variables.length; term++) {
      use += openness[variables[term]] * weights[term];
    }
    return use;
  }

  public boolean admits(double use) {
    return use >= floor && use <= ceiling;
  }

  /** Adds a multiple of its weights to an array by variable. */
  public void addTo(double[] byVariable, double factor) {
    for (int term = 0; term < variables.length; term++) {
      byVariable[variables[term]] += factor * weights[term];
    }
  }

  /** A multiplier times the bound that it stands on: the ceiling above 0, and the floor below. */
  public double timesBound(double multiplier) {
    return multiplier == 0 ? 0 : multiplier * (multiplier > 0 ? ceiling : floor);
  }
}

package io.maas.network.importing;

/** Keeps derived costs readable. */
public final class Costs {
  /** A ten-thousandth of a currency unit is far finer than any assumption behind a cost. */
  private static final double STEPS_PER_UNIT = 1e4;

  private Costs() {}

  public static double round(double cost) {
    return Math.rint(cost * STEPS_PER_UNIT) / STEPS_PER_UNIT;
  }
}

package io.maas.model;

/** Rounds the costs, minutes and lengths that are derived for a scenario, to keep it readable. */
public final class Rounding {
  /** A ten-thousandth of a unit is far finer than any assumption behind such a figure. */
  private static final double STEPS_PER_UNIT = 1e4;

  private Rounding() {}

  public static double round(double figure) {
    return Math.rint(figure * STEPS_PER_UNIT) / STEPS_PER_UNIT;
  }
}

package io.maas.benchmarks.town;

import java.util.Map;

/**
 * How much of everything a town has.
 *
 * @param side the streets form a grid of this many crossings squared
 * @param links transit links outside any line
 * @param zones of each on-demand operator
 */
record TownPlan(int groups, int side, int lines, int links, int operators, int zones) {
  /** Groups by name. */
  static final Map<String, Integer> PRESETS =
      Map.of("village", 150, "town", 500, "city", 1_500, "region", 4_000, "metropolis", 10_000);

  static TownPlan of(int groups) {
    int side = Math.max(3, (int) Math.round(0.9 * StrictMath.pow(groups, 0.36)));
    return new TownPlan(groups, side, side + 3, 2 * side, side < 7 ? 2 : 3, Math.min(20, side + 2));
  }

  /** The crossings at which trips start and end: enough for well over {@link #groups} pairs. */
  int places() {
    return Math.min(side * side, (int) (1.3 * Math.sqrt(groups)) + 2);
  }
}

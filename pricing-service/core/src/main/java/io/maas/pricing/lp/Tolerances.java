package io.maas.pricing.lp;

import java.util.List;

/** The tolerances of pricing. A result must be stable to 1e-4 per traveler. */
public final class Tolerances {
  /** Money per traveler. A smaller gain or subsidy is noise: 100 times the LP solver's own. */
  public static final double GAIN = 1e-7;

  /**
   * Money per traveler, for one who opts out. No subsidy can hold such a traveler, so this must
   * absorb the error in the flows.
   */
  public static final double OPT_OUT_GAIN = 1e-5;

  /**
   * Money per traveler. Two paths that differ by less cost the same, up to the errors of a solve.
   */
  public static final double TIE = 1e-6;

  /** A share of a fare's step. A fare so near to a whole number of steps is at it. */
  public static final double STEP = 1e-6;

  /** A share of an operator's costs. The LP solver's error leaves no greater shortfall. */
  public static final double SHORTFALL = 1e-7;

  /** A share of an operator's revenue. A smaller shortfall or surplus is a rounding error. */
  public static final double REVENUE = 1e-10;

  /** A share of the matching cost. A stable point so near to the LP's bound is optimal. */
  public static final double OPTIMAL = 1e-9;

  /** The same for the least subsidy, a slight excess of which can widen the stable fares a lot. */
  public static final double EXACT = 1e-12;

  /** A share of a weight. Two lengths summed in different orders cancel to less than this. */
  static final double CANCELLED = 1e-13;

  /** Travelers. A group that is short of its demand by less has nobody who opts out. */
  public static final double UNSERVED = 1e-4;

  /** Travelers. A dual or reduced cost above this is no rounding error. */
  static final double DUAL = 1e-5;

  /** Money per traveler. A row with less room at the estimate is in the first solve. */
  static final double NEARLY_TIGHT = 3e-3;

  /** In a row's unit. An LP solution that misses a row by more is solved again from nothing. */
  static final double ROW_VIOLATION = 2e-5;

  /** In a row's unit. How far all rows give way in each new start after the LP solver fails. */
  static final List<Double> RETRY_ROOM = List.of(0.0, 1e-8, 1e-6);

  private Tolerances() {}
}

package io.maas.model.text;

import static io.maas.model.text.Numbers.amount;
import static io.maas.model.text.Numbers.percent;

import io.maas.v1.Goal;
import io.maas.v1.Result;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Optional;

/** What a result proves, in words. "Optimal" is kept for a gap that is as good as none. */
public final class Proof {
  /** The default gap. Plans within a wider one may differ by whole lines. */
  public static final double OPTIMAL_GAP = 1e-6;

  private Proof() {}

  /** What the result's goal minimized. */
  public static double cost(Result result) {
    boolean matching = result.getStatus().getGoal() == Goal.GOAL_MATCHING;
    return matching ? result.getMatchingCost() : result.getObjective();
  }

  /** From the cost and the bound, which every result has. */
  public static double gap(Result result) {
    return gap(cost(result), result.getLowerBound());
  }

  private static double gap(double cost, double bound) {
    return cost > 0 ? Math.max(0, cost - bound) / cost : 0;
  }

  /** Unlike {@code status.optimal}, this does not depend on the gap that was asked for. */
  public static boolean isOptimal(Result result) {
    return gap(result) <= OPTIMAL_GAP;
  }

  /** The gap as a share and in money, such as "0.67% (4,690)". */
  public static String gapInWords(Result result) {
    return gapInWords(cost(result), result.getLowerBound());
  }

  private static String gapInWords(double cost, double bound) {
    return percent(gap(cost, bound)) + " (" + amount(Math.max(0, cost - bound)) + ")";
  }

  /** The status's detail for a search that reached the gap that was asked for. */
  public static String gapClosed(boolean stable, double cost, double bound) {
    if (gap(cost, bound) > OPTIMAL_GAP) {
      return "The gap that was asked for is reached. An answer up to "
          + gapInWords(cost, bound)
          + " cheaper may exist, and may run other services.";
    }
    return stable
        ? "The objective equals the least matching cost, so no stable outcome is cheaper (Corollary 3)."
        : "The matching cost equals its lower bound, so no matching is cheaper.";
  }

  /**
   * A gap is a share of all costs, those of everyone who never rides included. So a small one can
   * be as much as a plan saves. This gives the one that is a tenth of the saving, if it is needed.
   */
  public static Optional<String> gapForSaving(Result result, double saving) {
    if (isOptimal(result) || !(saving > 0) || cost(result) - result.getLowerBound() < saving / 2) {
      return Optional.empty();
    }
    double gap = Math.max(OPTIMAL_GAP, saving / 10 / cost(result));
    return Optional.of(
        BigDecimal.valueOf(gap)
            .round(new MathContext(1, RoundingMode.DOWN))
            .stripTrailingZeros()
            .toPlainString());
  }

  /** The status's detail. That of a result from release 0.1.0 claims too much at a wide gap. */
  public static String detail(Result result) {
    String detail = result.getStatus().getDetail();
    return isOptimal(result)
        ? detail
        : detail.replaceFirst(
            "^The objective is within the gap .*?Corollary 3\\)\\.",
            gapClosed(true, cost(result), result.getLowerBound()));
  }
}

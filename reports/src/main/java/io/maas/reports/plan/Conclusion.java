package io.maas.reports.plan;

import static io.maas.model.text.Numbers.rough;
import static io.maas.model.text.Numbers.tenths;

import io.maas.v1.Measure;
import io.maas.v1.Result;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** What a plan saves, in the sentences that open a page. */
public final class Conclusion {
  /** In money. Less is the rounding of the links' costs. */
  public static final double NOTHING = 0.05;

  /** A plan that spends this share of its budget needs no excuse. */
  private static final double SPENT = 0.95;

  /** Relative. Cases whose travelers differ by more are different markets. */
  private static final double SAME_DEMAND = 1e-6;

  private Conclusion() {}

  /** The fall in the matching cost. NaN if the travelers differ, since more of them cost more. */
  public static double saving(Result before, Result after) {
    double travelers = travelers(before);
    return Math.abs(travelers(after) - travelers) > SAME_DEMAND * travelers
        ? Double.NaN
        : before.getMatchingCost() - after.getMatchingCost();
  }

  private static double travelers(Result result) {
    return result.getTotals().getServed() + result.getTotals().getUnserved();
  }

  /** What {@link #saving} counts beside the services' costs. Bargained fares only move money. */
  public static String measure(Result result) {
    return result.hasDeficit() ? "travelers' time and fares" : "travelers' time";
  }

  /**
   * Posted fares count as the travelers' cost, and not as the operators' income. Empty if the same.
   */
  public static String fares(Result before, Result after) {
    double rise = after.getTotals().getPostedFares() - before.getTotals().getPostedFares();
    return Math.abs(rise) < NOTHING
        ? ""
        : " Apart from that, fares bring in %s %s."
            .formatted(rough(Math.abs(rise)), rise > 0 ? "more" : "less");
  }

  /** Empty if nothing is compared. */
  static String of(Change change) {
    if (change.isBase() || change.base().isEmpty()) {
      return "";
    }
    Plan base = change.base().get();
    Result result = change.plan().result();
    String currency = change.plan().scenario().getStudy().getCurrency();
    String than = change.baseName().equals(Change.TODAY) ? "today's" : "the one before";
    double saved = Headline.of(base).operatingCost() - Headline.of(change.plan()).operatingCost();
    List<String> sentences = new ArrayList<>();
    if (result.getStatus().getFallback()) {
      sentences.add("This is no plan: the search stopped before it found one. Give it more time.");
    }
    sentences.add(
        Math.abs(saved) < NOTHING
            ? "This network costs as much to run as " + than + "."
            : "This network costs %s %s to run than %s."
                .formatted(
                    (rough(Math.abs(saved)) + " " + currency).strip(),
                    saved > 0 ? "less" : "more",
                    than));
    double inAll = saving(base.result(), result);
    if (Math.abs(inAll) >= NOTHING) {
      sentences.add(
          "With %s counted too, it %s in all."
                  .formatted(
                      measure(result),
                      inAll > 0 ? "saves " + rough(inAll) : "costs " + rough(-inAll) + " more")
              + fares(base.result(), result));
    }
    unspent(result)
        .ifPresent(share -> sentences.add("It spends " + share + " of its budget, " + WHY_UNSPENT));
    return String.join(" ", sentences);
  }

  public static final String WHY_UNSPENT =
      "since no plan was found that spends more and does better in all. To use the budget, add --spend.";

  /** The share of the whole market's budget that a result spends, if that is far from all. */
  public static Optional<String> unspent(Result result) {
    return result.getLimitUsesList().stream()
        .filter(use -> use.getLimit().equals("budget") && use.getMeasure() == Measure.MEASURE_COST)
        .filter(use -> !use.hasAtLeast() && use.getUsed() < SPENT * use.getAtMost())
        .findFirst()
        .map(use -> tenths(100 * use.getUsed() / use.getAtMost()) + "%");
  }
}

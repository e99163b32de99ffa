package io.maas.studies.calibration;

import static io.maas.model.text.Numbers.people;
import static io.maas.network.input.Problem.quote;
import static java.util.Comparator.comparingDouble;

import io.maas.model.text.Labels;
import io.maas.model.text.Numbers;
import io.maas.network.importing.Words;
import io.maas.studies.calibration.DemandFit.Found;
import io.maas.v1.CalibrationResult;
import io.maas.v1.CountComparison;
import io.maas.v1.ImportIssue;
import io.maas.v1.ImportIssueKind;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Says what a calibration could not meet, and why. */
final class FitWarnings {
  /** As shares of the targets. Published elasticities differ by far more. */
  private static final double RIDERS_MISS = 0.03;

  private static final double ELASTICITY_MISS = 0.2;

  /** A model of demand is seldom out by more, so greater growth points to a wrong target. */
  private static final double LIKELY_GROWTH = 2;

  /**
   * A route whose count is this many times the start's has riders that the zones do not explain.
   */
  private static final double LIKELY_FACTOR = 10;

  private static final int MOST_EXPLAINED = 8;

  /** Of the operating cost. */
  private static final double LOW_WORTH = 0.75;

  private final CalibrationResult.Builder result;
  private final Labels labels;

  FitWarnings(CalibrationResult.Builder result, Labels labels) {
    this.result = result;
    this.labels = labels;
  }

  void growth(Found found, double trips) {
    if (found.growth() > LIKELY_GROWTH) {
      String text =
          "The targets need %s times the trips, %s in place of %s (demand_factor), so a plan may"
              + " win riders who do not exist. Check that the riders are for time_window.%s";
      String lowFare = " A low fare loses few riders: check it, or give an elasticity nearer to 0.";
      add(
          "LARGE_GROWTH",
          text.formatted(
              Numbers.tenths(found.growth()),
              people(found.growth() * trips),
              people(trips),
              result.hasElasticity() ? lowFare : ""));
    }
  }

  /** {@code totalError} is the share by which the riders, or the counts' sum, are missed. */
  void targets(double totalError, boolean estimated) {
    if (totalError > RIDERS_MISS) {
      miss(
          "The riders miss their target",
          estimated
              ? "Check them against the counts, which come first."
              : "Check that they are for time_window.");
    }
    if (result.hasElasticity() && misses(result.getElasticity(), result.getTargetElasticity())) {
      miss(
          "The fare elasticity misses its target",
          result.getElasticity() < result.getTargetElasticity()
              ? "Many short trips are as good on foot: check the fare and walk_weight, or raise opt_out_classes."
              : "Too few riders can leave: check the fare and no_car_share, or raise opt_out_classes.");
    }
    if (result.hasTargetFrequencyElasticity()
        && misses(result.getFrequencyElasticity(), result.getTargetFrequencyElasticity())) {
      miss(
          "The frequency elasticity misses its target",
          result.getFrequencyElasticity() > result.getTargetFrequencyElasticity()
              ? "Waits weigh too much beside the fare: lower wait_weight, or raise no_car_share."
              : "Waits weigh too little beside the fare: raise wait_weight, or lower no_car_share.");
    }
  }

  private static boolean misses(double value, double target) {
    return Math.abs(value / target - 1) > ELASTICITY_MISS;
  }

  private void miss(String what, String fix) {
    String full =
        ", with "
            + Words.count(result.getFullLinks(), "full link")
            + ". Check that the riders are for time_window, and the vehicles' capacities.";
    add("TARGET_MISSED", what + (result.getFullLinks() > 0 ? full : ". " + fix));
  }

  /** For counts that the trips were adjusted to. */
  void counts(Set<String> fullLines) {
    List<CountComparison> worstFirst =
        result.getRoutesList().stream()
            .sorted(
                comparingDouble(
                    route -> -Math.abs(route.getAfter() - route.getCount().getBoardings())))
            .toList();
    List<String> more = new ArrayList<>();
    int explained = 0;
    for (CountComparison route : worstFirst) {
      String line = route.getCount().getLine();
      double counted = route.getCount().getBoardings();
      String name = "Route " + quote(labels.line(line));
      boolean met = CountFit.isMet(counted, route.getAfter());
      if (!met && explained++ >= MOST_EXPLAINED) {
        more.add(quote(labels.line(line)));
      } else if (!met) {
        String why =
            route.getBefore() == 0
                ? "No pair's best way takes it, so no trip table could meet that. Give finer zones along it, raise access_distance or max_pairs, or set its own fare."
                : fullLines.contains(line) && route.getAfter() < counted
                    ? "Its vehicles are full, so no trip table could meet that. Check that the count is for time_window, and their capacity."
                    : "No trip table could meet that together with the other counts: routes on one street share riders by their frequency. Check it, and the counts of such routes and of its stops.";
        add(
            "COUNT_NOT_MET",
            "%s has %s boardings for a count of %s. %s"
                .formatted(name, people(route.getAfter()), people(counted), why));
      } else if (route.getBefore() > 0 && counted > LIKELY_FACTOR * route.getBefore()) {
        add(
            "LARGE_ADJUSTMENT",
            "%s needed %s times its riders, so little is known of where its riders go. If it is free or cheaper, set route.%s.fare."
                .formatted(name, people(counted / route.getBefore()), line));
      }
    }
    if (!more.isEmpty()) {
      add(
          "COUNT_NOT_MET",
          "The fit also misses the counts of "
              + Words.count(more.size(), "route")
              + ": "
              + String.join(", ", more)
              + ".");
    }
    List<CountComparison> missed =
        result.getPartsList().stream()
            .filter(part -> !CountFit.isMet(part.getCount().getBoardings(), part.getAfter()))
            .toList();
    missed.stream()
        .findFirst()
        .ifPresent(
            first ->
                add(
                    "COUNT_NOT_MET",
                    "The fit misses %s of the %s by stop or direction. The first, %s, has %s boardings for a count of %s. Check them against their routes' totals."
                        .formatted(
                            missed.size(),
                            Words.count(result.getPartsCount(), "count"),
                            CalibrationWords.place(first.getCount(), labels),
                            people(first.getAfter()),
                            people(first.getCount().getBoardings()))));
  }

  /** A plan weighs the two against each other, which its reader should know beforehand. */
  static CalibrationResult withWorth(CalibrationResult fit) {
    if (fit.getRiders() == 0 || fit.getRidersSurplus() >= LOW_WORTH * fit.getOperatingCost()) {
      return fit;
    }
    String text =
        "Today's service costs %s a rider, and saves each %s after the fare. So the plan that costs least in all closes much of it. To keep service, give --budget with --spend, or --keep-residents.";
    return fit.toBuilder()
        .addWarnings(
            warning(
                "COSTS_MORE_THAN_IT_SAVES",
                text.formatted(
                    Numbers.amount(fit.getOperatingCost() / fit.getRiders()),
                    Numbers.amount(fit.getRidersSurplus() / fit.getRiders()))))
        .build();
  }

  static boolean isOfCounts(ImportIssue warning) {
    return Set.of("COUNT_NOT_MET", "LARGE_ADJUSTMENT").contains(warning.getReason());
  }

  /** For the targets that only a whole day has. */
  static void ofDay(CalibrationResult.Builder day) {
    if (day.hasTargetRiders()
        && day.getRoutesCount() > 0
        && Math.abs(day.getRiders() / day.getTargetRiders() - 1) > RIDERS_MISS) {
      day.addWarnings(
          warning(
              "TARGET_MISSED",
              "The day's riders miss their target. Check them against the counts, which come first."));
    }
    if (day.hasTargetFrequencyElasticity()
        && misses(day.getFrequencyElasticity(), day.getTargetFrequencyElasticity())) {
      day.addWarnings(
          warning(
              "TARGET_MISSED",
              "The day's frequency elasticity misses its target, as the waits are fitted in the busiest period alone. Move frequency_elasticity the other way."));
    }
  }

  private void add(String reason, String text) {
    result.addWarnings(warning(reason, text));
  }

  static ImportIssue warning(String reason, String text) {
    return ImportIssue.newBuilder()
        .setKind(ImportIssueKind.IMPORT_ISSUE_KIND_WARNING)
        .setReason(reason)
        .setCount(1)
        .setDescription(text)
        .build();
  }
}

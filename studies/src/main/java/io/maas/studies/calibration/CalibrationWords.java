package io.maas.studies.calibration;

import static io.maas.model.text.Numbers.amount;
import static io.maas.model.text.Numbers.people;
import static io.maas.model.text.Numbers.percent;

import io.maas.model.text.Labels;
import io.maas.model.text.Numbers;
import io.maas.v1.BoardingCount;
import io.maas.v1.CalibrationResult;
import io.maas.v1.CountComparison;
import io.maas.v1.TableChange;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** A calibration in the words and rows that the terminal and the page share. */
public record CalibrationWords(CalibrationResult fit) {
  /** Rows of a figure's name, the model's value and its target. */
  public List<List<String>> targets() {
    List<List<String>> rows = new ArrayList<>();
    rows.add(
        List.of(
            "Riders",
            people(fit.getRiders()),
            fit.hasTargetRiders() ? people(fit.getTargetRiders()) : ""));
    if (fit.getRoutesCount() > 0) {
      CountFit counts = CountFit.of(fit.getRoutesList(), CountComparison::getAfter);
      rows.add(
          List.of(
              "Boardings on counted lines", people(counts.modeled()), people(counts.counted())));
    }
    if (fit.hasElasticity()) {
      rows.add(List.of("Fare revenue", Numbers.rough(fit.getRevenue()), ""));
      rows.add(
          List.of(
              "Riders lost to a fare 10% higher",
              percent(-fit.getElasticity() / 10), percent(-fit.getTargetElasticity() / 10)));
      rows.add(
          List.of(
              "Fare elasticity", amount(fit.getElasticity()), amount(fit.getTargetElasticity())));
    }
    if (fit.hasFrequencyElasticity()) {
      boolean aimed = fit.hasTargetFrequencyElasticity();
      double target = fit.getTargetFrequencyElasticity();
      rows.add(
          List.of(
              "Riders lost to half the service",
              lostToHalf(fit.getFrequencyElasticity()),
              aimed ? lostToHalf(target) : ""));
      rows.add(
          List.of(
              "Frequency elasticity",
              amount(fit.getFrequencyElasticity()),
              aimed ? amount(target) : ""));
    }
    return rows;
  }

  private static String lostToHalf(double elasticity) {
    return wholePercent(1 - Math.pow(Responses.HALF, elasticity));
  }

  private static String wholePercent(double share) {
    return percent(Math.rint(100 * share) / 100);
  }

  /** Whether each route also has a figure from a fit that did not see its count. */
  public boolean hasLeftOut() {
    return fit.getRoutesCount() > 0
        && fit.getRoutesList().stream().allMatch(CountComparison::hasLeftOut);
  }

  /** Rows of a stage, its routes within 10% and within 25% of their counts, and its RMSE. */
  public List<List<String>> errors() {
    List<List<String>> rows = new ArrayList<>();
    if (fit.hasTableChange() && fit.getRoutesCount() > 0) {
      rows.add(errors("Before the fit", fit.getRoutesList(), CountComparison::getBefore));
      rows.add(errors("After it", fit.getRoutesList(), CountComparison::getAfter));
    }
    if (hasLeftOut()) {
      rows.add(errors("Each route left out", fit.getRoutesList(), CountComparison::getLeftOut));
    }
    if (fit.hasTableChange() && fit.getPartsCount() > 0) {
      rows.add(
          errors("Stops and directions, before", fit.getPartsList(), CountComparison::getBefore));
      rows.add(
          errors("Stops and directions, after", fit.getPartsList(), CountComparison::getAfter));
    }
    return rows;
  }

  private static List<String> errors(
      String stage, List<CountComparison> counts, ToDoubleFunction<CountComparison> model) {
    CountFit errors = CountFit.of(counts, model);
    return List.of(
        stage,
        errors.met() + " of " + counts.size(),
        errors.linesWithinTolerance() + " of " + counts.size(),
        people(errors.rootMeanSquareError()),
        wholePercent(errors.relativeError()));
  }

  /** What the errors mean for a plan. Empty without counts. */
  public String verdict() {
    List<CountComparison> counts =
        fit.getRoutesCount() > 0 ? fit.getRoutesList() : fit.getPartsList();
    if (counts.isEmpty()) {
      return "";
    }
    CountFit after = CountFit.of(counts, CountComparison::getAfter);
    String of = Numbers.count(counts.size(), noun(counts), noun(counts) + "s");
    if (!fit.hasTableChange()) {
      return "%s of %s, or %s, are within %s of their count. The RMSE is %s boardings, or %s of the mean count."
          .formatted(
              after.linesWithinTolerance(),
              of,
              percent((double) after.linesWithinTolerance() / counts.size()),
              percent(CountFit.TOLERANCE),
              people(after.rootMeanSquareError()),
              percent(after.relativeError()));
    }
    String met =
        "After the fit, %s of %s are within 10%% of their count, or 5 boardings. That proves little, as the trips were adjusted to them."
            .formatted(after.met(), of);
    return hasLeftOut()
        ? met
            + " With its own count left out, a route is missed by %s of the mean count (RMSE). Expect as much for a new route, or one that was not counted."
                .formatted(
                    wholePercent(CountFit.of(counts, CountComparison::getLeftOut).relativeError()))
        : met;
  }

  /** A day has a count for each route and period. */
  private String noun(List<CountComparison> counts) {
    boolean byPeriod = counts.get(0).getCount().getLine().matches(".* \\d\\d:\\d\\d-\\d\\d:\\d\\d");
    return byPeriod ? "route period" : fit.getRoutesCount() > 0 ? "route" : "stop";
  }

  /** How far the trip table moved. Empty if it did not. */
  public String tableChange() {
    if (!fit.hasTableChange()) {
      return "";
    }
    TableChange change = fit.getTableChange();
    return "The fit moved %s of the riders to other pairs. The pairs' trips changed by %s of their total, which went from %s to %s."
            .formatted(
                wholePercent(change.getMovedRiders()),
                wholePercent(change.getMovedTrips()),
                people(change.getTripsBefore()),
                people(change.getTripsAfter()))
        + (change.hasKmBefore()
            ? " A rider's mean trip went from %s to %s km, in a straight line."
                .formatted(amount(change.getKmBefore()), amount(change.getKmAfter()))
            : "");
  }

  /** Such as "route 7, direction 0, at Harbor". */
  static String place(BoardingCount count, Labels labels) {
    return (count.getLine().isEmpty() ? "all routes" : "route " + labels.line(count.getLine()))
        + (count.getDirection().isEmpty() ? "" : " in direction " + count.getDirection())
        + (count.getStop().isEmpty() ? "" : " at " + labels.node(count.getStop()));
  }
}

package io.maas.studies.calibration;

import io.maas.model.Periods;
import io.maas.v1.BoardingCount;
import io.maas.v1.CalibrationRequest;
import io.maas.v1.CalibrationResult;
import io.maas.v1.CountComparison;
import io.maas.v1.ImportIssue;
import io.maas.v1.TableChange;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;

/** Joins the fits of a day's periods. Amounts are summed, and rates are weighted by riders. */
final class DayResult {
  private final CalibrationResult.Builder day = CalibrationResult.newBuilder();
  private final List<CalibrationResult> fits = new ArrayList<>();
  private final List<String> settings = new ArrayList<>();

  DayResult(List<ImportIssue> warnings) {
    day.addAllWarnings(warnings);
  }

  /** A period as it stands before a key of the settings. */
  static String stamp(String period) {
    return period.replace(":", "");
  }

  void warn(String reason, String text) {
    day.addWarnings(FitWarnings.warning(reason, text));
  }

  void add(String period, CalibrationResult fit) {
    fits.add(fit);
    fit.getFittedList().forEach(setting -> settings.add(stamp(period) + "." + setting));
    day.setRiders(day.getRiders() + fit.getRiders())
        .setRevenue(day.getRevenue() + fit.getRevenue())
        .setOperatingCost(day.getOperatingCost() + fit.getOperatingCost())
        .setRidersSurplus(day.getRidersSurplus() + fit.getRidersSurplus())
        .setTargetElasticity(fit.getTargetElasticity())
        .setFullLinks(day.getFullLinks() + fit.getFullLinks());
    if (fit.hasTargetFrequencyElasticity()) {
      day.setTargetFrequencyElasticity(fit.getTargetFrequencyElasticity());
    }
    fit.getBoardingsMap()
        .forEach((line, count) -> day.putBoardings(Periods.id(line, period), count));
    fit.getCountsMap().forEach((line, count) -> day.putCounts(Periods.id(line, period), count));
    fit.getRoutesList().forEach(route -> day.addRoutes(in(period, route)));
    fit.getPartsList().forEach(part -> day.addParts(in(period, part)));
    for (ImportIssue warning : fit.getWarningsList()) {
      day.addWarnings(
          warning.toBuilder().setDescription("In " + period + ": " + warning.getDescription()));
    }
  }

  private static CountComparison in(String period, CountComparison compared) {
    BoardingCount.Builder count = compared.getCount().toBuilder();
    if (!count.getLine().isEmpty()) {
      count.setLine(Periods.id(count.getLine(), period));
    }
    if (!count.getStop().isEmpty()) {
      count.setStop(Periods.id(count.getStop(), period));
    }
    return compared.toBuilder().setCount(count).build();
  }

  /** {@code shared} has the fitted settings that hold all day. */
  CalibrationResult.Builder build(CalibrationRequest request, List<String> shared) {
    day.addAllFitted(shared).addAllFitted(settings);
    if (fits.stream().anyMatch(CalibrationResult::hasElasticity)) {
      day.setElasticity(mean(fit -> true, CalibrationResult::getElasticity));
    }
    day.setFrequencyElasticity(
        Responses.frequencyElasticity(
            mean(fit -> true, fit -> Math.pow(Responses.HALF, fit.getFrequencyElasticity()))));
    if (fits.stream().anyMatch(CalibrationResult::hasTableChange)) {
      day.setTableChange(tableChange());
    }
    if (request.hasRiders()) {
      day.setTargetRiders(request.getRiders());
    }
    FitWarnings.ofDay(day);
    return day;
  }

  private TableChange tableChange() {
    List<TableChange> changes = fits.stream().map(CalibrationResult::getTableChange).toList();
    double before = changes.stream().mapToDouble(TableChange::getTripsBefore).sum();
    TableChange.Builder change =
        TableChange.newBuilder()
            .setTripsBefore(before)
            .setTripsAfter(changes.stream().mapToDouble(TableChange::getTripsAfter).sum())
            .setMovedTrips(
                changes.stream()
                        .mapToDouble(each -> each.getMovedTrips() * each.getTripsBefore())
                        .sum()
                    / before)
            .setMovedRiders(
                mean(
                    CalibrationResult::hasTableChange,
                    fit -> fit.getTableChange().getMovedRiders()));
    Predicate<CalibrationResult> placed = fit -> fit.getTableChange().hasKmBefore();
    if (fits.stream().anyMatch(placed)) {
      change
          .setKmBefore(mean(placed, fit -> fit.getTableChange().getKmBefore()))
          .setKmAfter(mean(placed, fit -> fit.getTableChange().getKmAfter()));
    }
    return change.build();
  }

  private double mean(
      Predicate<CalibrationResult> among, ToDoubleFunction<CalibrationResult> value) {
    double riders = fits.stream().filter(among).mapToDouble(CalibrationResult::getRiders).sum();
    double sum =
        fits.stream()
            .filter(among)
            .mapToDouble(fit -> fit.getRiders() * value.applyAsDouble(fit))
            .sum();
    return riders > 0 ? sum / riders : 0;
  }
}

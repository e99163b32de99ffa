package io.maas.studies.calibration;

import io.maas.model.Periods;
import io.maas.model.text.Numbers;
import io.maas.network.ValidScenario;
import io.maas.network.input.Problems;
import io.maas.v1.CalibrationImport;
import io.maas.v1.CalibrationPeriod;
import io.maas.v1.CalibrationRequest;
import io.maas.v1.CalibrationResult;
import io.maas.v1.ImportFile;
import io.maas.v1.ImportIssue;
import io.maas.v1.ImportIssueKind;
import io.maas.v1.Result;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;

/** Calibrates each period of a day as one window. What it fits becomes that period's settings. */
public final class DayCalibrator {
  private final CalibrationRequest request;
  private final CalibrationImporter importer;
  private final BiFunction<String, ValidScenario, Result> solver;
  private final Map<CalibrationPeriod, CalibrationResult> fits = new HashMap<>();

  private DayCalibrator(
      CalibrationRequest request,
      CalibrationImporter importer,
      BiFunction<String, ValidScenario, Result> solver) {
    this.request = request;
    this.importer = importer;
    this.solver = solver;
  }

  /** As {@link Calibrator#run}, to which it leaves a study of one window. */
  public static Calibrated run(
      CalibrationRequest request,
      CalibrationImporter importer,
      BiFunction<String, ValidScenario, Result> solver) {
    Problems problems = new Problems();
    Calibrator.check(request).forEach(problems::add);
    problems.throwIfErrors();
    CalibrationImport start = importer.run(request, List.of());
    if (start.getPeriodsCount() > 0) {
      return new DayCalibrator(request, importer, solver).calibrate(start);
    }
    return Calibrator.run(
        request, (asked, fitted) -> fitted.isEmpty() ? start : importer.run(asked, fitted), solver);
  }

  private Calibrated calibrate(CalibrationImport start) {
    List<CalibrationPeriod> counted =
        start.getPeriodsList().stream().filter(CalibrationPeriod::hasBoardings).toList();
    counted.forEach(period -> fit(period, request.getRiders() * period.getShare()));
    // A period left at the defaults would outweigh the counted ones many times over.
    double ridersPerShare =
        request.hasRiders() || counted.isEmpty() || start.getDemandIsRiders()
            ? request.getRiders()
            : fits.values().stream().mapToDouble(CalibrationResult::getRiders).sorted().sum()
                / counted.stream().mapToDouble(CalibrationPeriod::getShare).sum();
    CalibrationResult.Builder day =
        CalibrationResult.newBuilder().addAllWarnings(start.getWarningsList());
    for (CalibrationPeriod period : start.getPeriodsList()) {
      if (!period.hasBoardings()) {
        double riders = ridersPerShare * period.getShare();
        fit(period, riders);
        if (riders > 0 && !request.hasRiders()) {
          day.addWarnings(uncounted(period, riders));
        }
      }
      add(
          period.getPeriod(),
          fits.getOrDefault(period, CalibrationResult.getDefaultInstance()),
          day);
    }
    if (!request.hasRiders()) {
      day.clearTargetRiders();
    }
    // An empty list would ask for the start again.
    List<String> settings = new ArrayList<>(day.getFittedList());
    settings.add("time_window=auto");
    CalibrationImport fitted = importer.run(request, settings);
    return new Calibrated(fitted.getScenario(), day.setImportReport(fitted.getReport()).build());
  }

  /** {@code riders} is 0 if they are no target. */
  private void fit(CalibrationPeriod period, double riders) {
    CalibrationRequest.Builder own =
        request.toBuilder().clearRiders().clearBoardings().clearPeriodBoardings();
    own.getFilesBuilder().clearSettings().addAllSettings(period.getSettingsList()).clearFiles();
    List<ImportFile> tables = new ArrayList<>(request.getPeriodBoardingsList());
    tables.add(request.getBoardings());
    // The counts may lie in a folder of inputs.
    request.getFiles().getFilesList().stream()
        .filter(
            file ->
                tables.stream()
                    .noneMatch(
                        table ->
                            !table.getName().isEmpty()
                                && table.getContent().equals(file.getContent())))
        .forEach(own.getFilesBuilder()::addFiles);
    if (period.hasBoardings()) {
      own.setBoardings(period.getBoardings());
    }
    if (riders > 0) {
      own.setRiders(riders);
    }
    Calibrated done =
        Calibrator.run(
            own.build(),
            importer,
            (step, today) -> solver.apply(stamp(period.getPeriod()) + "/" + step, today));
    fits.put(period, done.result());
  }

  private static String stamp(String period) {
    return period.replace(":", "");
  }

  private static void add(String period, CalibrationResult fit, CalibrationResult.Builder day) {
    fit.getFittedList().forEach(setting -> day.addFitted(stamp(period) + "." + setting));
    double riders = day.getRiders() + fit.getRiders();
    if (fit.hasElasticity() && riders > 0) {
      day.setElasticity(
          (day.getElasticity() * day.getRiders() + fit.getElasticity() * fit.getRiders()) / riders);
    }
    day.setRiders(riders)
        .setTargetRiders(day.getTargetRiders() + fit.getTargetRiders())
        .setRevenue(day.getRevenue() + fit.getRevenue())
        .setTargetElasticity(fit.getTargetElasticity())
        .setFullLinks(day.getFullLinks() + fit.getFullLinks());
    fit.getBoardingsMap()
        .forEach((line, count) -> day.putBoardings(Periods.id(line, period), count));
    fit.getCountsMap().forEach((line, count) -> day.putCounts(Periods.id(line, period), count));
    for (ImportIssue warning : fit.getWarningsList()) {
      day.addWarnings(
          warning.toBuilder().setDescription("In " + period + ": " + warning.getDescription()));
    }
  }

  private static ImportIssue uncounted(CalibrationPeriod period, double riders) {
    return ImportIssue.newBuilder()
        .setKind(ImportIssueKind.IMPORT_ISSUE_KIND_WARNING)
        .setReason("UNCOUNTED_PERIOD")
        .setCount(1)
        .setDescription(
            "%s has no counts. It is fitted to %s riders, as many for each departure as the counted periods have."
                .formatted(period.getPeriod(), Numbers.people(riders)))
        .build();
  }
}

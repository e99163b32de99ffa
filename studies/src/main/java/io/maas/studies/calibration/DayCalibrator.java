package io.maas.studies.calibration;

import static java.util.Comparator.comparing;
import static java.util.Objects.requireNonNull;

import io.maas.model.text.Numbers;
import io.maas.network.ValidScenario;
import io.maas.network.input.Problems;
import io.maas.v1.CalibrationImport;
import io.maas.v1.CalibrationPeriod;
import io.maas.v1.CalibrationRequest;
import io.maas.v1.CalibrationResult;
import io.maas.v1.ImportFile;
import io.maas.v1.ImportIssue;
import io.maas.v1.Result;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.ObjDoubleConsumer;
import java.util.stream.Stream;

/**
 * Calibrates each period of a day as one window. What it fits becomes that period's settings. A day
 * has one law of waits, which is fitted in its busiest period with counts.
 */
public final class DayCalibrator {
  /** The shares of the work that the first and the last import of the whole day take. */
  private static final double FIRST_IMPORT = 0.1;

  private static final double LAST_IMPORT = 0.15;

  private static final Set<String> OF_THE_DAY =
      Set.of("fitted_to", "wait_exponent", "timed_headway");

  private final CalibrationRequest request;
  private final CalibrationImporter importer;
  private final BiFunction<String, ValidScenario, Result> solver;
  private final ObjDoubleConsumer<String> progress;
  private final CalibrationImport start;
  private final Map<String, CalibrationResult> fits = new HashMap<>();
  private final BoardingRates rates = new BoardingRates();

  /** The fitted settings that hold all day. */
  private final List<String> shared = new ArrayList<>();

  private DayCalibrator(
      CalibrationRequest request,
      CalibrationImporter importer,
      BiFunction<String, ValidScenario, Result> solver,
      ObjDoubleConsumer<String> progress,
      CalibrationImport start) {
    this.request = request;
    this.importer = importer;
    this.solver = solver;
    this.progress = progress;
    this.start = start;
  }

  /** As {@link Calibrator#run}, to which it leaves a study of one window. */
  public static Calibrated run(
      CalibrationRequest request,
      CalibrationImporter importer,
      BiFunction<String, ValidScenario, Result> solver,
      ObjDoubleConsumer<String> progress) {
    Problems problems = new Problems();
    Calibrator.check(request).forEach(problems::add);
    problems.throwIfErrors();
    progress.accept("Importing", 0);
    CalibrationImport start = importer.run(request, List.of());
    Calibrated done =
        start.getPeriodsCount() > 0
            ? new DayCalibrator(request, importer, solver, progress, start).calibrate()
            : Calibrator.run(request, start, importer, solver, progress);
    return new Calibrated(done.scenario(), FitWarnings.withWorth(done.result()));
  }

  private Calibrated calibrate() {
    List<CalibrationPeriod> busiestFirst =
        start.getPeriodsList().stream()
            .sorted(comparing(CalibrationPeriod::getShare).reversed())
            .toList();
    List<CalibrationPeriod> counted =
        busiestFirst.stream().filter(CalibrationPeriod::hasBoardings).toList();
    counted.forEach(period -> fit(period, 0, false));
    double countedRiders = counted.stream().mapToDouble(period -> fitOf(period).getRiders()).sum();
    double countedShare = counted.stream().mapToDouble(CalibrationPeriod::getShare).sum();
    boolean ridersLeft = request.getRiders() > countedRiders;
    DayResult day = new DayResult(start.getWarningsList());
    for (CalibrationPeriod period :
        busiestFirst.stream().filter(each -> !each.hasBoardings()).toList()) {
      if (ridersLeft) {
        fit(
            period,
            (request.getRiders() - countedRiders) * period.getShare() / (1 - countedShare),
            false);
      } else if (counted.isEmpty() || start.getDemandIsRiders()) {
        fit(period, 0, false);
      } else {
        // Left at the defaults, it would outweigh the counted periods many times over.
        fit(period, countedRiders * period.getShare() / countedShare, !request.getCompareOnly());
        day.warn(
            "UNCOUNTED_PERIOD",
            "%s has no counts. It is fitted to %s riders, as many for each departure as the counted periods have."
                .formatted(period.getPeriod(), Numbers.people(fitOf(period).getRiders())));
      }
    }
    start.getPeriodsList().forEach(period -> day.add(period.getPeriod(), fitOf(period)));
    CalibrationResult.Builder result = day.build(request, shared);
    progress.accept("Importing the fitted day", 1 - LAST_IMPORT);
    CalibrationImport fitted = importer.run(request, result.getFittedList());
    return new Calibrated(fitted.getScenario(), result.setImportReport(fitted.getReport()).build());
  }

  private CalibrationResult fitOf(CalibrationPeriod period) {
    return requireNonNull(fits.get(period.getPeriod()));
  }

  /**
   * @param riders 0 if they are no target
   * @param borrows whether its routes are fitted to their boardings a departure in other periods
   */
  private void fit(CalibrationPeriod period, double riders, boolean borrows) {
    CalibrationRequest.Builder own = alone(period);
    double each = (1 - FIRST_IMPORT - LAST_IMPORT) / start.getPeriodsCount();
    double before = FIRST_IMPORT + each * fits.size();
    progress.accept(period.getPeriod() + ": Importing", before);
    CalibrationImport window = importer.run(own.build(), List.of());
    if (borrows) {
      window =
          window.toBuilder().addAllBoardingCounts(rates.expected(window.getScenario())).build();
    }
    if (riders > 0 && window.getBoardingCountsCount() == 0) {
      own.setRiders(riders);
    }
    Calibrated done =
        Calibrator.run(
            own.build(),
            window,
            importer,
            (step, today) -> solver.apply(DayResult.stamp(period.getPeriod()) + "/" + step, today),
            (step, share) ->
                progress.accept(period.getPeriod() + ": " + step, before + each * share));
    CalibrationResult.Builder result = done.result().toBuilder().clearFitted();
    for (String setting : done.result().getFittedList()) {
      if (!OF_THE_DAY.contains(key(setting))) {
        result.addFitted(setting);
      } else if (fits.isEmpty()) {
        shared.add(setting);
      }
    }
    if (borrows) {
      List<ImportIssue> ofTargets =
          result.getWarningsList().stream()
              .filter(warning -> !FitWarnings.isOfCounts(warning))
              .toList();
      result
          .clearRoutes()
          .clearCounts()
          .clearTableChange()
          .clearWarnings()
          .addAllWarnings(ofTargets);
    } else {
      rates.add(done.scenario(), window.getBoardingCountsList());
    }
    fits.put(period.getPeriod(), result.build());
  }

  private CalibrationRequest.Builder alone(CalibrationPeriod period) {
    CalibrationRequest.Builder own =
        request.toBuilder().clearRiders().clearBoardings().clearPeriodBoardings();
    List<String> held = new ArrayList<>(shared);
    if (!fits.isEmpty()) {
      held.add("frequency_elasticity=");
    }
    own.getFilesBuilder().clearSettings().clearFiles();
    Stream.concat(
            period.getSettingsList().stream()
                .filter(
                    setting ->
                        held.stream()
                            .noneMatch(other -> key(other).equalsIgnoreCase(key(setting)))),
            held.stream())
        .forEach(own.getFilesBuilder()::addSettings);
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
    return period.hasBoardings() ? own.setBoardings(period.getBoardings()) : own;
  }

  private static String key(String setting) {
    return setting.split("=", 2)[0].strip();
  }
}

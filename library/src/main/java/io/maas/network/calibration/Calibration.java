package io.maas.network.calibration;

import io.maas.network.Limits;
import io.maas.network.ValidScenario;
import io.maas.network.importing.InputFile;
import io.maas.network.pipeline.CalibrationImports;
import io.maas.network.pipeline.ImportPipeline;
import io.maas.studies.Studies;
import io.maas.v1.CalibrationRequest;
import io.maas.v1.CalibrationResult;
import io.maas.v1.ImportIssue;
import io.maas.v1.Result;
import io.maas.v1.SolveOptions;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.Function;

/** Calibrates with a solver of the caller's, through {@link Studies#calibrate}. */
public final class Calibration {
  /**
   * A calibrated import.
   *
   * @param fitted the settings that were changed, as {@code key=value}
   * @param elasticity between today's fares and 10% more; NaN if no fare is posted
   * @param warnings of the counts, and of targets that were missed
   */
  public record Calibrated(
      ImportPipeline imported,
      List<String> fitted,
      Ridership today,
      double elasticity,
      double wantedElasticity,
      Optional<RouteCounts> counts,
      List<ImportIssue> warnings) {}

  private final CalibrationRequest.Builder request = CalibrationRequest.newBuilder();
  private final Studies studies;
  private final Consumer<String> progress;

  /**
   * Takes what an import does.
   *
   * @param riders in the study's window; if empty, the counts give them, or else they are not
   *     fitted
   * @param solver solves a scenario whose design is pinned
   * @param progress is told of each step in a few words
   */
  public Calibration(
      List<InputFile> inputs,
      List<String> settings,
      OptionalDouble riders,
      Function<ValidScenario, Result> solver,
      Consumer<String> progress) {
    this.progress = progress;
    request
        .getFilesBuilder()
        .addAllFiles(inputs.stream().map(CalibrationImports::message).toList())
        .addAllSettings(settings);
    riders.ifPresent(request::setRiders);
    studies =
        new Studies(
            (solve, cancel) -> solver.apply(solve.scenario()), SolveOptions.getDefaultInstance());
  }

  /** {@code boardings} is a table of routes and their counted boardings, to compare with. */
  public Calibrated run(Optional<InputFile> boardings) {
    CalibrationRequest.Builder counted = request.clone().setCompareOnly(true);
    boardings.map(CalibrationImports::message).ifPresent(counted::setBoardings);
    var done =
        studies.calibrate(
            counted.build(),
            (asked, fitted) ->
                CalibrationImports.run(asked, fitted, Limits.IMPORT_BYTES, progress));
    CalibrationResult fit = done.result();
    return new Calibrated(
        new ImportPipeline(ValidScenario.of(done.scenario()), fit.getImportReport()),
        List.copyOf(fit.getFittedList()),
        new Ridership(fit.getRiders(), fit.getRevenue(), fit.getBoardingsMap(), fit.getFullLinks()),
        fit.hasElasticity() ? fit.getElasticity() : Double.NaN,
        fit.getTargetElasticity(),
        boardings.map(table -> new RouteCounts(fit.getCountsMap())),
        fit.getWarningsList());
  }
}

package io.maas.network.pipeline;

import static io.maas.network.input.Problem.NO_LINE;
import static io.maas.network.pipeline.ImportPipeline.overridden;

import io.maas.network.importing.Assumptions;
import io.maas.network.importing.Captives;
import io.maas.network.importing.FileSet;
import io.maas.network.importing.InputFile;
import io.maas.network.importing.Issues;
import io.maas.network.importing.Setting;
import io.maas.network.importing.TravelerGroups;
import io.maas.network.input.Problem;
import io.maas.network.input.Problem.Kind;
import io.maas.v1.CalibrationImport;
import io.maas.v1.CalibrationRequest;
import io.maas.v1.ImportFile;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** The imports that a calibration asks for. */
public final class CalibrationImports {
  private CalibrationImports() {}

  /**
   * Imports the request's files with the fitted settings, each as {@code key=value}. With none, it
   * gives the import to start from, the user's settings and the counts.
   */
  public static CalibrationImport run(
      CalibrationRequest request, List<String> fitted, int maxBytes, Consumer<String> progress) {
    // The counts may lie in a folder of inputs.
    List<InputFile> inputs =
        request.getFiles().getFilesList().stream()
            .filter(
                file ->
                    DayCounts.tables(request).stream()
                        .noneMatch(table -> table.getContent().equals(file.getContent())))
            .map(CalibrationImports::input)
            .toList();
    List<String> settings =
        overridden(
            request.getFiles().getSettingsList(),
            request.hasElasticity()
                ? List.of(Setting.FARE_ELASTICITY.key() + "=" + request.getElasticity())
                : List.of());
    if (!fitted.isEmpty()) {
      return message(ImportPipeline.run(inputs, overridden(settings, fitted), maxBytes, progress))
          .build();
    }
    Issues unreported = new Issues();
    Assumptions given =
        Assumptions.read(new FileSet(inputs, maxBytes, unreported), settings, unreported);
    if (given.demandIsRiders() && request.hasRiders()) {
      throw given.refuse(
          Setting.DEMAND_IS, "The trip table gives the riders, so name no other number.");
    }
    if (ImportPipeline.isDay(given)) {
      DayImport day = ImportPipeline.day(given, inputs, settings, maxBytes, new Issues(progress));
      return DayCounts.start(
          request,
          day,
          settings,
          (table, period) ->
              CountTable.hasRowsWithin(
                  sheet(table, maxBytes, new Issues()), given, period.toString()));
    } else if (request.getPeriodBoardingsCount() > 0) {
      throw given.refuse(
          Setting.PERIODS, "One window takes one table of boardings. Give one, or set periods.");
    }
    CalibrationImport.Builder start =
        message(
                ImportPipeline.run(
                    inputs, overridden(settings, unfitted(given)), maxBytes, progress))
            .setDemandIsRiders(given.demandIsRiders())
            .setRiderShare(given.number(Setting.RIDER_SHARE))
            .setElasticity(given.number(Setting.FARE_ELASTICITY))
            .setNoCarShare(Captives.shareToFit(given))
            .setNoCarTolerance(Captives.tolerance(given))
            .setOptOutConstant(given.number(Setting.OPT_OUT_CONSTANT))
            .setOptOutSpread(TravelerGroups.spread(given))
            .setOptOutClasses(
                given.isAuto(Setting.OPT_OUT_CLASSES) ? 0 : given.count(Setting.OPT_OUT_CLASSES))
            .setDemandFactor(given.number(Setting.DEMAND_FACTOR));
    if (fitsWaits(given)) {
      start.setFrequencyElasticity(given.number(Setting.FREQUENCY_ELASTICITY));
    }
    if (request.hasBoardings()) {
      Issues issues = new Issues();
      start.addAllBoardingCounts(
          new CountTable(
                  sheet(request.getBoardings(), maxBytes, issues),
                  start.getScenario(),
                  given,
                  issues)
              .read());
      for (Problem each : issues.problems().warnings()) {
        issues.warning(each.kind().name(), each.file(), each.line(), each.description());
      }
      start.addAllWarnings(issues.list());
    }
    return start.build();
  }

  private static InputFile sheet(ImportFile counts, int maxBytes, Issues issues) {
    return new FileSet(List.of(input(counts)), maxBytes, issues)
        .unread().stream()
            .findFirst()
            .orElseThrow(
                () ->
                    issues.fatal(
                        Kind.MISSING,
                        counts.getName(),
                        NO_LINE,
                        "It holds no table.",
                        "Give one with the columns route and boardings."));
  }

  /** A fit starts from the pairs as they are, and from the usual waits if it is to move them. */
  private static List<String> unfitted(Assumptions given) {
    List<Setting> reset =
        new ArrayList<>(
            List.of(
                Setting.OPT_OUT_CONSTANT,
                Setting.NO_CAR_SHARE,
                Setting.FITTED_TO,
                Setting.TRIP_FACTOR));
    if (fitsWaits(given)) {
      reset.addAll(List.of(Setting.WAIT_EXPONENT, Setting.TIMED_HEADWAY));
    }
    return Stream.concat(
            reset.stream().map(Setting::atDefault),
            Stream.of(Setting.OPT_OUT_CLASSES.key() + (given.demandIsRiders() ? "=2" : "=1")))
        .toList();
  }

  private static boolean fitsWaits(Assumptions given) {
    return !given.text(Setting.FREQUENCY_ELASTICITY).isEmpty();
  }

  /** As a request holds it. */
  public static ImportFile message(InputFile file) {
    return ImportFile.newBuilder()
        .setName(file.name())
        .setContent(file.content())
        .setSource(file.source())
        .build();
  }

  private static CalibrationImport.Builder message(ImportPipeline done) {
    return CalibrationImport.newBuilder()
        .setScenario(done.valid().scenario())
        .setReport(done.report());
  }

  private static InputFile input(ImportFile file) {
    return file.getSource().isEmpty()
        ? new InputFile(file.getName(), file.getContent())
        : new InputFile(file.getName(), file.getContent(), file.getSource());
  }
}

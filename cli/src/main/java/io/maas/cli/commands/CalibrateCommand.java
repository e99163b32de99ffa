package io.maas.cli.commands;

import io.maas.cli.terminal.Terminal;
import io.maas.cli.terminal.UsageException;
import io.maas.cli.text.CalibrationSummary;
import io.maas.cli.text.ImportSummary;
import io.maas.studies.calibration.Calibrated;
import io.maas.studies.calibration.Calibrator;
import io.maas.v1.CalibrationRequest;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code maas calibrate}. */
@Command(
    name = "calibrate",
    description =
        "Fit an import to today's riders or counts, and to elasticities. Name its folder, or its inputs.",
    footer = {
      "  maas calibrate city --riders 42000 --out fitted",
      "  maas calibrate feed.zip zones.csv --set fare=1.20 --boardings counts.csv --out city"
    })
final class CalibrateCommand implements Subcommand {
  @Mixin ImportFlags flags = new ImportFlags();

  @Option(
      names = "--riders",
      paramLabel = "N",
      description = "Today's riders in the time window, each counted once.")
  Optional<Double> riders = Optional.empty();

  @Option(
      names = "--elasticity",
      paramLabel = "E",
      description = "Of riders to the fare. Default: -0.4.")
  Optional<Double> elasticity = Optional.empty();

  @Option(
      names = "--boardings",
      paramLabel = "FILE",
      description =
          "A table of route,boardings in the time window, to fit the trips to. It may have direction and stop. A day takes one for each period.")
  List<Path> boardings = new ArrayList<>();

  @Option(
      names = "--compare-only",
      description = "Fit only the total of --boardings, and compare the routes.")
  boolean compareOnly;

  @Override
  public int run(Terminal terminal) {
    List<String> errors = new ArrayList<>();
    flags.check(errors);
    CalibrationRequest.Builder targets =
        CalibrationRequest.newBuilder().setCompareOnly(compareOnly);
    riders.ifPresent(targets::setRiders);
    elasticity.ifPresent(targets::setElasticity);
    Calibrator.check(targets.build())
        .forEach(error -> errors.add("--" + error.field() + ": " + error.description()));
    boardings.stream()
        .filter(Files::isDirectory)
        .forEach(folder -> errors.add("--boardings: " + folder + " is a folder. Name the table."));
    if (compareOnly && boardings.isEmpty()) {
      errors.add("--compare-only: there are no counts to compare with. Add --boardings FILE.");
    }
    UsageException.throwIfAny(errors);
    Calibrated done =
        flags.run(terminal, given -> given.calibrateByPeriod(targets.build(), boardings));
    terminal
        .out()
        .print(
            ImportSummary.warnings(done.result().getImportReport()) + CalibrationSummary.of(done));
    flags.deliver(
        done.scenario(),
        (given, files) -> {
          given.write(done, files);
          terminal.out().print("\nThe fit is plotted in " + files.calibrationPage() + ".");
        },
        terminal);
    return SUCCESS;
  }
}

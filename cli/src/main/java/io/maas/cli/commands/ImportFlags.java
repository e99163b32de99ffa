package io.maas.cli.commands;

import io.maas.Import;
import io.maas.Maas;
import io.maas.cli.files.OutFlag;
import io.maas.cli.terminal.LongTask;
import io.maas.cli.terminal.Terminal;
import io.maas.cli.terminal.UsageException;
import io.maas.cli.text.ProblemReport;
import io.maas.cli.text.SuggestedGap;
import io.maas.network.importing.ImportOutputs;
import io.maas.network.importing.Setting;
import io.maas.network.input.BadInputException;
import io.maas.v1.Scenario;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** What {@code import} and {@code calibrate} read and write. */
final class ImportFlags {
  @Parameters(
      index = "0..*",
      arity = "1..*",
      paramLabel = "INPUT",
      description = "A file or a folder.")
  List<Path> inputs = new ArrayList<>();

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Write the scenario, the settings used and the report here.")
  Optional<Path> out = Optional.empty();

  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      description = "Set a key of the settings file. May be repeated.")
  List<String> settings = new ArrayList<>();

  @Option(
      names = "--date",
      paramLabel = "YYYY-MM-DD",
      description = "The day of GTFS service. Default: a typical weekday.")
  Optional<String> date = Optional.empty();

  @Option(
      names = "--window",
      paramLabel = "HH:MM-HH:MM",
      description = "Its hours. Default: the busiest two.")
  Optional<String> window = Optional.empty();

  @Option(
      names = "--periods",
      paramLabel = "HH:MM-HH:MM,...",
      description = "In place of a window, the parts of a whole day.")
  Optional<String> periods = Optional.empty();

  /** Adds an error if the files could not be written. */
  void check(List<String> errors) {
    outputs().ifPresent(files -> OutFlag.check(files.all(), errors));
  }

  private Import asGiven() {
    List<String> all = new ArrayList<>(settings);
    date.ifPresent(day -> all.add(Setting.DATE.key() + "=" + day));
    window.ifPresent(hours -> all.add(Setting.TIME_WINDOW.key() + "=" + hours));
    periods.ifPresent(parts -> all.add(Setting.PERIODS.key() + "=" + parts));
    return Maas.importing(inputs).withSettings(all);
  }

  /** Runs a step with its progress shown, and ends the command if its input is bad. */
  <T> T run(Terminal terminal, Function<Import, T> step) {
    try {
      return LongTask.run(terminal, progress -> step.apply(asGiven().withProgress(progress)));
    } catch (BadInputException e) {
      throw new UsageException(ProblemReport.errors(Path.of("maas"), e));
    }
  }

  /** Has the files written, if a place is named. */
  void deliver(Scenario scenario, BiConsumer<Import, ImportOutputs> writer, Terminal terminal) {
    if (out.isEmpty()) {
      terminal.out().println("\nAdd --out DIR to get the scenario.");
      return;
    }
    ImportOutputs files = outputs().orElseThrow();
    writer.accept(asGiven(), files);
    terminal.out().println("\nThe values used are in " + files.settings() + ".");
    terminal.out().println("The report, with its rows, is in " + files.report() + ".");
    terminal
        .out()
        .println("Next: maas solve " + files.scenario() + " --gap " + SuggestedGap.of(scenario));
  }

  private Optional<ImportOutputs> outputs() {
    return out.map(ImportOutputs::at).map(ImportOutputs::sparingOwnSettings);
  }
}

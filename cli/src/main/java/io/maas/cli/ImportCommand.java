package io.maas.cli;

import io.maas.cli.report.ImportSummary;
import io.maas.cli.report.ProblemReport;
import io.maas.cli.terminal.Arguments;
import io.maas.cli.terminal.Flag;
import io.maas.cli.terminal.OutputFiles;
import io.maas.cli.terminal.Terminal;
import io.maas.cli.terminal.UsageException;
import io.maas.network.Importer;
import io.maas.network.Importer.Imported;
import io.maas.network.Limits;
import io.maas.network.importing.DiskFiles;
import io.maas.network.importing.ImportOutputs;
import io.maas.network.importing.Setting;
import io.maas.network.input.BadInputException;
import io.maas.network.json.JsonWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** {@code maas import}. */
final class ImportCommand implements Command {
  private static final Flag OUT =
      new Flag("--out", "DIR", "Write the scenario, the settings used and the report here.");
  private static final Flag SET =
      new Flag("--set", "KEY=VALUE...", "Set a key of the settings file. May be repeated.");
  private static final Flag DATE =
      new Flag("--date", "YYYY-MM-DD", "The day of GTFS service. Default: a typical weekday.");
  private static final Flag WINDOW =
      new Flag("--window", "HH:MM-HH:MM", "Its hours. Default: the busiest two.");

  @Override
  public Usage usage() {
    return new Usage(
        "import",
        "Make a scenario of GTFS feeds, GMNS or TNTP networks, trips or zones, and settings.",
        List.of("INPUT..."),
        List.of(OUT, SET, DATE, WINDOW),
        List.of(
            "maas import feed.zip zones.csv --set on_demand_operators=taxi --out city",
            "maas import net.tntp trips.tntp city/settings.properties --out city"));
  }

  @Override
  public int run(Arguments arguments, Terminal terminal) {
    List<Path> inputs = arguments.files();
    Optional<ImportOutputs> outputs =
        arguments.path(OUT).map(ImportOutputs::at).map(ImportOutputs::sparingOwnSettings);
    List<Path> written = outputs.map(ImportOutputs::all).orElse(List.of());
    written.stream()
        .flatMap(file -> OutputFiles.obstacle(file).stream())
        .findFirst()
        .ifPresent(why -> arguments.reject("--out: " + why + ". Choose another folder."));
    arguments.throwIfBad();
    Imported imported;
    try {
      imported = Importer.run(DiskFiles.load(inputs), settings(arguments), Limits.IMPORT_BYTES);
    } catch (BadInputException e) {
      throw new UsageException(ProblemReport.errors(Path.of("maas"), e));
    }
    terminal.out().print(ImportSummary.of(imported.report()));
    outputs.ifPresentOrElse(
        files -> write(imported, files, terminal),
        () -> terminal.out().println("\nAdd --out DIR to get the scenario."));
    return SUCCESS;
  }

  private static List<String> settings(Arguments arguments) {
    List<String> settings = new ArrayList<>(arguments.texts(SET));
    arguments.text(DATE).ifPresent(date -> settings.add(Setting.DATE.key() + "=" + date));
    arguments
        .text(WINDOW)
        .ifPresent(hours -> settings.add(Setting.TIME_WINDOW.key() + "=" + hours));
    return settings;
  }

  private static void write(Imported imported, ImportOutputs files, Terminal terminal) {
    OutputFiles.write(files.scenario(), JsonWriter.write(imported.valid().scenario()));
    OutputFiles.write(files.settings(), imported.report().getAssumptions());
    OutputFiles.write(
        files.report(), JsonWriter.write(imported.report().toBuilder().clearAssumptions().build()));
    terminal.out().println("\nThe values used are in " + files.settings() + ".");
    terminal.out().println("The report, with its rows, is in " + files.report() + ".");
    terminal.out().println("Next: maas solve " + files.scenario() + " --gap 0.02");
  }
}

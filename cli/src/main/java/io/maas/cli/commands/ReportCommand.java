package io.maas.cli.commands;

import io.maas.cli.files.Inputs;
import io.maas.cli.files.OutFlag;
import io.maas.cli.files.ScenarioInput;
import io.maas.cli.files.StoredAnswer;
import io.maas.cli.solving.Solves;
import io.maas.cli.terminal.Terminal;
import io.maas.cli.terminal.UsageException;
import io.maas.reports.ResultFile;
import io.maas.reports.plan.Change;
import io.maas.studies.files.Outputs;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code maas report}. */
@Command(
    name = "report",
    description = "Draw a stored result as report.html, tables by route and place, and GeoJSON.",
    footer = {"  maas report examples/sioux-falls.json out/result.json --out out"})
final class ReportCommand implements Subcommand {

  @Mixin ScenarioInput input = new ScenarioInput();

  @Parameters(index = "1", paramLabel = "RESULT", description = "A result.json, or its folder.")
  Path resultPath = Path.of("");

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Write the report here. Default: beside the result.")
  Optional<Path> out = Optional.empty();

  @Override
  public int run(Terminal terminal) {
    Path resultFile = Inputs.resultFile(resultPath);
    Path folder = out.orElse(resultFile.resolveSibling(""));
    StoredAnswer stored = StoredAnswer.read(input, resultFile, "nothing was drawn", terminal);
    Inputs.Loaded loaded = stored.loaded();
    Change change =
        Solves.againstToday(loaded.unedited(), loaded.valid(), stored.result(), terminal);
    Outputs files = Outputs.report(change);
    List<String> errors = new ArrayList<>();
    OutFlag.check(folder, files.names(), errors);
    UsageException.throwIfAny(errors);
    OutFlag.write(folder, files, terminal);
    terminal.out().println("The report is in " + folder.resolve(ResultFile.REPORT) + ".");
    return SUCCESS;
  }
}

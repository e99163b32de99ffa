package io.maas.cli;

import io.maas.cli.terminal.Arguments;
import io.maas.cli.terminal.Flag;
import io.maas.cli.terminal.OutputFiles;
import io.maas.cli.terminal.Terminal;
import io.maas.network.json.JsonWriter;
import io.maas.network.tables.ScenarioWriter;
import io.maas.v1.Scenario;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** {@code maas export}. */
final class ExportCommand implements Command {
  private static final Flag OUT =
      new Flag("--out", "DIR", "Write the tables here, or JSON if the name ends in .json.");

  @Override
  public Usage usage() {
    return new Usage(
        "export",
        "Write a scenario as CSV tables for a spreadsheet, or tables as JSON.",
        List.of("SCENARIO", "[DIR]"),
        List.of(OUT, EditsInput.EDITS),
        List.of("maas export examples/toy.json --out toy", "maas export toy --out toy.json"));
  }

  @Override
  public int run(Arguments arguments, Terminal terminal) {
    Path source = arguments.file(0);
    if (arguments.operand(1).isPresent() == arguments.text(OUT).isPresent()) {
      arguments.reject("Name one folder to write to, as with --out DIR.");
    }
    Path out = arguments.path(OUT).orElseGet(() -> arguments.file(1));
    Scenario scenario = EditsInput.scenario(source, arguments, terminal).scenario();
    Map<Path, String> files = new LinkedHashMap<>();
    if (out.toString().toLowerCase(Locale.ROOT).endsWith(".json")) {
      files.put(out, JsonWriter.write(scenario));
    } else {
      ScenarioWriter.write(scenario).forEach((name, text) -> files.put(out.resolve(name), text));
    }
    files.keySet().stream()
        .flatMap(file -> OutputFiles.obstacle(file).stream())
        .findFirst()
        .ifPresent(why -> arguments.reject("--out: " + why + ". Choose another place."));
    arguments.throwIfBad();
    OutputFiles.writeAll(files);
    terminal.out().println("The scenario is in " + out + ". Next: maas solve " + out);
    return SUCCESS;
  }
}

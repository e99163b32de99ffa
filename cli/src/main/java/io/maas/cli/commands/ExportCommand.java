package io.maas.cli.commands;

import io.maas.cli.files.OutFlag;
import io.maas.cli.files.ScenarioInput;
import io.maas.cli.terminal.Terminal;
import io.maas.cli.terminal.UsageException;
import io.maas.network.json.JsonWriter;
import io.maas.network.tables.ScenarioWriter;
import io.maas.studies.files.OutputFiles;
import io.maas.v1.Scenario;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code maas export}. */
@Command(
    name = "export",
    description = "Write a scenario as CSV tables for a spreadsheet, or tables as JSON.",
    footer = {"  maas export examples/toy.json --out toy", "  maas export toy --out toy.json"})
final class ExportCommand implements Subcommand {

  @Mixin ScenarioInput input = new ScenarioInput();

  @Parameters(index = "1", arity = "0..1", paramLabel = "DIR", description = "The same as --out.")
  Optional<Path> operand = Optional.empty();

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Write the tables here, or JSON if the name ends in .json.")
  Optional<Path> option = Optional.empty();

  @Override
  public int run(Terminal terminal) {
    if (operand.isPresent() == option.isPresent()) {
      throw new UsageException(List.of("Name one folder to write to, as with --out DIR."));
    }
    Path out = option.or(() -> operand).orElseThrow();
    Scenario scenario = input.scenario(terminal);
    Map<Path, String> files = new LinkedHashMap<>();
    if (out.toString().toLowerCase(Locale.ROOT).endsWith(".json")) {
      files.put(out, JsonWriter.write(scenario));
    } else {
      ScenarioWriter.write(scenario).forEach((name, text) -> files.put(out.resolve(name), text));
    }
    List<String> errors = new ArrayList<>();
    OutFlag.check(List.copyOf(files.keySet()), errors);
    UsageException.throwIfAny(errors);
    OutputFiles.writeAll(files);
    terminal.out().println("The scenario is in " + out + ". Next: maas solve " + out);
    return SUCCESS;
  }
}

package io.maas.cli;

import static java.util.stream.Collectors.toMap;

import io.maas.cli.terminal.Arguments;
import io.maas.cli.terminal.Flag;
import io.maas.cli.terminal.OutputFiles;
import io.maas.cli.terminal.Terminal;
import io.maas.network.json.JsonWriter;
import io.maas.network.tables.FiveTableLabels;
import io.maas.network.tables.FiveTableOutput;
import io.maas.network.tables.ResultTables;
import io.maas.v1.Result;
import io.maas.v1.Scenario;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ForkJoinTask;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Where a command's result goes: a summary to the terminal, and all of it to {@code --out}. */
record ResultOutput(Optional<Path> folder, List<Output> outputs) {
  static final Flag OUT =
      new Flag("--out", "DIR", "Write result.json, its tables and the report here.");
  static final String RESULT = "result.json";

  static ResultOutput of(Arguments arguments) {
    ResultOutput output = to(arguments.path(OUT));
    output
        .folder
        .flatMap(folder -> OutputFiles.obstacle(folder, output.names()))
        .ifPresent(why -> arguments.reject("--out: " + why + ". Choose another folder."));
    return output;
  }

  static ResultOutput to(Optional<Path> folder) {
    return new ResultOutput(folder, all(Optional.empty()));
  }

  /** With labels, the six output tables of the five-table format are written too. */
  ResultOutput with(Optional<FiveTableLabels> labels) {
    return new ResultOutput(folder, all(labels));
  }

  private static List<Output> all(Optional<FiveTableLabels> fiveTables) {
    List<Output> outputs = new ArrayList<>();
    ResultTables.FILES.forEach((name, table) -> outputs.add(Output.ofResult(name, table)));
    for (FiveTableOutput table : FiveTableOutput.values()) {
      outputs.add(
          Output.optional(
              table.fileName(),
              table.header(),
              (scenario, result) ->
                  fiveTables.map(labels -> table.write(labels, scenario, result))));
    }
    outputs.addAll(ReportCommand.OUTPUTS);
    return List.copyOf(outputs);
  }

  /** The summary comes first, so that a full disk does not lose the whole answer. */
  void deliver(String summary, Optional<Scenario> scenario, Result result, Terminal terminal) {
    terminal.out().print(summary);
    write(scenario, result);
    terminal
        .out()
        .println(
            folder
                .map(out -> "\nThe whole result is in " + out.resolve(RESULT) + ".")
                .orElse("\nAdd --out DIR to get every path, fare and load in result.json."));
    if (folder.isPresent() && scenario.isPresent()) {
      terminal
          .out()
          .println("Open " + folder.get().resolve(ReportCommand.PAGE.name()) + " to see it.");
    }
  }

  /** Whatever fails, no file of an earlier run stays beside a new result.json. */
  void write(Optional<Scenario> scenario, Result result) {
    folder.ifPresent(
        out -> {
          ForkJoinTask<Map<Path, String>> texts =
              ForkJoinTask.adapt(() -> texts(out, scenario, result)).fork();
          OutputFiles.write(out.resolve(RESULT), JsonWriter.write(result));
          replaceOutputs(out, texts::join);
        });
  }

  /** All but result.json. */
  void writeOutputs(Optional<Scenario> scenario, Result result) {
    folder.ifPresent(out -> replaceOutputs(out, () -> texts(out, scenario, result)));
  }

  private void replaceOutputs(Path out, Supplier<Map<Path, String>> texts) {
    outputs.forEach(output -> OutputFiles.remove(out.resolve(output.name()), output.opening()));
    OutputFiles.writeAll(texts.get());
  }

  private Map<Path, String> texts(Path out, Optional<Scenario> scenario, Result result) {
    return outputs.parallelStream()
        .flatMap(
            output ->
                output
                    .text()
                    .apply(scenario, result)
                    .map(text -> Map.entry(out.resolve(output.name()), text))
                    .stream())
        .collect(toMap(Map.Entry::getKey, Map.Entry::getValue));
  }

  private List<String> names() {
    return Stream.concat(Stream.of(RESULT), outputs.stream().map(Output::name)).toList();
  }
}

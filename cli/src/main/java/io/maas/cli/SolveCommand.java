package io.maas.cli;

import io.maas.cli.report.Summary;
import io.maas.cli.terminal.Arguments;
import io.maas.cli.terminal.Terminal;
import io.maas.network.ValidScenario;
import io.maas.v1.Result;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** {@code maas solve}. */
final class SolveCommand implements Command {

  @Override
  public Usage usage() {
    return new Usage(
        "solve",
        "Solve a scenario. Ctrl-C gives the best answer so far.",
        List.of("SCENARIO"),
        Stream.of(
                List.of(EditsInput.EDITS),
                SolveFlags.ALL,
                List.of(ResultOutput.OUT),
                ServerFlags.ALL)
            .flatMap(List::stream)
            .toList(),
        List.of(
            "maas solve examples/sioux-falls.json --out out",
            "maas solve examples/five-tables --out out",
            "maas solve city.json --goal matching --gap 0.01 --time-limit 120",
            "maas solve examples/toy.json --objective-target 12000",
            "maas solve examples/sioux-falls.json --edits examples/edits/two-incomes.json",
            "maas solve city.json --server 127.0.0.1:9000"));
  }

  @Override
  public int run(Arguments arguments, Terminal terminal) {
    Solves solves =
        new Solves(arguments, terminal, "Stopping, and pricing the best answer so far.");
    Path file = arguments.file(0);
    ResultOutput output = ResultOutput.of(arguments);
    arguments.throwIfBad();

    Inputs.Loaded input = EditsInput.load(file, arguments, terminal);
    ValidScenario scenario = input.valid();
    Result solved = solves.solve(scenario);
    Result result = input.fiveTables().map(labels -> labels.withNotes(solved)).orElse(solved);
    output
        .with(input.fiveTables())
        .deliver(
            Summary.of(scenario.scenario(), result),
            Optional.of(scenario.scenario()),
            result,
            terminal);
    return SUCCESS;
  }
}

package io.maas.cli;

import io.maas.cli.terminal.Arguments;
import io.maas.cli.terminal.Flag;
import io.maas.cli.terminal.OutputFiles;
import io.maas.cli.terminal.Terminal;
import io.maas.cli.whatif.Sweep;
import io.maas.cli.whatif.SweepPage;
import io.maas.network.ValidScenario;
import io.maas.network.edits.Knob;
import io.maas.network.json.JsonWriter;
import io.maas.v1.Edits;
import io.maas.v1.Result;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** {@code maas sweep}. */
final class SweepCommand implements Command {
  private static final String TABLE = "sweep.csv";
  private static final String PAGE = "sweep.html";
  private static final Flag OUT =
      new Flag("--out", "DIR", "Write sweep.csv, sweep.html and each value's result here.");

  @Override
  public Usage usage() {
    return new Usage(
        "sweep",
        "Vary one edit over a range, to see where operators enter. Ctrl-C keeps what is done.",
        List.of("SCENARIO"),
        Stream.of(
                List.of(EditsInput.EDITS),
                SweepFlags.ALL,
                List.of(OUT),
                SolveFlags.ALL,
                ServerFlags.ALL)
            .flatMap(List::stream)
            .toList(),
        List.of(
            "maas sweep examples/sioux-falls.json --edits examples/edits/cheap-line.json --from 1 --to 0 --out out",
            "maas sweep city.json --edits growth.json --vary by --values 1,1.2,1.5 --gap 0.01"));
  }

  @Override
  public int run(Arguments arguments, Terminal terminal) {
    Solves solves = new Solves(arguments, terminal, "Stopping, and keeping what is solved.");
    Path basePath = arguments.file(0);
    Optional<Path> editsPath = arguments.path(EditsInput.EDITS);
    if (editsPath.isEmpty()) {
      arguments.reject("--edits is missing. Name the file that holds the edit to vary.");
    }
    List<Double> values = SweepFlags.values(arguments);
    Optional<Path> out = arguments.path(OUT);
    out.flatMap(folder -> OutputFiles.obstacle(folder, List.of(TABLE, PAGE)))
        .ifPresent(why -> arguments.reject("--out: " + why + ". Choose another folder."));
    arguments.throwIfBad();

    ValidScenario base = Inputs.scenario(basePath, terminal);
    EditsInput input = new EditsInput(editsPath.orElseThrow(), terminal);
    Knob knob = SweepFlags.knob(arguments, input.file().edits());
    values.forEach(value -> input.check(knob.at(value), base));
    String name = input.file().nameOn(base.scenario());
    Sweep sweep = new Sweep(name, knob.path(), values.size());
    try {
      Result neighbor = Result.getDefaultInstance();
      for (int i = 0; i < values.size() && !solves.isInterrupted(); i++) {
        double value = values.get(i);
        String label = Sweep.label(value);
        terminal.notice("Solving at " + label + " (" + (i + 1) + " of " + values.size() + ")");
        Edits edits = knob.at(value).toBuilder().setName(name + " at " + label).build();
        ValidScenario scenario = input.applyTo(base, edits);
        neighbor = solves.solveFrom(neighbor, scenario);
        if (Solves.wasCancelled(neighbor)) {
          break;
        }
        sweep.add(value, neighbor);
        if (out.isPresent()) {
          writeStep(out.get().resolve(label), edits, scenario, neighbor);
          OutputFiles.write(out.get().resolve(TABLE), sweep.csv());
          OutputFiles.write(out.get().resolve(PAGE), SweepPage.of(sweep));
        }
      }
    } finally {
      // A solve that fails loses none of those before it.
      if (!sweep.isEmpty()) {
        terminal.out().print(sweep.text());
      }
    }
    if (sweep.isEmpty()) {
      terminal.notice("Stopped before the first value was solved.");
      return FAILURE;
    }
    terminal
        .out()
        .println(
            out.map(dir -> "\nThe charts are in " + dir.resolve(PAGE) + ", beside " + TABLE + ".")
                .orElse("\nAdd --out DIR to get charts, a CSV file and each value's result."));
    return SUCCESS;
  }

  /** With its own edits, a step can be verified like any solve. */
  private static void writeStep(Path folder, Edits edits, ValidScenario scenario, Result result) {
    ResultOutput.to(Optional.of(folder)).write(Optional.of(scenario.scenario()), result);
    OutputFiles.write(folder.resolve("edits.json"), JsonWriter.write(edits));
  }
}

package io.maas.cli;

import io.maas.cli.report.ProgressDisplay;
import io.maas.cli.report.Summary;
import io.maas.cli.terminal.Arguments;
import io.maas.cli.terminal.Flag;
import io.maas.cli.terminal.OutputFiles;
import io.maas.cli.terminal.Terminal;
import io.maas.model.lp.LinearProgram;
import io.maas.network.ValidScenario;
import io.maas.network.json.JsonWriter;
import io.maas.v1.Result;
import io.maas.v1.SolveOptions;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;

/** {@code maas solve}. */
final class SolveCommand implements Command {
  private static final Flag OUT = new Flag("--out", "DIR", "Write result.json into this folder.");

  @Override
  public Usage usage() {
    return new Usage(
        "solve",
        "Solve a scenario. Ctrl-C gives the best answer so far.",
        List.of("SCENARIO"),
        Stream.concat(SolveFlags.ALL.stream(), Stream.of(OUT)).toList(),
        List.of(
            "maas solve examples/sioux-falls.json --out out",
            "maas solve city.json --goal matching --gap 0.01 --time-limit 120",
            "maas solve examples/toy.json --objective-target 12000"));
  }

  @Override
  public int run(Arguments arguments, Terminal terminal) {
    loadLpSolverMeanwhile();
    Path file = arguments.file(0);
    SolveOptions options = SolveFlags.options(arguments);
    int threads = SolveFlags.threads(arguments);
    Optional<Path> out = arguments.path(OUT).map(folder -> folder.resolve("result.json"));
    out.flatMap(OutputFiles::obstacle)
        .ifPresent(why -> arguments.reject("--out: " + why + ". Choose another folder."));
    arguments.throwIfBad();

    ValidScenario scenario = Inputs.scenario(file, terminal);
    Result result = watch(new LocalSolver(scenario, options, threads), terminal);
    // The summary comes first, so that a full disk does not lose the whole answer.
    terminal.out().print(Summary.of(scenario.scenario(), result));
    if (out.isPresent()) {
      OutputFiles.write(out.get(), JsonWriter.write(result));
      terminal.out().println("\nThe whole result is in " + out.get() + ".");
    } else {
      terminal.out().println("\nAdd --out DIR to get every path, fare and load in result.json.");
    }
    return SUCCESS;
  }

  /** The task keeps a failure to itself; the first LP meets it again, and reports it. */
  private static void loadLpSolverMeanwhile() {
    Thread loader = new Thread(new FutureTask<>(LinearProgram::loadSolver, true), "maas-lp-loader");
    loader.setDaemon(true);
    loader.start();
  }

  private static Result watch(Solver solver, Terminal terminal) {
    AtomicBoolean cancelled = new AtomicBoolean();
    try (ProgressDisplay display = ProgressDisplay.start(solver::progress, terminal)) {
      terminal
          .onInterrupt()
          .accept(
              () -> {
                cancelled.set(true);
                display.say("Stopping, and pricing the best answer so far. Ctrl-C again quits.");
              });
      return solver.run(cancelled::get);
    }
  }
}

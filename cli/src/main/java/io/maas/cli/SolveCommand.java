package io.maas.cli;

import io.maas.cli.remote.Cluster;
import io.maas.cli.remote.Server;
import io.maas.cli.report.ProgressDisplay;
import io.maas.cli.report.Summary;
import io.maas.cli.terminal.Arguments;
import io.maas.cli.terminal.Terminal;
import io.maas.model.lp.LinearProgram;
import io.maas.network.ValidScenario;
import io.maas.v1.Job;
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

  @Override
  public Usage usage() {
    return new Usage(
        "solve",
        "Solve a scenario. Ctrl-C gives the best answer so far.",
        List.of("SCENARIO"),
        Stream.of(SolveFlags.ALL, List.of(ResultOutput.OUT), ServerFlags.ALL)
            .flatMap(List::stream)
            .toList(),
        List.of(
            "maas solve examples/sioux-falls.json --out out",
            "maas solve city.json --goal matching --gap 0.01 --time-limit 120",
            "maas solve examples/toy.json --objective-target 12000",
            "maas solve city.json --server 127.0.0.1:9000"));
  }

  @Override
  public int run(Arguments arguments, Terminal terminal) {
    Optional<Server> server = ServerFlags.named(arguments);
    if (server.isEmpty()) {
      loadLpSolverMeanwhile();
    }
    Path file = arguments.file(0);
    SolveOptions options = SolveFlags.options(arguments);
    int threads = SolveFlags.threads(arguments);
    ResultOutput output = ResultOutput.of(arguments);
    arguments.throwIfBad();

    ValidScenario scenario = Inputs.scenario(file, terminal);
    Result result =
        server.isPresent()
            ? solveOn(server.get(), scenario, options, terminal)
            : watch(new LocalSolver(scenario, options, threads), terminal);
    output.deliver(
        Summary.of(scenario.scenario(), result),
        Optional.of(scenario.scenario()),
        result,
        terminal);
    return SUCCESS;
  }

  private static Result solveOn(
      Server server, ValidScenario scenario, SolveOptions options, Terminal terminal) {
    try (Cluster cluster = new Cluster(server, terminal::notice)) {
      Job job = cluster.submit(scenario.scenario(), options);
      terminal.notice("Job " + job.getId() + " on " + server.address());
      return watch(new RemoteSolver(cluster, job, terminal::notice), terminal);
    }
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

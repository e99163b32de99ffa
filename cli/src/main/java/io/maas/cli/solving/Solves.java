package io.maas.cli.solving;

import io.maas.Maas;
import io.maas.Solver;
import io.maas.cli.remote.Cluster;
import io.maas.cli.remote.Server;
import io.maas.cli.terminal.Terminal;
import io.maas.cli.terminal.TerminalLog;
import io.maas.cli.text.ProgressDisplay;
import io.maas.model.StopSignal;
import io.maas.model.lp.LinearProgram;
import io.maas.network.ValidScenario;
import io.maas.reports.plan.Change;
import io.maas.studies.Solve;
import io.maas.studies.SolveRunner;
import io.maas.studies.Studies;
import io.maas.studies.StudyListener;
import io.maas.v1.Job;
import io.maas.v1.Result;
import io.maas.v1.SolveOptions;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.FutureTask;
import java.util.function.Function;

/** Runs a command's solves as its flags say, here or on a cluster, with progress and Ctrl-C. */
public final class Solves {
  private final Optional<Server> server;
  private final SolveOptions options;
  private final int threads;
  private final int priority;
  private final Map<String, String> labels;
  private final Terminal terminal;
  private final String farewell;
  private boolean catchesInterrupts;
  private volatile boolean interrupted;

  /**
   * Adds what is wrong with the flags to {@code errors}. {@code farewell} says what Ctrl-C does.
   */
  public Solves(SolveFlags flags, List<String> errors, Terminal terminal, String farewell) {
    server = flags.server.named(errors);
    options = flags.options(errors);
    threads = flags.threads(errors);
    priority = flags.priority(errors);
    labels = flags.server.labels(flags.labels, errors);
    if (flags.verbose) {
      TerminalLog.startVerbose(terminal);
    }
    this.terminal = terminal;
    this.farewell = farewell;
  }

  public boolean isOnCluster() {
    return server.isPresent();
  }

  /** Solves that run side by side show no progress. */
  public Studies studies(StudyListener listener, boolean sideBySide) {
    return new Studies(
        (solve, cancel) -> run(solve, solver -> watch(solver, cancel, sideBySide)),
        options,
        () -> interrupted,
        listener);
  }

  /** For a result that is solved already. Today's is found in this process. */
  public static Change againstToday(
      ValidScenario unedited, ValidScenario solved, Result result, Terminal terminal) {
    SolveRunner runner = Maas.runner(Runtime.getRuntime().availableProcessors());
    return new Studies(
            runner, SolveOptions.getDefaultInstance(), StopSignal.NEVER, new Notices(terminal))
        .againstToday(unedited, solved, result);
  }

  private Result run(Solve solve, Function<Solver, Result> watcher) {
    if (server.isEmpty()) {
      loadLpSolverMeanwhile();
      return watcher.apply(Maas.solver(solve.scenario(), solve.options(), threads));
    }
    try (Cluster cluster = new Cluster(server.get(), terminal::notice)) {
      Job job = cluster.submit(solve.scenario().scenario(), solve.options(), priority, labels);
      terminal.notice("Job " + job.getId() + " on " + server.get().address());
      return watcher.apply(new RemoteSolver(cluster, job, terminal::notice));
    }
  }

  private Result watch(Solver solver, StopSignal cancel, boolean quietly) {
    catchInterrupts();
    if (quietly) {
      return solver.run(cancel);
    }
    ProgressDisplay display = ProgressDisplay.start(solver::progress, terminal);
    try (display) {
      return solver.run(cancel);
    }
  }

  private synchronized void catchInterrupts() {
    if (!catchesInterrupts) {
      catchesInterrupts = true;
      terminal
          .onInterrupt()
          .accept(
              () -> {
                interrupted = true;
                terminal.notice(farewell + " Ctrl-C again quits.");
              });
    }
  }

  /**
   * Not sooner, since the JDK loads one library at a time and reading a file needs some. The task
   * keeps a failure to itself; the first LP meets it again, and reports it.
   */
  private static void loadLpSolverMeanwhile() {
    Thread loader = new Thread(new FutureTask<>(LinearProgram::loadSolver, true), "maas-lp-loader");
    loader.setDaemon(true);
    loader.start();
  }
}

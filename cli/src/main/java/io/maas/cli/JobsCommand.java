package io.maas.cli;

import static io.maas.network.input.Problem.quote;

import io.maas.Solver;
import io.maas.cli.remote.Cluster;
import io.maas.cli.remote.ClusterException;
import io.maas.cli.remote.Server;
import io.maas.cli.report.JobTable;
import io.maas.cli.report.ProgressDisplay;
import io.maas.cli.report.QuoteTable;
import io.maas.cli.report.Summary;
import io.maas.cli.terminal.Arguments;
import io.maas.cli.terminal.Flag;
import io.maas.cli.terminal.Terminal;
import io.maas.model.StopSignal;
import io.maas.v1.Job;
import io.maas.v1.ListJobsResponse;
import io.maas.v1.Result;
import io.maas.v1.Scenario;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** {@code maas jobs}. */
final class JobsCommand implements Command {
  private static final List<String> ACTIONS =
      List.of("list", "watch", "cancel", "fetch", "quote", "delete");
  private static final int DEFAULT_LIMIT = 50;
  private static final Flag LIMIT =
      new Flag("--limit", "N", "List the newest N jobs. Default: " + DEFAULT_LIMIT + ".");

  @Override
  public Usage usage() {
    return new Usage(
        "jobs",
        "List, watch, cancel, fetch, quote or delete a cluster's jobs.",
        List.of("[" + String.join("|", ACTIONS) + "]", "[JOB]"),
        Stream.of(ServerFlags.ALL, List.of(LIMIT, ResultOutput.OUT), QuoteFlags.ALL)
            .flatMap(List::stream)
            .toList(),
        List.of(
            "maas jobs list --server 127.0.0.1:9000",
            "maas jobs watch JOB",
            "maas jobs cancel JOB",
            "maas jobs fetch JOB --out out",
            "maas jobs quote JOB --from 1 --to 20"));
  }

  @Override
  public int run(Arguments arguments, Terminal terminal) {
    String action = arguments.operand(0).orElse("list");
    String id = arguments.operand(1).orElse("");
    check(action, id, arguments);
    Server server = ServerFlags.namedOrLocal(arguments);
    ResultOutput output = ResultOutput.of(arguments);
    int limit =
        arguments
            .number(LIMIT, n -> n >= 1 && n == Math.rint(n), "a whole number, 1 or more")
            .map(Double::intValue)
            .orElse(DEFAULT_LIMIT);
    arguments.throwIfBad();

    try (Cluster cluster = new Cluster(server, terminal::notice)) {
      switch (action) {
        case "list" -> list(cluster, limit, terminal);
        case "watch" -> watch(cluster, cluster.job(id), output, terminal);
        case "cancel" -> terminal.out().println(JobTable.afterCancel(cluster.cancel(id)));
        case "fetch" -> {
          Job job = cluster.job(id);
          deliver(cluster, job, cluster.result(job), output, terminal);
        }
        case "quote" ->
            terminal.out().print(QuoteTable.of(cluster.quote(QuoteFlags.request(id, arguments))));
        default -> {
          cluster.delete(id);
          terminal.out().println("Job " + id + " is deleted.");
        }
      }
    }
    return SUCCESS;
  }

  private static void check(String action, String id, Arguments arguments) {
    if (!ACTIONS.contains(action)) {
      arguments.reject(
          "There is no action " + quote(action) + ". Give " + String.join(", ", ACTIONS) + ".");
    } else if (action.equals("list") && !id.isEmpty()) {
      arguments.reject("list takes no job. To follow one: maas jobs watch " + id);
    } else if (!action.equals("list") && id.isEmpty()) {
      arguments.reject("JOB is missing. maas jobs list shows the ids.");
    }
    if (arguments.text(ResultOutput.OUT).isPresent() && !action.matches("watch|fetch")) {
      arguments.reject("--out goes with watch or fetch.");
    }
    if (action.equals("quote")) {
      QuoteFlags.require(arguments);
    } else {
      QuoteFlags.refuse(arguments);
    }
  }

  private static void list(Cluster cluster, int limit, Terminal terminal) {
    List<Job> jobs = new ArrayList<>();
    String next = "";
    do {
      ListJobsResponse page = cluster.list(limit - jobs.size(), next);
      jobs.addAll(page.getJobsList());
      next = page.getNextPageToken();
    } while (!next.isEmpty() && jobs.size() < limit);
    terminal.out().print(JobTable.of(jobs));
    if (!next.isEmpty()) {
      terminal.err().println("There are older jobs; raise --limit to see them.");
    }
  }

  /** Ctrl-C ends the watching, and leaves the job running. */
  private static void watch(Cluster cluster, Job job, ResultOutput output, Terminal terminal) {
    Solver solver = new RemoteSolver(cluster, job, terminal::notice);
    ProgressDisplay display = ProgressDisplay.start(solver::progress, terminal);
    Result result;
    try (display) {
      result = solver.run(StopSignal.NEVER);
    }
    deliver(cluster, job, result, output, terminal);
  }

  private static void deliver(
      Cluster cluster, Job job, Result result, ResultOutput output, Terminal terminal) {
    String summary;
    Optional<Scenario> scenario = Optional.empty();
    try {
      scenario = Optional.of(cluster.scenario(job.getScenarioId()));
      summary = Summary.of(scenario.get(), result);
    } catch (ClusterException e) {
      if (e.kind() != ClusterException.Kind.NOT_FOUND) {
        throw e;
      }
      summary = JobTable.of(List.of(cluster.job(job.getId()))) + "Its scenario has been deleted.\n";
    }
    output.deliver(summary, scenario, result, terminal);
  }
}

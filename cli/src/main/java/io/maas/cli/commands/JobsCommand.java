package io.maas.cli.commands;

import io.maas.Solver;
import io.maas.cli.files.ResultOutput;
import io.maas.cli.remote.Cluster;
import io.maas.cli.remote.ClusterException;
import io.maas.cli.remote.Server;
import io.maas.cli.solving.RemoteSolver;
import io.maas.cli.solving.ServerFlags;
import io.maas.cli.solving.Solves;
import io.maas.cli.terminal.Terminal;
import io.maas.cli.terminal.UsageException;
import io.maas.cli.text.JobTable;
import io.maas.cli.text.ProgressDisplay;
import io.maas.cli.text.QuoteTable;
import io.maas.cli.text.Summary;
import io.maas.model.StopSignal;
import io.maas.network.ValidScenario;
import io.maas.network.input.Problem;
import io.maas.network.json.JsonWriter;
import io.maas.reports.plan.Change;
import io.maas.studies.files.Outputs;
import io.maas.v1.Job;
import io.maas.v1.JobKind;
import io.maas.v1.ListJobsResponse;
import io.maas.v1.Result;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code maas jobs}. */
@Command(
    name = "jobs",
    description = "List, watch, cancel, fetch, quote or delete a cluster's jobs.",
    footer = {
      "  maas jobs list --server 127.0.0.1:9000",
      "  maas jobs list --label study=summer",
      "  maas jobs watch JOB",
      "  maas jobs cancel JOB",
      "  maas jobs fetch JOB --out out",
      "  maas jobs quote JOB --from 1 --to 20"
    })
final class JobsCommand implements Subcommand {

  private static final String ACTIONS = "list|watch|cancel|fetch|quote|delete";

  @Parameters(
      index = "0",
      arity = "0..1",
      paramLabel = ACTIONS,
      description = "What to do. Default: list.")
  String action = "list";

  @Parameters(index = "1", arity = "0..1", paramLabel = "JOB", description = "A job's id.")
  String id = "";

  @Mixin ServerFlags serverFlags = new ServerFlags();

  @Option(names = "--limit", paramLabel = "N", description = "List the newest N jobs. Default: 50.")
  int limit = 50;

  @Option(
      names = "--label",
      paramLabel = "KEY[=VALUE]",
      description = "List only the jobs with this label. May be repeated.")
  List<String> labels = new ArrayList<>();

  @Mixin ResultOutput output = new ResultOutput();
  @Mixin QuoteFlags quote = new QuoteFlags();

  @Override
  public int run(Terminal terminal) {
    List<String> errors = new ArrayList<>();
    check(errors);
    Server server = serverFlags.namedOrLocal(errors);
    UsageException.throwIfAny(errors);

    try (Cluster cluster = new Cluster(server, terminal::notice)) {
      switch (action) {
        case "list" -> list(cluster, terminal);
        case "watch", "fetch" -> follow(cluster, cluster.job(id), terminal);
        case "cancel" -> terminal.out().println(JobTable.afterCancel(cluster.cancel(id)));
        case "quote" -> terminal.out().print(QuoteTable.of(cluster.quote(quote.request(id))));
        default -> {
          cluster.delete(id);
          terminal.out().println("Job " + id + " is deleted.");
        }
      }
    }
    return SUCCESS;
  }

  private void check(List<String> errors) {
    if (!action.matches(ACTIONS)) {
      errors.add(noSuchAction(action, ACTIONS));
    } else if (action.equals("list") && !id.isEmpty()) {
      errors.add("list takes no job. To follow one: maas jobs watch " + id);
    } else if (!action.equals("list") && id.isEmpty()) {
      errors.add("JOB is missing. maas jobs list shows the ids.");
    }
    if (!labels.isEmpty() && !action.equals("list")) {
      errors.add("--label goes with list.");
    }
    if (limit < 1) {
      errors.add("--limit is " + limit + ". Give a whole number, 1 or more.");
    }
    if (action.equals("watch") || action.equals("fetch")) {
      output.check(errors);
    } else if (output.isNamed()) {
      errors.add("--out goes with watch or fetch.");
    }
    if (action.equals("quote")) {
      quote.require(errors);
    } else {
      quote.refuse(errors);
    }
  }

  static String noSuchAction(String action, String actions) {
    return "There is no action %s. Give %s."
        .formatted(Problem.quote(action), actions.replace("|", ", "));
  }

  private void list(Cluster cluster, Terminal terminal) {
    List<Job> jobs = new ArrayList<>();
    String next = "";
    do {
      ListJobsResponse page = cluster.list(limit - jobs.size(), next, labels);
      jobs.addAll(page.getJobsList());
      next = page.getNextPageToken();
    } while (!next.isEmpty() && jobs.size() < limit);
    terminal.out().print(JobTable.of(jobs));
    if (!next.isEmpty()) {
      terminal.err().println("There are older jobs; raise --limit to see them.");
    }
  }

  private void follow(Cluster cluster, Job job, Terminal terminal) {
    boolean waits = action.equals("watch");
    if (job.getKind() == JobKind.JOB_KIND_SWEEP || job.getKind() == JobKind.JOB_KIND_CALIBRATION) {
      if (output.isNamed()) {
        throw new UsageException(
            List.of("--out takes the result of a solve, and job " + id + " is a study."));
      }
      terminal
          .out()
          .print(JsonWriter.write(cluster.answer(waits ? cluster.watch(id, now -> {}) : job)));
    } else if (waits) {
      watch(cluster, job, terminal);
    } else {
      deliver(cluster, job, cluster.result(job), terminal);
    }
  }

  /** Ctrl-C ends the watching, and leaves the job running. */
  private void watch(Cluster cluster, Job job, Terminal terminal) {
    Solver solver = new RemoteSolver(cluster, job, terminal::notice);
    ProgressDisplay display = ProgressDisplay.start(solver::progress, terminal);
    Result result;
    try (display) {
      result = solver.run(StopSignal.NEVER);
    }
    deliver(cluster, job, result, terminal);
  }

  /** The job's own scenario, unless it was made by edits to one that is still stored. */
  private static ValidScenario unedited(Cluster cluster, Job job, ValidScenario solved) {
    try {
      String base = job.getBaseScenarioId();
      return base.isEmpty() ? solved : ValidScenario.of(cluster.scenario(base));
    } catch (ClusterException e) {
      if (e.kind() != ClusterException.Kind.NOT_FOUND) {
        throw e;
      }
      return solved;
    }
  }

  private void deliver(Cluster cluster, Job job, Result result, Terminal terminal) {
    String summary;
    Optional<Change> change = Optional.empty();
    try {
      ValidScenario scenario = ValidScenario.of(cluster.scenario(job.getScenarioId()));
      change =
          Optional.of(
              Solves.againstToday(unedited(cluster, job, scenario), scenario, result, terminal));
      summary = Summary.of(change.get());
    } catch (ClusterException e) {
      if (e.kind() != ClusterException.Kind.NOT_FOUND) {
        throw e;
      }
      summary = JobTable.of(List.of(cluster.job(job.getId()))) + "Its scenario has been deleted.\n";
    }
    output.deliver(summary, change.map(Outputs::of).orElseGet(() -> Outputs.of(result)), terminal);
  }
}

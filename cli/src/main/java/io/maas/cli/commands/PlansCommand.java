package io.maas.cli.commands;

import io.maas.cli.remote.Cluster;
import io.maas.cli.remote.PlanClient;
import io.maas.cli.remote.Server;
import io.maas.cli.solving.ServerFlags;
import io.maas.cli.terminal.Terminal;
import io.maas.cli.terminal.UsageException;
import io.maas.cli.text.JobTable;
import io.maas.cli.text.QuoteTable;
import io.maas.v1.Plan;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code maas plans}. */
@Command(
    name = "plans",
    description = "Put a cluster's job in force under a name, and quote from that name.",
    footer = {
      "  maas plans set town JOB --server 127.0.0.1:9000",
      "  maas plans quote town --from Harbor --to Campus",
      "  maas plans history town",
      "  maas plans list"
    })
final class PlansCommand implements Subcommand {
  private static final String ACTIONS = "list|set|history|quote|delete";

  @Parameters(
      index = "0",
      arity = "0..1",
      paramLabel = ACTIONS,
      description = "What to do. Default: list.")
  String action = "list";

  @Parameters(index = "1", arity = "0..1", paramLabel = "NAME", description = "A plan's name.")
  String name = "";

  @Parameters(index = "2", arity = "0..1", paramLabel = "JOB", description = "The job to set.")
  String job = "";

  @Mixin ServerFlags serverFlags = new ServerFlags();

  @Option(
      names = "--expected-revision",
      paramLabel = "N",
      description = "Set only if the plan is at this revision; 0 if it is new.")
  Optional<Integer> expectedRevision = Optional.empty();

  @Mixin QuoteFlags quote = new QuoteFlags();

  @Override
  public int run(Terminal terminal) {
    List<String> errors = new ArrayList<>();
    check(errors);
    Server server = serverFlags.namedOrLocal(errors);
    UsageException.throwIfAny(errors);
    try (Cluster cluster = new Cluster(server, terminal::notice)) {
      terminal.out().print(answer(cluster));
    }
    return SUCCESS;
  }

  private String answer(Cluster cluster) {
    PlanClient plans = cluster.plans();
    return switch (action) {
      case "list" -> JobTable.ofPlans(plans.list());
      case "history" -> JobTable.ofPlans(plans.revisions(name));
      case "set" -> {
        Plan plan = plans.set(name, job, expectedRevision);
        yield "Plan " + name + " is at revision " + plan.getRevision() + ", job " + job + ".\n";
      }
      case "quote" ->
          QuoteTable.of(cluster.quote(quote.request("").toBuilder().setPlan(name).build()));
      default -> {
        plans.delete(name);
        yield "Plan " + name + " is deleted. Its jobs stay.\n";
      }
    };
  }

  private void check(List<String> errors) {
    if (!action.matches(ACTIONS)) {
      errors.add(JobsCommand.noSuchAction(action, ACTIONS));
    } else if (action.equals("list") && !name.isEmpty()) {
      errors.add("list takes no name. To see one plan: maas plans history " + name);
    } else if (!action.equals("list") && name.isEmpty()) {
      errors.add("NAME is missing. maas plans list shows the names.");
    } else if (action.equals("set") == job.isEmpty()) {
      errors.add(
          job.isEmpty() ? "JOB is missing. maas jobs list shows the ids." : "JOB goes with set.");
    }
    if (expectedRevision.isPresent() && !action.equals("set")) {
      errors.add("--expected-revision goes with set.");
    }
    if (action.equals("quote")) {
      quote.require(errors);
    } else {
      quote.refuse(errors);
    }
  }
}

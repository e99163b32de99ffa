package io.maas.cli.commands;

import static io.maas.model.text.Numbers.count;
import static io.maas.model.text.Numbers.percent;
import static io.maas.network.input.Problem.quote;

import io.maas.Maas;
import io.maas.cli.files.Inputs;
import io.maas.cli.files.OutFlag;
import io.maas.cli.files.ScenarioInput;
import io.maas.cli.files.StoredAnswer;
import io.maas.cli.terminal.Terminal;
import io.maas.cli.terminal.UsageException;
import io.maas.cli.text.Table;
import io.maas.model.text.Numbers;
import io.maas.network.input.BadInputException;
import io.maas.reports.gtfs.PlanFeed;
import io.maas.reports.text.Names;
import io.maas.studies.files.OutputFiles;
import io.maas.v1.Result;
import io.maas.v1.Scenario;
import io.maas.v1.Study;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code maas gtfs}. */
@Command(
    name = "gtfs",
    description =
        "Write the routes that a result runs as a GTFS feed, with their fares, and their trips in blocks.",
    footer = {"  maas gtfs city plan --out plan.zip"})
final class GtfsCommand implements Subcommand {
  /** A smaller share of the cost is not worth a word. */
  private static final double NOTICED_ERROR = 1e-3;

  @Mixin ScenarioInput input = new ScenarioInput();

  @Parameters(index = "1", paramLabel = "RESULT", description = "A result.json, or its folder.")
  Path resultPath = Path.of("");

  @Option(
      names = "--out",
      paramLabel = "FILE",
      description = "The zip file. Default: plan.zip beside the result.")
  Optional<Path> out = Optional.empty();

  @Override
  public int run(Terminal terminal) {
    Path resultFile = Inputs.resultFile(resultPath);
    Path file = out.orElse(resultFile.resolveSibling("plan.zip"));
    List<String> errors = new ArrayList<>();
    if (!file.toString().toLowerCase(Locale.ROOT).endsWith(".zip")) {
      errors.add("--out is " + quote(file.toString()) + ". Name a file that ends in .zip.");
    }
    OutFlag.check(List.of(file), errors);
    UsageException.throwIfAny(errors);
    StoredAnswer stored = StoredAnswer.read(input, resultFile, "no feed was written", terminal);
    Scenario scenario = stored.loaded().valid().scenario();
    PlanFeed feed;
    try {
      feed = Maas.feed(stored.loaded().valid(), stored.result());
    } catch (BadInputException e) {
      Path cause = e.errors().get(0).field().equals("result") ? resultFile : input.path;
      throw new UsageException(List.of(cause + ": error: " + e.getMessage()));
    }
    OutputFiles.draft(file, feed.zip()).publish();
    describe(feed, scenario.getStudy(), stored.result(), file, terminal);
    return SUCCESS;
  }

  private static String times(PlanFeed feed) {
    int changed = feed.lineCount() - feed.keptLineCount();
    if (!feed.knowsSourceTrips()) {
      return "All routes get even departures. Import the feed again, and unchanged ones keep their own trips.";
    } else if (changed == 0) {
      return "Every route keeps its own trips and times.";
    }
    return count(changed, "route gets", "routes get")
        + " even departures where the plan differs from today. All other trips keep their times.";
  }

  private static void describe(
      PlanFeed feed, Study study, Result result, Path file, Terminal terminal) {
    String trips =
        count(feed.tripCount(), "trip", "trips")
            + " on "
            + count(feed.lineCount(), "route", "routes");
    terminal
        .out()
        .println(
            Table.printable(
                file
                    + " has "
                    + trips
                    + ", in "
                    + study.getTimeWindow()
                    + " on "
                    + study.getDate()
                    + "."));
    terminal.out().println(times(feed));
    terminal
        .out()
        .println(
            "Its blocks take %s, with layover and deadheads. The plan counts %s, route by route."
                .formatted(
                    count(feed.blockCount(), "vehicle", "vehicles"),
                    Numbers.amount(feed.plannedVehicles())));
    double error = feed.roundingError();
    if (Math.abs(error) >= NOTICED_ERROR) {
      terminal
          .out()
          .println(
              "Its trips are whole, so they cost about "
                  + percent(Math.abs(error))
                  + (error > 0 ? " more" : " less")
                  + " than the plan.");
    }
    if (!feed.leftOut().isEmpty()) {
      terminal.notice(
          Table.printable(
              "warning: Left out, for lack of stops, times or a headway: "
                  + Names.few(feed.leftOut())
                  + "."));
    }
    if (feed.unpricedRouteCount() > 0) {
      terminal.notice(
          study.getCurrency().isEmpty()
              ? "warning: It has no fares, since the study names no currency. Set currency, such as EUR, and import again."
              : "warning: It has no fare for "
                  + count(feed.unpricedRouteCount(), "route", "routes")
                  + ", whose operator has no riders and so no tariff.");
    }
    if (result.getFleetsCount() > 0) {
      terminal.out().println("The plan's on-demand service is not in it.");
    }
  }
}

package io.maas.benchmarks.compare;

import io.maas.benchmarks.Report;
import io.maas.benchmarks.Require;
import io.maas.benchmarks.town.Scenarios;
import io.maas.v1.Scenario;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code run compare}. Exits with 1 if our solver fails or two solvers contradict each other. */
@Command(
    name = "compare",
    description = "Time ./maas and the baselines, and draw gap against time.")
public final class CompareCommand implements Callable<Integer> {
  enum Baseline {
    PAPER,
    MIP
  }

  @Parameters(paramLabel = "SCENARIO", description = Scenarios.HELP)
  @Nullable List<String> scenarios;

  @Option(names = "--gap", description = "The relative gap to prove.")
  double gap = 0.001;

  @Option(names = "--seconds", description = "The limit for each solver on each scenario.")
  double seconds = 30;

  @Option(
      names = "--skip",
      split = ",",
      paramLabel = "paper|mip",
      description = "Baselines to leave out.")
  Set<Baseline> skipped = EnumSet.noneOf(Baseline.class);

  @Option(
      names = "--peer",
      paramLabel = "COMMAND",
      description =
          "Also time COMMAND SCENARIO --gap G --seconds S. Its last line must be JSON with matchingCost and lowerBound.")
  @Nullable String peer;

  @Option(
      names = "--out",
      description = "The folder for the table, the charts and each solver's output.")
  Path out = Path.of("out", "benchmarks");

  @Override
  public Integer call() throws IOException, InterruptedException {
    Require.gapAndSeconds(gap, seconds);
    Map<String, Path> files = prepareScenarios();
    Path root = Path.of(System.getProperty("maas.root"));
    // The first use builds, which must not be timed.
    if (new ProcessBuilder(root.resolve("maas").toString(), "--version")
            .inheritIO()
            .start()
            .waitFor()
        != 0) {
      return 1;
    }
    Map<String, List<Run>> runs = new LinkedHashMap<>();
    for (Map.Entry<String, Path> file : files.entrySet()) {
      String name = file.getKey();
      runs.put(
          name, runAll(name, new Solvers(root, file.getValue(), out.resolve(name), gap, seconds)));
      // Kept after each scenario, since a comparison may take hours.
      Files.writeString(out.resolve("table.md"), report(runs));
    }
    System.out.print("\n" + report(runs));
    boolean sound = true;
    for (Map.Entry<String, List<Run>> scenario : runs.entrySet()) {
      Path chart = out.resolve(scenario.getKey() + ".svg");
      GapChart.draw(scenario.getKey(), scenario.getValue(), gap, chart);
      System.out.println("Chart: " + chart);
      sound &= isSound(scenario.getKey(), scenario.getValue());
    }
    return sound ? 0 : 1;
  }

  /** Checks every scenario before any is timed, and writes out the presets. */
  private Map<String, Path> prepareScenarios() throws IOException {
    Map<String, Path> files = new LinkedHashMap<>();
    for (String word : scenarios == null ? List.of("village", "town", "city") : scenarios) {
      Scenario scenario = Scenarios.load(word).scenario();
      String name = Scenarios.nameOf(word);
      Path folder = Files.createDirectories(out.resolve(name));
      Path file = Scenarios.isFile(word) ? Path.of(word) : folder.resolve("scenario.json");
      if (files.put(name, file.toAbsolutePath()) != null) {
        throw new IllegalArgumentException("Two scenarios are called " + name + ". Rename one.");
      } else if (!Scenarios.isFile(word)) {
        Scenarios.write(scenario, file);
      }
    }
    return files;
  }

  /** Ours comes first. */
  private List<Run> runAll(String name, Solvers solvers) throws IOException, InterruptedException {
    List<Run> runs = new ArrayList<>();
    runs.add(announce(name, solvers.maas("maas", "strong")));
    if (!skipped.contains(Baseline.PAPER)) {
      runs.add(announce(name, solvers.maas("paper", "paper")));
    }
    if (!skipped.contains(Baseline.MIP)) {
      runs.add(announce(name, solvers.mip("mip")));
    }
    if (peer != null) {
      runs.add(announce(name, solvers.peer("peer", peer)));
    }
    return runs;
  }

  private static Run announce(String name, Run run) {
    System.err.printf("%s: %s ended after %s%n", name, run.solver(), Report.seconds(run.seconds()));
    return run;
  }

  private String report(Map<String, List<Run>> runs) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("scenario", "solver", "process", "solving", "gap", "cost", "ratio"));
    runs.forEach(
        (name, ofScenario) ->
            ofScenario.forEach(run -> rows.add(row(name, run, ofScenario.get(0)))));
    return Report.table(rows)
        + "\nTarget gap %s, limit %s. The ratio is of whole processes; > marks a missed gap.\n%s\n"
            .formatted(Report.percent(gap), Report.seconds(seconds), Report.hardware());
  }

  private List<String> row(String name, Run run, Run ours) {
    return List.of(
        name,
        run.solver(),
        Report.seconds(run.seconds()),
        Double.isNaN(run.solverSeconds()) ? "" : Report.seconds(run.solverSeconds()),
        Report.percent(run.gap()),
        Double.isFinite(run.cost()) ? "%,.2f".formatted(run.cost()) : run.failure(),
        run.equals(ours) ? "" : run.ratioTo(ours, gap, seconds));
  }

  private static boolean isSound(String name, List<Run> runs) {
    boolean sound = runs.get(0).failure().isEmpty();
    for (Run run : runs) {
      for (Run other : runs) {
        if (run.contradicts(other)) {
          System.err.printf(
              "%s: the bound of %s, %s, is above the cost of %s, %s.%n",
              name, run.solver(), run.bound(), other.solver(), other.cost());
          sound = false;
        }
      }
    }
    return sound;
  }
}

package io.maas.benchmarks.parallel;

import io.maas.benchmarks.Report;
import io.maas.benchmarks.Require;
import io.maas.benchmarks.town.Classes;
import io.maas.model.Network;
import io.maas.v1.Scenario;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code run scaling}. */
@Command(
    name = "scaling",
    description = "Time more threads against one, and split groups against whole ones.")
public final class ScalingCommand implements Callable<Integer> {
  enum Part {
    THREADS,
    CLASSES
  }

  @Mixin SearchOptions search = new SearchOptions();

  @Option(
      names = "--calls",
      description = "The work to time: the search's first calls to its bounder.")
  int calls = 100;

  @Option(names = "--threads", description = "To set against one.")
  int threads = 2;

  @Option(names = "--classes", description = "To split each group into.")
  int classes = 10;

  @Option(names = "--repeats", description = "Each time is the least of so many, taken in turns.")
  int repeats = 2;

  @Option(names = "--skip", paramLabel = "threads|classes", description = "A part to leave out.")
  @Nullable Part skipped;

  @Override
  public Integer call() throws IOException {
    Require.range("--threads", threads, 2, 1024);
    Require.range("--repeats", repeats, 1, 100);
    Network network = search.network();
    Scenario split = skipped == Part.CLASSES ? null : Classes.split(network.scenario(), classes);
    if (skipped != Part.THREADS) {
      System.out.println(threadTable(network));
    }
    if (split != null) {
      System.out.println(classTable(network.scenario(), split));
    }
    System.out.println(Report.hardware());
    return 0;
  }

  private String threadTable(Network network) {
    Recording recording = search.record(network, calls);
    Rerun one = Rerun.of(network, recording, 1);
    Rerun many = Rerun.of(network, recording, threads);
    for (int repeat = 1; repeat < repeats; repeat++) {
      one = one.fastest(Rerun.of(network, recording, 1));
      many = many.fastest(Rerun.of(network, recording, threads));
    }
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("the same requests", "1 thread", threads + " threads", "speed-up"));
    rows.add(speedUp("root", one.root(), many.root()));
    if (one.firstDive() > 0) {
      rows.add(speedUp("first dive", one.firstDive(), many.firstDive()));
    }
    int inTree = recording.calls().size() - recording.treeStart();
    if (inTree > 0) {
      rows.add(speedUp("tree, " + inTree + " calls", one.tree(), many.tree()));
    }
    return Report.table(rows)
        + (inTree > 0
            ? ""
            : "The search ended before its tree. Lower --gap, or raise --calls or --seconds.\n");
  }

  private static List<String> speedUp(String phase, double one, double many) {
    return List.of(phase, Report.seconds(one), Report.seconds(many), Report.ratio(one / many));
  }

  private String classTable(Scenario whole, Scenario split) throws IOException {
    // Memory comes first, which also warms up the code for the times.
    double wholeBytes = RootCost.peakLiveBytes(whole, search.gap);
    double splitBytes = RootCost.peakLiveBytes(split, search.gap);
    double wholeSeconds = Double.POSITIVE_INFINITY;
    double splitSeconds = Double.POSITIVE_INFINITY;
    for (int repeat = 0; repeat < repeats; repeat++) {
      wholeSeconds = Math.min(wholeSeconds, RootCost.seconds(whole, search.gap));
      splitSeconds = Math.min(splitSeconds, RootCost.seconds(split, search.gap));
    }
    return Report.table(
        List.of(
            List.of("root, 1 thread", groups(whole), groups(split), "growth"),
            List.of(
                "time",
                Report.seconds(wholeSeconds),
                Report.seconds(splitSeconds),
                Report.ratio(splitSeconds / wholeSeconds)),
            List.of(
                "peak live heap",
                mebibytes(wholeBytes),
                mebibytes(splitBytes),
                Report.ratio(splitBytes / wholeBytes))));
  }

  private static String groups(Scenario scenario) {
    return "%,d groups".formatted(scenario.getGroupsCount());
  }

  private static String mebibytes(double bytes) {
    return "%.1f MiB".formatted(bytes / 0x1p20);
  }
}

package io.maas.benchmarks.parallel;

import io.maas.benchmarks.Report;
import io.maas.benchmarks.Require;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code run replay}. */
@Command(name = "replay", description = "Record a search, and simulate it on 8 to 64 workers.")
public final class ReplayCommand implements Callable<Integer> {
  private static final List<Integer> WORKERS = List.of(1, 2, 8, 16, 32, 64);

  @Mixin SearchOptions search = new SearchOptions();

  @Option(
      names = "--latency",
      paramLabel = "MILLISECONDS",
      description = "The assumed round trip to a worker.")
  double latency = 10;

  @Option(names = "--calls", description = "The most calls to the bounder to record.")
  int calls = 10_000;

  @Override
  public Integer call() {
    Require.range("--latency", latency, 0, 60_000);
    Recording recording = search.record(search.network(), calls);
    double alone = Estimate.of(recording, 1, latency / 1000).total();
    List<List<String>> rows = new ArrayList<>();
    rows.add(
        List.of(
            "workers",
            "simulated",
            "speed-up",
            "root",
            "first dive",
            "tree",
            "final pricing",
            "limited by"));
    for (int workers : WORKERS) {
      Estimate estimate = Estimate.of(recording, workers, latency / 1000);
      rows.add(
          List.of(
              Integer.toString(workers),
              Report.seconds(estimate.total()),
              Report.ratio(alone / estimate.total()),
              Report.seconds(estimate.root()),
              Report.seconds(estimate.firstDive()),
              Report.seconds(estimate.tree()),
              Report.seconds(estimate.pricing()),
              estimate.limit()));
    }
    System.out.println(Report.table(rows));
    System.out.printf(
        "Simulated, not measured: %,d recorded calls that reached a gap of %s, on workers of one%n"
            + "thread with a round trip of %s ms. The tree's critical path is %s.%n%s%n",
        recording.calls().size(),
        Report.percent(recording.result().getGap()),
        latency,
        Report.seconds(Estimate.of(recording, 1, latency / 1000).criticalPath()),
        Report.hardware());
    return 0;
  }
}

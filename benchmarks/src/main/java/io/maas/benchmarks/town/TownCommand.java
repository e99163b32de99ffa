package io.maas.benchmarks.town;

import io.maas.benchmarks.Require;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code run town}. */
@Command(
    name = "town",
    description = "Generate a town. Its size sets the counts that are not given.")
public final class TownCommand implements Callable<Integer> {
  private static final int MOST_GROUPS = 100_000;

  @Option(
      names = "--size",
      description =
          "A number of groups, or village (150), town (500), city (1,500), region (4,000) or metropolis (10,000).")
  String size = "town";

  @Option(names = "--seed", description = "The same seed gives the same town.")
  long seed = 1;

  @Option(names = "--lines", description = "Lines, each with three frequencies.")
  @Nullable Integer lines;

  @Option(names = "--links", description = "Transit links outside any line.")
  @Nullable Integer links;

  @Option(names = "--operators", description = "On-demand operators, each with three fleet sizes.")
  @Nullable Integer operators;

  @Option(names = "--zones", description = "The most zones of one operator.")
  @Nullable Integer zones;

  @Option(names = "--out", description = "The file to write, in place of standard output.")
  @Nullable Path out;

  @Override
  public Integer call() throws IOException {
    TownPlan usual = TownPlan.of(groups());
    TownPlan plan =
        new TownPlan(
            usual.groups(),
            usual.side(),
            count("--lines", lines, usual.lines(), 0, 1_000),
            count("--links", links, usual.links(), 0, 10_000),
            count("--operators", operators, usual.operators(), 0, 20),
            count("--zones", zones, usual.zones(), 2, 200));
    Scenarios.write(Town.generate(plan, seed), out);
    return 0;
  }

  private int groups() {
    Integer groups = size.matches("\\d{1,9}") ? Integer.valueOf(size) : TownPlan.PRESETS.get(size);
    if (groups == null) {
      throw new IllegalArgumentException(
          "--size is \"" + size + "\". Give a number of groups, or a preset that --help lists.");
    }
    Require.range("--size", groups, 1, MOST_GROUPS);
    return groups;
  }

  private static int count(String option, @Nullable Integer given, int usual, int least, int most) {
    int count = given == null ? usual : given;
    Require.range(option, count, least, most);
    return count;
  }
}

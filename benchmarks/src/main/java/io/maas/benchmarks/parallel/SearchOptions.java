package io.maas.benchmarks.parallel;

import io.maas.benchmarks.Require;
import io.maas.benchmarks.town.Scenarios;
import io.maas.model.Network;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The options of the commands that record a search. */
final class SearchOptions {
  @Parameters(
      paramLabel = "SCENARIO",
      description = Scenarios.HELP,
      showDefaultValue = CommandLine.Help.Visibility.NEVER)
  String scenario = "";

  @Option(names = "--gap", description = "The relative gap that the search aims at.")
  double gap = 0.001;

  @Option(names = "--seconds", description = "The limit on the recorded search.")
  double seconds = 60;

  Network network() {
    Require.gapAndSeconds(gap, seconds);
    return Scenarios.load(scenario).network();
  }

  Recording record(Network network, int calls) {
    Require.range("--calls", calls, 1, Integer.MAX_VALUE);
    return Recording.of(network, gap, seconds, calls);
  }
}

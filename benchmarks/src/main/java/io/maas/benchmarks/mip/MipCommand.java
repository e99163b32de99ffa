package io.maas.benchmarks.mip;

import io.maas.benchmarks.Require;
import io.maas.benchmarks.town.Scenarios;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code run mip}. It is called, and answers, as any peer of {@code run compare}. */
@Command(name = "mip", description = "Solve the matching with SCIP, and print a line of JSON.")
public final class MipCommand implements Callable<Integer> {
  @Parameters(
      paramLabel = "SCENARIO",
      description = Scenarios.HELP,
      showDefaultValue = CommandLine.Help.Visibility.NEVER)
  String scenario = "";

  @Option(names = "--gap", description = "The relative gap to prove.")
  double gap = 0.001;

  @Option(names = "--seconds", description = "The limit on the time inside SCIP.")
  double seconds = 600;

  @Override
  public Integer call() {
    Require.gapAndSeconds(gap, seconds);
    MipBaseline.Answer answer = MipBaseline.solve(Scenarios.load(scenario).network(), gap, seconds);
    System.out.printf(
        "{\"matchingCost\": %s, \"lowerBound\": %s, \"solverSeconds\": %s}%n",
        answer.cost(), answer.bound(), answer.solverSeconds());
    return 0;
  }
}

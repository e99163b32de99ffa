package io.maas.cli.commands;

import io.maas.network.input.Problem;
import io.maas.studies.SweepPlan;
import io.maas.v1.SweepDefinition;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import picocli.CommandLine.Option;

/** Which number a sweep varies, and over which values. */
final class SweepFlags {
  private static final Map<String, String> FLAGS = Map.of("first", "--from", "last", "--to");

  @Option(
      names = "--vary",
      paramLabel = "FIELD",
      description = "Which number of the edits, if they have several.")
  Optional<String> name = Optional.empty();

  @Option(names = "--from", paramLabel = "NUMBER", description = "Its first value.")
  Optional<Double> first = Optional.empty();

  @Option(names = "--to", paramLabel = "NUMBER", description = "Its last value.")
  Optional<Double> last = Optional.empty();

  @Option(
      names = "--steps",
      paramLabel = "N",
      description = "Equal steps from the first to the last. Default: 10.")
  Optional<Integer> stepCount = Optional.empty();

  @Option(
      names = "--values",
      paramLabel = "A,B,C",
      split = ",",
      hideParamSyntax = true,
      description = "Its values, in place of a range.")
  List<Double> listed = new ArrayList<>();

  @Option(
      names = "--at-once",
      paramLabel = "N",
      description = "With --server, how many values are solved side by side. Default: 4.")
  int atOnce = 4;

  /** Without its edits. A local solve takes every core, so only a cluster runs several at once. */
  SweepDefinition definition(boolean onCluster, List<String> errors) {
    if (atOnce < 1) {
      errors.add("--at-once is " + atOnce + ". Give 1 or more.");
    }
    SweepDefinition.Builder definition =
        SweepDefinition.newBuilder()
            .addAllValues(listed)
            .setAtOnce(onCluster ? Math.max(1, atOnce) : 1);
    name.ifPresent(definition::setVary);
    first.ifPresent(definition::setFirst);
    last.ifPresent(definition::setLast);
    stepCount.ifPresent(definition::setSteps);
    errors.addAll(lines(SweepPlan.check(definition.build())));
    return definition.build();
  }

  /** Each under the flag of its field. */
  static List<String> lines(List<Problem> errors) {
    return errors.stream()
        .map(
            error ->
                FLAGS.getOrDefault(error.field(), "--" + error.field())
                    + ": "
                    + error.description())
        .toList();
  }
}

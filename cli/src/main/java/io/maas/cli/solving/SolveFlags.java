package io.maas.cli.solving;

import io.maas.orchestrator.OptionsValidator;
import io.maas.v1.Goal;
import io.maas.v1.Relaxation;
import io.maas.v1.SolveOptions;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/**
 * The options of every command that solves. Each is named after its field of {@link SolveOptions},
 * if it has one.
 */
public final class SolveFlags {
  private static final int MOST_THREADS = 1024;

  // Constants are spelled as the user types them.
  enum GoalName {
    stable,
    matching
  }

  enum RelaxationName {
    strong,
    paper
  }

  @Option(
      names = "--goal",
      paramLabel = "stable|matching",
      description = "Least cost with subsidy (default), or before it.")
  Optional<GoalName> goal = Optional.empty();

  @Option(
      names = "--gap",
      paramLabel = "FRACTION",
      description = "Stop at this proven relative gap. Default: 1e-6.")
  Optional<Double> gap = Optional.empty();

  @Option(
      names = "--time-limit",
      paramLabel = "SECONDS",
      description = "Then give the best answer so far. Default: 600.")
  Optional<Double> timeLimit = Optional.empty();

  @Option(
      names = "--objective-target",
      paramLabel = "AMOUNT",
      description = "Stop at the first answer this cheap.")
  Optional<Double> objectiveTarget = Optional.empty();

  @Option(
      names = "--subsidy-budget",
      paramLabel = "AMOUNT",
      description = "Accept no more subsidy than this.")
  Optional<Double> subsidyBudget = Optional.empty();

  @Option(
      names = "--split",
      paramLabel = "FRACTION",
      description = "Fares for travelers (0) or operators (1). Default: 0.5.")
  Optional<Double> split = Optional.empty();

  @Option(
      names = "--relaxation",
      paramLabel = "strong|paper",
      description = "How to bound a branch. Default: strong.")
  Optional<RelaxationName> relaxation = Optional.empty();

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "For a local solve. Default: one for each core.")
  Optional<Integer> threads = Optional.empty();

  @Option(names = "--verbose", description = "Log a local solve's rounds, branches and pricing.")
  boolean verbose;

  @Option(
      names = "--priority",
      paramLabel = "N",
      description = "Of your jobs on a cluster, the higher goes first. Default: 0.")
  Optional<Integer> priority = Optional.empty();

  @Option(
      names = "--label",
      paramLabel = "KEY=VALUE",
      description = "A label for the jobs on a cluster, to find them by. May be repeated.")
  List<String> labels = new ArrayList<>();

  @Mixin ServerFlags server = new ServerFlags();

  SolveOptions options(List<String> errors) {
    SolveOptions.Builder builder = SolveOptions.newBuilder();
    goal.map(name -> name == GoalName.stable ? Goal.GOAL_STABLE : Goal.GOAL_MATCHING)
        .ifPresent(builder::setGoal);
    relaxation
        .map(
            name ->
                name == RelaxationName.strong
                    ? Relaxation.RELAXATION_STRONG
                    : Relaxation.RELAXATION_PAPER)
        .ifPresent(builder::setRelaxation);
    gap.ifPresent(builder::setGap);
    timeLimit.ifPresent(builder::setTimeLimit);
    objectiveTarget.ifPresent(builder::setObjectiveTarget);
    subsidyBudget.ifPresent(builder::setSubsidyBudget);
    split.ifPresent(builder::setSplit);
    SolveOptions options = builder.build();
    for (OptionsValidator.Violation violation : OptionsValidator.violations(options)) {
      errors.add("--" + violation.field().replace('_', '-') + ": " + violation.message());
    }
    return options;
  }

  int priority(List<String> errors) {
    if (priority.isPresent() && server.address.isEmpty()) {
      errors.add("--priority needs --server HOST:PORT.");
    }
    return priority.orElse(0);
  }

  int threads(List<String> errors) {
    threads
        .filter(n -> n < 1 || n > MOST_THREADS)
        .ifPresent(
            n ->
                errors.add(
                    "--threads is " + n + ". Give a whole number from 1 to " + MOST_THREADS + "."));
    return threads.orElse(Runtime.getRuntime().availableProcessors());
  }
}

package io.maas.cli;

import io.maas.cli.terminal.Arguments;
import io.maas.cli.terminal.Flag;
import io.maas.v1.Goal;
import io.maas.v1.Relaxation;
import io.maas.v1.SolveOptions;
import java.util.List;
import java.util.Map;

/** The options of every command that solves. */
final class SolveFlags {
  private static final int MOST_THREADS = 1024;

  private static final Flag GOAL =
      new Flag("--goal", "stable|matching", "Least cost with subsidy (default), or before it.");
  private static final Flag GAP =
      new Flag("--gap", "FRACTION", "Stop at this proven relative gap. Default: 1e-6.");
  private static final Flag TIME_LIMIT =
      new Flag("--time-limit", "SECONDS", "Then give the best answer so far. Default: 600.");
  private static final Flag TARGET =
      new Flag("--objective-target", "AMOUNT", "Stop at the first answer this cheap.");
  private static final Flag BUDGET =
      new Flag("--subsidy-budget", "AMOUNT", "Accept no more subsidy than this.");
  private static final Flag SPLIT =
      new Flag("--split", "FRACTION", "Fares for travelers (0) or operators (1). Default: 0.5.");
  private static final Flag RELAXATION =
      new Flag("--relaxation", "strong|paper", "How to bound a branch. Default: strong.");
  private static final Flag THREADS =
      new Flag("--threads", "N", "For a local solve. Default: one for each core.");

  static final List<Flag> ALL =
      List.of(GOAL, GAP, TIME_LIMIT, TARGET, BUDGET, SPLIT, RELAXATION, THREADS);

  private SolveFlags() {}

  static SolveOptions options(Arguments arguments) {
    SolveOptions.Builder options = SolveOptions.newBuilder();
    arguments
        .choice(GOAL, Map.of("stable", Goal.GOAL_STABLE, "matching", Goal.GOAL_MATCHING))
        .ifPresent(options::setGoal);
    arguments
        .number(GAP, gap -> gap >= 0 && gap <= 1, "a fraction from 0 to 1, such as 0.01 for 1%")
        .ifPresent(options::setGap);
    arguments
        .number(TIME_LIMIT, seconds -> seconds >= 0, "a number of seconds, 0 or more")
        .ifPresent(options::setTimeLimit);
    arguments
        .number(TARGET, amount -> amount >= 0, "an amount, 0 or more, such as 106400")
        .ifPresent(options::setObjectiveTarget);
    arguments
        .choice(
            RELAXATION,
            Map.of("strong", Relaxation.RELAXATION_STRONG, "paper", Relaxation.RELAXATION_PAPER))
        .ifPresent(options::setRelaxation);
    arguments
        .number(BUDGET, amount -> amount >= 0, "an amount, 0 or more")
        .ifPresent(options::setSubsidyBudget);
    arguments
        .number(
            SPLIT,
            split -> split >= 0 && split <= 1,
            "a fraction from 0, best for travelers, to 1, best for operators")
        .ifPresent(options::setSplit);
    if (options.hasSubsidyBudget() && options.getGoal() == Goal.GOAL_MATCHING) {
      arguments.reject(
          "--subsidy-budget needs --goal stable: the matching goal takes whatever subsidy its answer needs.");
    }
    return options.build();
  }

  static int threads(Arguments arguments) {
    return arguments
        .number(
            THREADS,
            n -> n >= 1 && n <= MOST_THREADS && n == Math.rint(n),
            "a whole number from 1 to " + MOST_THREADS)
        .map(Double::intValue)
        .orElse(Runtime.getRuntime().availableProcessors());
  }
}

package io.maas.orchestrator;

import io.maas.v1.Goal;
import io.maas.v1.Relaxation;
import io.maas.v1.Result;
import io.maas.v1.SolveOptions;

/** A solve's options with their defaults filled in. */
record Settings(
    Goal goal,
    double gap,
    double timeLimit,
    double objectiveTarget,
    double subsidyBudget,
    double split,
    Relaxation relaxation) {
  private static final double DEFAULT_GAP = 1e-6;
  private static final double DEFAULT_SECONDS = 600;
  private static final double DEFAULT_SPLIT = 0.5;

  /** Relative. Sums of doubles and the LP's tolerances prove nothing finer. */
  private static final double LEAST_GAP = 1e-9;

  /**
   * The search aims this part of the gap inside it, so that rounding cannot push the answer out.
   */
  private static final double MARGIN = 1e-3;

  /** Of the matching cost: a subsidy this far over the budget is the LP's rounding. */
  private static final double BUDGET_ROUNDING = 1e-10;

  /** How many times over an answer's score counts the subsidy beyond the budget. */
  private static final double OVERRUN_WEIGHT = 10;

  static Settings of(SolveOptions options) {
    if (options.hasSubsidyBudget() && options.getGoal() == Goal.GOAL_MATCHING) {
      throw new IllegalArgumentException("A subsidy budget needs the stable goal.");
    }
    double split = options.hasSplit() ? options.getSplit() : DEFAULT_SPLIT;
    if (!(split >= 0 && split <= 1)) {
      throw new IllegalArgumentException("The split is " + split + ". Give a share from 0 to 1.");
    }
    return new Settings(
        options.getGoal() == Goal.GOAL_MATCHING ? Goal.GOAL_MATCHING : Goal.GOAL_STABLE,
        Math.max(LEAST_GAP, options.hasGap() ? options.getGap() : DEFAULT_GAP),
        options.hasTimeLimit() ? options.getTimeLimit() : DEFAULT_SECONDS,
        options.hasObjectiveTarget() ? options.getObjectiveTarget() : Double.NEGATIVE_INFINITY,
        options.hasSubsidyBudget() ? options.getSubsidyBudget() : Double.POSITIVE_INFINITY,
        split,
        options.getRelaxation());
  }

  boolean isStable() {
    return goal == Goal.GOAL_STABLE;
  }

  boolean hasTarget() {
    return objectiveTarget > Double.NEGATIVE_INFINITY;
  }

  boolean hasBudget() {
    return subsidyBudget < Double.POSITIVE_INFINITY;
  }

  boolean isAffordable(Result answer) {
    return answer.getSubsidy() <= subsidyBudget + BUDGET_ROUNDING * answer.getMatchingCost();
  }

  /**
   * The objective, raised for an answer over the budget so that descending leads back within it.
   */
  double score(Result answer) {
    return answer.getObjective()
        + OVERRUN_WEIGHT * Math.max(0, answer.getSubsidy() - subsidyBudget);
  }

  static boolean isClearlyBelow(double cost, double other) {
    return cost < other * (1 - LEAST_GAP);
  }

  double aimedGap() {
    return gap * (1 - MARGIN);
  }

  /** The bound from which on a branch cannot beat the cost by more than the gap. */
  double cutoff(double cost) {
    return cost * (1 - aimedGap());
  }

  static double gapBetween(double cost, double bound) {
    return cost > 0 ? Math.max(0, (cost - bound) / cost) : 0;
  }
}

package io.maas.orchestrator;

import io.maas.v1.BranchTask;

/**
 * When and how to look for designs: a dive at the root, then at growing intervals. A tree that
 * stays small needs no more; a larger one pays for local search too.
 */
final class DiveSchedule {
  /**
   * In branches between dives. Counting branches, not time, lets one thread repeat a run exactly.
   */
  private static final double FIRST_INTERVAL = 10;

  private static final double LONGEST_INTERVAL = 400;
  private static final double BACK_OFF = 1.25;

  /** From these intervals on, the incumbent is improved, and dives end in local search. */
  private static final double IMPROVE_FROM = 12;

  private static final double EXPLORE_FROM = 15;

  private double interval;
  private double branchesLeft;
  private boolean diving;
  private boolean incumbentImproved;

  boolean isDue() {
    return !diving && branchesLeft <= 0;
  }

  /** Until then there is no incumbent to bound against. */
  boolean awaitsFirstDive() {
    return interval == 0;
  }

  void branchSent() {
    branchesLeft--;
  }

  /** Notes a new incumbent, and the task that found it. */
  void found(BranchTask task) {
    incumbentImproved =
        task == BranchTask.BRANCH_TASK_IMPROVE || task == BranchTask.BRANCH_TASK_EXPLORE;
  }

  BranchTask send() {
    diving = true;
    if (interval >= IMPROVE_FROM && !incumbentImproved) {
      incumbentImproved = true;
      return BranchTask.BRANCH_TASK_IMPROVE;
    }
    return interval >= EXPLORE_FROM ? BranchTask.BRANCH_TASK_EXPLORE : BranchTask.BRANCH_TASK_DIVE;
  }

  void ended() {
    interval = Math.max(FIRST_INTERVAL, Math.min(LONGEST_INTERVAL, interval * BACK_OFF));
    branchesLeft = interval;
    diving = false;
  }
}

package io.maas.orchestrator.tree;

import static io.maas.orchestrator.settings.SearchParameters.SEARCH;

import io.maas.v1.BranchTask;

/**
 * When and how to look for designs: a dive at the root, then at growing intervals. A tree that
 * stays small needs no more; a larger one pays for local search too.
 */
public final class DiveSchedule {

  private double interval;
  private double branchesLeft;
  private int diving;
  private boolean overlapping;
  private boolean incumbentImproved;

  /** Each of the threads that would only wait for a long dive makes one of its own. */
  public boolean isDue(int waitingThreads) {
    int most = interval >= SEARCH.longDivesFrom() ? waitingThreads : 1;
    return (diving < most || overlapping) && branchesLeft <= 0;
  }

  /** Until then there is no incumbent to bound against. */
  public boolean awaitsFirstDive() {
    return interval == 0;
  }

  public void branchSent() {
    branchesLeft--;
  }

  /** Many workers bound so many branches during one dive that dives must overlap to keep pace. */
  public void subtreesBounded(int branches) {
    overlapping = true;
    branchesLeft -= branches;
  }

  /** Notes a new incumbent, and the task that found it. */
  public void found(BranchTask task) {
    incumbentImproved =
        task == BranchTask.BRANCH_TASK_IMPROVE || task == BranchTask.BRANCH_TASK_EXPLORE;
  }

  public BranchTask send() {
    BranchTask task = nextTask();
    diving++;
    if (overlapping) {
      branchesLeft += backOff();
    }
    return task;
  }

  public void ended() {
    diving--;
    if (!overlapping && branchesLeft <= 0) {
      branchesLeft = backOff();
    }
  }

  private BranchTask nextTask() {
    if (interval >= SEARCH.improveFrom() && !incumbentImproved) {
      incumbentImproved = true;
      return BranchTask.BRANCH_TASK_IMPROVE;
    }
    return interval >= SEARCH.exploreFrom()
        ? BranchTask.BRANCH_TASK_EXPLORE
        : BranchTask.BRANCH_TASK_DIVE;
  }

  private double backOff() {
    interval =
        Math.max(
            SEARCH.firstDiveInterval(),
            Math.min(SEARCH.maxDiveInterval(), interval * SEARCH.diveBackOff()));
    return interval;
  }
}

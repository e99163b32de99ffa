package io.maas.orchestrator;

/** When to dive: at the root, then often while dives pay and ever more rarely while they do not. */
final class DiveSchedule {
  /**
   * In branches between dives. Counting branches, not time, lets one thread repeat a run exactly.
   */
  private static final double SHORTEST_INTERVAL = 4;

  private static final double LONGEST_INTERVAL = 200;
  private static final double BACK_OFF = 1.5;

  private double interval = SHORTEST_INTERVAL;
  private double branchesLeft;
  private boolean diving;
  private boolean dived;

  boolean isDue() {
    return !diving && branchesLeft <= 0;
  }

  /** Until then there is no incumbent to bound against. */
  boolean awaitsFirstDive() {
    return !dived;
  }

  void branchSent() {
    branchesLeft -= dived ? 1 : 0;
  }

  void diveSent() {
    diving = true;
  }

  void diveEnded(boolean improved) {
    interval = improved ? SHORTEST_INTERVAL : Math.min(LONGEST_INTERVAL, interval * BACK_OFF);
    branchesLeft = interval;
    diving = false;
    dived = true;
  }
}

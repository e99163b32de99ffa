package io.maas.assignment.strong.paths;

/**
 * The travelers' subproblem of the relaxation: each group's cheapest path or strategy at its own
 * multipliers. It comes in tasks, which several threads may do at once.
 */
public interface Subproblem {
  static Subproblem of(RoutingGraph routing, Groups groups) {
    return routing.waits.exist()
        ? new StrategySubproblem(routing, groups)
        : new PathSubproblem(routing, groups);
  }

  /** Keeps to the services that a branch has not closed. */
  void restrict(Fixings fixings);

  /** Readies a search by so many threads at the resources' multipliers, and counts its tasks. */
  int prepare(double[] multipliers, int threads);

  /**
   * Adds the cheapest choice of each of a task's groups to its pool, and moves its unassigned share
   * there.
   *
   * @param member the thread's number
   * @param unassigned by group, the share whose paths were closed
   * @param all whether to search for the groups without an unassigned share too
   * @return the sum of demand times cheapest cost, over the groups searched for
   */
  double search(int task, int member, Iterate iterate, double[] unassigned, boolean all);
}

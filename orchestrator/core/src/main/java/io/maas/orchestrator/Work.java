package io.maas.orchestrator;

import io.maas.orchestrator.answers.PricingCandidate;
import io.maas.orchestrator.tree.OpenNode;
import io.maas.orchestrator.tree.Tree;
import io.maas.v1.Branch;
import java.util.List;

/** What the state machine hands to a thread of the search. */
sealed interface Work {
  /** Work for the bounder. */
  sealed interface OnBranch extends Work {
    Branch request();
  }

  /** Bound a branch of a tree. */
  record Bound(Tree tree, OpenNode open, Branch request) implements OnBranch {}

  /** Search below some branches of a tree, for a time slice. */
  record Slice(Tree tree, List<OpenNode> roots, Branch request) implements OnBranch {}

  /** Look for a design within a branch, which stays in its tree. */
  record Dive(Branch request) implements OnBranch {}

  /** Find the cost of the one design of a branch that belongs to no tree. */
  record Trial(Branch request) implements OnBranch {}

  /**
   * Find a candidate's exact flows, and price them if they cost less than the limit.
   *
   * @param parentScore below this, the answer is worth moves of its own
   * @param leastScore below this, it is the best so far
   */
  record Price(PricingCandidate candidate, double limit, double parentScore, double leastScore)
      implements Work {
    /**
     * A move is optional, whereas the search cannot end before a design that it found is priced.
     */
    boolean isMove() {
      return parentScore < Double.POSITIVE_INFINITY;
    }
  }
}

package io.maas.orchestrator;

import io.maas.v1.Branch;
import io.maas.v1.WarmStart;
import org.jspecify.annotations.Nullable;

/**
 * A branch in the ledger.
 *
 * @param branch its id, parent, limits, bound, warm start and task
 * @param origin the side of a split that made it, if any
 * @param failures how often a worker has failed on it
 */
record OpenBranch(Branch branch, PseudoCosts.@Nullable Side origin, int failures) {
  long id() {
    return branch.getId();
  }

  double bound() {
    return branch.getBound();
  }

  int warmStartBytes() {
    return branch.getWarmStart().getSerializedSize();
  }

  OpenBranch withoutWarmStart() {
    return new OpenBranch(
        branch.toBuilder().setWarmStart(WarmStart.getDefaultInstance()).build(), origin, failures);
  }

  OpenBranch failedOnceMore() {
    return new OpenBranch(branch, origin, failures + 1);
  }
}

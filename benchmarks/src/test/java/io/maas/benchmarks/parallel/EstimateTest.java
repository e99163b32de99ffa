package io.maas.benchmarks.parallel;

import static org.assertj.core.api.Assertions.assertThat;

import io.maas.benchmarks.town.Scenarios;
import io.maas.v1.Branch;
import io.maas.v1.BranchTask;
import io.maas.v1.Result;
import java.util.List;
import org.junit.jupiter.api.Test;

class EstimateTest {
  /** A root, a dive, two children, and two more under the first child. */
  private static final Recording SEARCH =
      new Recording(
          List.of(
              call(BranchTask.BRANCH_TASK_ROOT, Call.NONE, 2),
              call(BranchTask.BRANCH_TASK_DIVE, 0, 1),
              call(BranchTask.BRANCH_TASK_BOUND, 0, 3),
              call(BranchTask.BRANCH_TASK_BOUND, 0, 4),
              call(BranchTask.BRANCH_TASK_BOUND, 2, 3),
              call(BranchTask.BRANCH_TASK_BOUND, 2, 3)),
          1,
          Result.getDefaultInstance());

  @Test
  void oneWorkerPaysForEveryCallAndRoundTrip() {
    Estimate estimate = Estimate.of(SEARCH, 1, 0.5);

    assertThat(estimate.total()).isEqualTo(17 + 7 * 0.5);
    assertThat(estimate.limit()).isEqualTo("too few workers");
  }

  @Test
  void childWaitsForItsParentAndAFreeWorker() {
    assertThat(Estimate.of(SEARCH, 2, 0).tree()).isEqualTo(7);
    assertThat(Estimate.of(SEARCH, 64, 0).tree()).isEqualTo(6);
    assertThat(Estimate.of(SEARCH, 64, 0).limit()).isEqualTo("critical path");
  }

  @Test
  void recordedCallsAllDescendFromTheRoot() {
    Recording recording = Recording.of(Scenarios.load("village").network(), 1e-6, 60, 15);

    assertThat(recording.treeStart()).isBetween(1, recording.calls().size() - 1);
    for (int call = 1; call < recording.calls().size(); call++) {
      assertThat(recording.calls().get(call).parent()).isBetween(0, call - 1);
    }
  }

  private static Call call(BranchTask task, int parent, double seconds) {
    return new Call(Branch.newBuilder().setTask(task).build(), parent, seconds);
  }
}

package io.maas.assignment.strong;

import static org.assertj.core.api.Assertions.assertThat;

import io.maas.assignment.strong.paths.Groups;
import io.maas.assignment.strong.paths.Iterate;
import io.maas.assignment.strong.paths.RoutingGraph;
import io.maas.network.Expansion;
import io.maas.network.Markets;
import io.maas.v1.Branch;
import io.maas.v1.BranchTask;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class OrderedIteratesTest {
  private final RoutingGraph routing = new RoutingGraph(Expansion.expand(Markets.example("toy")));
  private final Iterate empty = new Iterate(routing, new Groups(routing));
  private final OrderedIterates roomForTwo = new OrderedIterates(2 * empty.bytes());

  @Test
  void anEndStateIsStoredWhenItsReplyIsAppliedNotWhenItsWorkEnds() {
    Branch first = issue(1, 0);
    roomForTwo.keep(1, 10);
    assertThat(stored()).isEmpty();

    roomForTwo.applied(first);

    assertThat(stored()).containsExactly(1L);
  }

  @Test
  void aPrunedBranchLeavesNoEndState() {
    roomForTwo.applied(issue(1, 0));

    assertThat(stored()).isEmpty();
    assertThat(roomForTwo.startOf(1)).isNull();
  }

  @Test
  void aFullCacheForgetsTheHighestBound() {
    bound(1, 0, 20);
    bound(2, 0, 30);
    bound(3, 0, 10);

    assertThat(stored()).containsExactly(1L, 3L);
  }

  @Test
  void aStateThatTheSearchHasPassedGoesBeforeTheHighestBound() {
    bound(1, 0, 10);
    bound(2, 10, 20);
    bound(3, 20, 30);

    assertThat(stored()).containsExactly(2L, 3L);
  }

  @Test
  void aBranchThatIsBoundedAgainReplacesItsEndState() {
    bound(1, 0, 40);
    bound(1, 40, 50);
    bound(2, 0, 45);
    assertThat(stored()).containsExactly(1L, 2L);

    bound(3, 0, 46);

    assertThat(stored()).containsExactly(2L, 3L);
  }

  private void bound(long id, double before, double after) {
    Branch branch = issue(id, before);
    roomForTwo.keep(id, after);
    roomForTwo.applied(branch);
  }

  private Branch issue(long id, double bound) {
    Branch branch =
        Branch.newBuilder().setId(id).setBound(bound).setTask(BranchTask.BRANCH_TASK_BOUND).build();
    roomForTwo.issued(branch, (cache, issued) -> new Iterate(empty));
    return branch;
  }

  /** What a dive that is issued now could start from. */
  private List<Long> stored() {
    List<Long> ids = new ArrayList<>();
    roomForTwo.issued(
        Branch.newBuilder().setId(99).setTask(BranchTask.BRANCH_TASK_DIVE).build(),
        (cache, dive) -> {
          LongStream.rangeClosed(1, 3).filter(cache::has).forEach(ids::add);
          return empty;
        });
    return ids;
  }
}

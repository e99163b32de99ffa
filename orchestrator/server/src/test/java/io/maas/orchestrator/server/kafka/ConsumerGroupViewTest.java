package io.maas.orchestrator.server.kafka;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.maas.orchestrator.server.remote.Capacity;
import io.maas.v1.Branch;
import io.maas.v1.BranchTask;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class ConsumerGroupViewTest {
  private static final Branch ANY = Branch.getDefaultInstance();

  private final ConsumerGroupView group = new ConsumerGroupView();

  @BeforeEach
  void twoWorkers() {
    group.update(Map.of("a", List.of(0, 2), "b", List.of(1, 3)), "");
  }

  @Test
  void branchesInFlightAreSpreadEvenly() {
    assertThat(Stream.generate(() -> group.reserve(ANY).partition()).limit(4))
        .containsExactlyInAnyOrder(0, 0, 1, 1);
  }

  @Test
  void childGoesToItsParentsWorkerOnlyIfThatIsFree() {
    ConsumerGroupView.Slot parent = group.reserve(ANY);
    group.answered(parent, "seven", 1);
    group.release(parent);
    Branch child = Branch.newBuilder().setWorker("seven").build();
    assertThat(group.reserve(child).partition()).isEqualTo(parent.partition());
    assertThat(group.reserve(child).partition()).isNotEqualTo(parent.partition());
  }

  @Test
  void nothingQueuesBehindADiveWhileAnotherWorkerHasRoom() {
    ConsumerGroupView.Slot dive =
        group.reserve(Branch.newBuilder().setTask(BranchTask.BRANCH_TASK_EXPLORE).build());
    assertThat(Stream.generate(() -> group.reserve(ANY).partition()).limit(2))
        .doesNotContain(dive.partition());
    group.release(dive);
    assertThat(Stream.generate(() -> group.reserve(ANY).partition()).limit(2))
        .containsOnly(dive.partition());
  }

  @Test
  void unheardWorkerIsTakenToBeLikeTheOthers() {
    group.answered(group.reserve(ANY), "one", 8);
    assertThat(group.capacity()).isEqualTo(new Capacity(2, 16));
  }

  @Test
  void emptyGroupIsAnOutageWithItsReason() {
    ConsumerGroupView.Slot slot = group.reserve(ANY);
    group.update(Map.of(), "Nobody is there.");
    assertThat(group.hasLeft(slot)).isTrue();
    assertThatThrownBy(() -> group.reserve(ANY)).hasMessage("UNAVAILABLE: Nobody is there.");
  }
}

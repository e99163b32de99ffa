package io.maas.model.graph;

import static io.maas.model.Network.NONE;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class BucketQueueTest {
  private final BucketQueue queue = new BucketQueue(20);

  @Test
  void popsByRangeOfKeysAndThenByArrival() {
    queue.clear(11);
    queue.push(1, 7.9);
    queue.push(2, 7.1);
    queue.push(3, 0.5);
    queue.push(4, 1e300);
    assertThat(drain()).containsExactly(3, 1, 2, 4);
  }

  @Test
  void keyBelowTheLastPoppedIsNotLost() {
    queue.clear(11);
    queue.push(1, 9);
    assertThat(queue.pop()).isEqualTo(1);
    queue.push(2, 1);
    assertThat(drain()).containsExactly(2);
    assertThat(queue.poppedKey()).isEqualTo(1);
  }

  @Test
  void bucketsBeyondAKeyAreDroppedUntilItIsCleared() {
    queue.clear(11);
    queue.push(1, 9);
    queue.push(2, 3.5);
    queue.dropBeyond(3.2);
    queue.push(3, 3.1);
    assertThat(drain()).containsExactly(2, 3);
    queue.clear(11);
    queue.push(1, 9);
    assertThat(drain()).containsExactly(1);
  }

  @Test
  void rangeOfZeroStillHoldsEveryNode() {
    queue.clear(0);
    for (int node = 0; node < 100; node++) {
      queue.push(node, node % 2);
    }
    assertThat(drain()).hasSize(100).doesNotHaveDuplicates();
  }

  private List<Integer> drain() {
    return Stream.generate(queue::pop).takeWhile(node -> node != NONE).toList();
  }
}

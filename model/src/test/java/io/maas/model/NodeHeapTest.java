package io.maas.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.PriorityQueue;
import java.util.Random;
import org.junit.jupiter.api.Test;

class NodeHeapTest {
  @Test
  void popsInOrderWhilePushesGoOn() {
    Random random = new Random(1);
    NodeHeap heap = new NodeHeap();
    PriorityQueue<Integer> expected = new PriorityQueue<>();
    for (int step = 0; step < 2000 || !expected.isEmpty(); step++) {
      if (step < 2000 && (expected.isEmpty() || random.nextInt(3) > 0)) {
        int node = random.nextInt(300);
        heap.push(node, node / 2.0);
        expected.add(node);
      } else {
        assertThat(heap.leastKey()).isEqualTo(expected.element() / 2.0);
        assertThat(heap.pop()).isEqualTo(expected.remove());
      }
      assertThat(heap.isEmpty()).isEqualTo(expected.isEmpty());
    }
  }

  @Test
  void clearedHeapForgetsItsNodes() {
    NodeHeap heap = new NodeHeap();
    heap.push(1, 1);
    heap.clear();
    heap.push(2, 2);
    assertThat(heap.pop()).isEqualTo(2);
    assertThat(heap.isEmpty()).isTrue();
  }
}

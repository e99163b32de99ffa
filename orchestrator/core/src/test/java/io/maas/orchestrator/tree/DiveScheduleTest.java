package io.maas.orchestrator.tree;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class DiveScheduleTest {
  private final DiveSchedule dives = new DiveSchedule();

  /** Bounds branches until dives are due, and returns how many then go out together. */
  private int nextDives(int threads) {
    while (!dives.isDue(threads)) {
      dives.branchSent();
    }
    int sent = 0;
    for (; dives.isDue(threads); sent++) {
      var unused = dives.send();
    }
    for (int i = 0; i < sent; i++) {
      dives.ended();
      assertThat(dives.isDue(threads)).isFalse();
    }
    return sent;
  }

  @Test
  void earlyDivesGoAloneAndLongOnesOnEveryThread() {
    assertThat(IntStream.range(0, 20).map(unused -> nextDives(3)).toArray())
        .isSorted()
        .startsWith(1, 1, 1)
        .endsWith(3);
  }
}

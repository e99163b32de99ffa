package io.maas.assignment.strong;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;

class CrewTest {
  @Test
  void runsEveryTaskOfEveryJobOnce() {
    int[] runs = new int[7];
    try (Crew crew = new Crew(3)) {
      for (int job = 0; job < 500; job++) {
        crew.run(runs.length, (index, member) -> runs[index]++);
      }
    }

    assertThat(runs).containsOnly(500);
  }

  @Test
  void aTasksFailureReachesTheCaller() {
    try (Crew crew = new Crew(2)) {
      assertThatThrownBy(
              () ->
                  crew.run(
                      4,
                      (index, member) -> {
                        throw new ArithmeticException("task " + index);
                      }))
          .hasCauseInstanceOf(ArithmeticException.class);
    }
  }
}

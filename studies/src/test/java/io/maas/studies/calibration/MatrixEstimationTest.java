package io.maas.studies.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.maas.studies.calibration.MatrixEstimation.Row;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class MatrixEstimationTest {
  private static Row count(double count, int... pairs) {
    double[] once = new double[pairs.length];
    Arrays.fill(once, 1);
    return new Row(pairs, once, count, 1e-6);
  }

  private static double[] riders(double[] start, Row... rows) {
    return new MatrixEstimation(start, List.of(rows)).riders;
  }

  @Test
  void countScalesItsPairsAlikeAndLeavesTheRest() {
    assertThat(riders(new double[] {10, 30, 7}, count(80, 0, 1)))
        .containsExactly(new double[] {20, 60, 7}, within(0.01));
  }

  @Test
  void pairThatChangesRoutesTakesBothFactors() {
    assertThat(riders(new double[] {10, 10, 10}, count(80, 0, 1), count(90, 1, 2)))
        .containsExactly(new double[] {20, 60, 30}, within(0.1));
  }

  @Test
  void countsThatContradictEachOtherMeetBetween() {
    assertThat(
            riders(
                new double[] {10},
                new Row(new int[] {0}, new double[] {1}, 100, 0.02),
                new Row(new int[] {0}, new double[] {1}, 110, 0.02))[0])
        .isBetween(99.0, 110.0);
  }

  @Test
  void countWithoutRidersChangesNothing() {
    assertThat(riders(new double[] {0, 5}, count(50, 0))).containsExactly(0, 5);
  }
}

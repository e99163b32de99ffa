package io.maas.pricing.lp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.maas.model.StopSignal;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FirstOrderWarmStartTest {
  /** The larger program is shared between threads. */
  @ParameterizedTest
  @ValueSource(ints = {10, 60_001})
  void meetsEachRowWithItsCheaperColumn(int rows) {
    double[] optimum = new double[2 * rows];
    try (LazyProgram program = new LazyProgram()) {
      for (int row = 0; row < rows; row++) {
        int cheap = program.addColumn(1, Double.POSITIVE_INFINITY);
        int dear = program.addColumn(2, Double.POSITIVE_INFINITY);
        optimum[cheap] = 1 + row % 7;
        program.atLeast(new LinearExpression().add(cheap, 1).add(dear, 1), optimum[cheap]);
      }
      double[] values = {};

      for (int round = 0; round < 3; round++) {
        values = program.estimate(values, 1, StopSignal.NEVER);
      }

      assertThat(values).containsExactly(optimum, within(1e-3));
    }
  }
}

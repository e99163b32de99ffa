package io.maas.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WaitTest {
  @Test
  void costIsTheIntegralOfTheWait() {
    Wait wait = new Wait(2, 2, false);
    assertThat(wait.perTraveler(3)).isEqualTo(18);
    assertThat(wait.cost(3)).isEqualTo(18);
  }

  @Test
  void systemOptimalCostIsFlowTimesWait() {
    Wait wait = new Wait(2, 2, true);
    assertThat(wait.perTraveler(3)).isEqualTo(18);
    assertThat(wait.cost(3)).isEqualTo(54);
  }

  @Test
  void flowRoundedBelowZeroWaitsNothing() {
    assertThat(new Wait(2, 0.5, false).cost(-1e-12)).isZero();
  }

  @ParameterizedTest
  @CsvSource({"0.3,false", "0.5,true", "1,false", "1.5,true", "2,false", "4,true"})
  void marginalCostIsTheDerivativeAndFlowAtItsInverse(double exponent, boolean systemOptimal) {
    Wait wait = new Wait(0.7, exponent, systemOptimal);
    assertThat(wait.perTraveler(3)).isCloseTo(0.7 * Math.pow(3, exponent), within(1e-12));
    double difference = (wait.cost(3 + 1e-5) - wait.cost(3 - 1e-5)) / 2e-5;
    assertThat(wait.marginalCost(3)).isCloseTo(difference, within(1e-6));
    assertThat(wait.flowAt(wait.marginalCost(3))).isCloseTo(3, within(1e-9));
  }

  @Test
  void conjugateIsTheMostThatAPriceEarns() {
    Wait wait = new Wait(1, 1, false);
    assertThat(wait.conjugate(4, 100)).isEqualTo(16 - 8);
    assertThat(wait.conjugate(4, 2)).isEqualTo(8 - 2);
    assertThat(wait.conjugate(0, 100)).isZero();
  }

  @Test
  void freeWaitEarnsUpToTheFlowLimit() {
    assertThat(Wait.NONE.flowAt(1)).isInfinite();
    assertThat(Wait.NONE.conjugate(3, 10)).isEqualTo(30);
  }
}

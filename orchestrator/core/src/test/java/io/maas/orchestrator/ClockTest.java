package io.maas.orchestrator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.maas.model.StopSignal;
import org.junit.jupiter.api.Test;

class ClockTest {
  private double now;
  private boolean cancelled;
  private final Clock clock = new Clock(() -> now, 60, false);
  private final StopSignal search = clock.forSearch(() -> cancelled, () -> false);

  @Test
  void smallMarketSearchesToTheLimitAndIsPricedJustAfter() {
    clock.noteRootRounds(10, 0.1);

    assertThat(search.secondsLeft()).isEqualTo(60);
    assertThat(clock.forPricing().secondsLeft()).isCloseTo(66, within(0.1));
  }

  @Test
  void largeMarketLeavesTimeForPricing() {
    clock.noteRootRounds(10, 100);

    assertThat(search.secondsLeft()).isEqualTo(18);
  }

  @Test
  void commonLinesLeaveFewerRoundsForPricing() {
    Clock common = new Clock(() -> now, 60, true);
    common.noteRootRounds(10, 40);

    assertThat(common.forSearch(() -> false, () -> false).secondsLeft()).isEqualTo(51);
  }

  @Test
  void cancelMovesTheDeadlineUp() {
    StopSignal pricing = clock.forPricing();
    now = 5;
    cancelled = true;

    assertThat(search.isRaised()).isTrue();
    assertThat(pricing.secondsLeft()).isEqualTo(2);
    now = 7;
    assertThat(pricing.isRaised()).isTrue();
  }
}

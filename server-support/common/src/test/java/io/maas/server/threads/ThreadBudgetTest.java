package io.maas.server.threads;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.maas.model.StopSignal;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

class ThreadBudgetTest {
  private final ThreadBudget budget = new ThreadBudget(Optional.of(3), new SimpleMeterRegistry());

  @Test
  void threadsFitBothTheCoresAndTheHeap() {
    assertThat(ThreadBudget.fitting(64, 2L << 30)).isEqualTo(4);
    assertThat(ThreadBudget.fitting(2, 64L << 30)).isEqualTo(2);
    assertThat(ThreadBudget.fitting(64, 100 << 20)).isEqualTo(1);
  }

  @Test
  void workGetsNoMoreThreadsThanAreFree() {
    int inner =
        budget.use(1, StopSignal.NEVER, outer -> budget.use(8, StopSignal.NEVER, got -> got));
    assertThat(inner).isEqualTo(2);
  }

  @Test
  void failedWorkGivesItsThreadsBack() {
    assertThatThrownBy(() -> budget.use(3, StopSignal.NEVER, got -> List.of().get(got)))
        .isInstanceOf(IndexOutOfBoundsException.class);
    int got = budget.use(3, StopSignal.NEVER, threads -> threads);
    assertThat(got).isEqualTo(3);
  }

  @Test
  void stoppedWorkLeavesTheQueue() {
    assertThatThrownBy(
            () ->
                budget.use(3, StopSignal.NEVER, all -> budget.use(StopSignal.after(0.1), () -> 1)))
        .isInstanceOf(CancellationException.class);
  }

  @Test
  void briefWorkGivesWayToACallThatWaits() throws InterruptedException {
    ThreadBudget one = new ThreadBudget(1);
    CountDownLatch begun = new CountDownLatch(1);
    Function<StopSignal, String> endless =
        stop -> {
          begun.countDown();
          while (true) {
            stop.throwIfRaised();
            Thread.onSpinWait();
          }
        };
    var first = CompletableFuture.supplyAsync(() -> one.useBriefly(0, StopSignal.NEVER, endless));
    begun.await();

    assertThat(one.useBriefly(0, StopSignal.NEVER, stop -> "done")).contains("done");
    assertThat(first.join()).isEmpty();
  }
}

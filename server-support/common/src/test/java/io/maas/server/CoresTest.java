package io.maas.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.maas.model.StopSignal;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;

class CoresTest {
  private final Cores cores = new Cores(3, new SimpleMeterRegistry());

  @Test
  void workGetsNoMoreThreadsThanAreFree() {
    int inner = cores.use(1, StopSignal.NEVER, outer -> cores.use(8, StopSignal.NEVER, got -> got));
    assertThat(inner).isEqualTo(2);
  }

  @Test
  void failedWorkGivesItsThreadsBack() {
    assertThatThrownBy(() -> cores.use(3, StopSignal.NEVER, got -> List.of().get(got)))
        .isInstanceOf(IndexOutOfBoundsException.class);
    int got = cores.use(3, StopSignal.NEVER, threads -> threads);
    assertThat(got).isEqualTo(3);
  }

  @Test
  void stoppedWorkLeavesTheQueue() {
    assertThatThrownBy(
            () -> cores.use(3, StopSignal.NEVER, all -> cores.use(StopSignal.after(0.1), () -> 1)))
        .isInstanceOf(CancellationException.class);
  }
}

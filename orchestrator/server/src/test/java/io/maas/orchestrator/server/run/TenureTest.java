package io.maas.orchestrator.server.run;

import static io.maas.v1.JobState.JOB_STATE_RUNNING;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import org.junit.jupiter.api.Test;

class TenureTest {
  @Test
  void runStopsBeforeItsLeaseLapsesAndALateRenewalDoesNotReviveIt() {
    long askTime = System.nanoTime() - Duration.ofMinutes(9).toNanos();
    Tenure tenure = new Tenure(Duration.ofMinutes(10), askTime, JOB_STATE_RUNNING);
    assertThat(tenure.isOver()).isTrue();
    tenure.renewed(System.nanoTime(), JOB_STATE_RUNNING);
    assertThat(tenure.isOver()).isTrue();
  }
}

package io.maas.orchestrator.server.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.grpc.Status;
import io.maas.orchestrator.server.store.PlanKey;
import io.maas.v1.Plan;
import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.Test;

class KnownPlansTest {
  private static final PlanKey LIVE = new PlanKey("town", "live");

  private volatile Status status = Status.OK;
  private volatile int revision = 1;
  private final KnownPlans known = new KnownPlans(plan -> ask(), Duration.ofMinutes(1));

  private Plan ask() {
    if (!status.isOk()) {
      throw status.asRuntimeException();
    }
    return Plan.newBuilder().setRevision(revision).build();
  }

  @Test
  void outageGivesTheLastRevisionAndItsAge() {
    assertThat(known.get(LIVE).staleSeconds()).isZero();
    revision = 2;
    assertThat(known.get(LIVE).staleSeconds()).isZero();
    status = Status.UNAVAILABLE;

    assertThat(known.get(LIVE).plan().getRevision()).isEqualTo(2);
    assertThat(known.get(LIVE).staleSeconds()).isPositive();
    assertThat(known.before(LIVE).orElseThrow().plan().getRevision()).isOne();
  }

  @Test
  void deletedPlanDoesNotComeBackInAnOutage() {
    assertThat(known.get(LIVE).plan().getRevision()).isOne();
    status = Status.NOT_FOUND;
    assertThatThrownBy(() -> known.get(LIVE)).hasMessageContaining("NOT_FOUND");
    status = Status.UNAVAILABLE;

    assertThatThrownBy(() -> known.get(LIVE)).hasMessageContaining("UNAVAILABLE");
  }

  @Test
  void lateAnswerDoesNotUndoASwitch() {
    long early = System.nanoTime() - 1;
    Plan first = ask();
    revision = 2;
    assertThat(known.get(LIVE).plan().getRevision()).isEqualTo(2);
    known.learnAll(Map.of(LIVE, first), early);
    status = Status.UNAVAILABLE;

    assertThat(known.get(LIVE).plan().getRevision()).isEqualTo(2);
  }
}

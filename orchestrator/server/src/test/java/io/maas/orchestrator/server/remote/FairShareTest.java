package io.maas.orchestrator.server.remote;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.maas.model.StopSignal;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class FairShareTest {
  private final FairShare share = new FairShare(() -> new Capacity(1, 1));
  private final List<String> served = new CopyOnWriteArrayList<>();
  private final CompletableFuture<Void> reply = new CompletableFuture<>();

  private void send(FairShare.Account job, String name) {
    new Thread(() -> job.inTurn(() -> served.add(name) ? reply.join() : null, StopSignal.NEVER))
        .start();
  }

  @Test
  void jobThatHasHadLessGoesBeforeOneThatAskedEarlier() {
    FairShare.Account city = share.join();
    FairShare.Account toy = share.join();
    send(city, "city");
    await().until(() -> served.size() == 1);
    send(city, "city");
    send(city, "city");
    await().until(() -> share.waiting() == 2);
    send(toy, "toy");
    await().until(() -> share.waiting() == 3);
    reply.complete(null);
    await().until(() -> served.size() == 4);
    assertThat(served).containsExactly("city", "toy", "city", "city");
  }

  @Test
  void jobAloneKeepsOneBranchOnItsWay() {
    FairShare.Account job = share.join();
    List.of("a", "b", "c").forEach(name -> send(job, name));
    await().until(() -> share.waiting() == 1 && served.size() == 2);
    reply.complete(null);
    await().until(() -> served.size() == 3);
  }

  @Test
  void idleJobHoldsNobodyBack() {
    share.join();
    FairShare.Account busy = share.join();
    busy.inTurn(
        () -> Waits.await(reply, Duration.ofMillis(150), StopSignal.NEVER), StopSignal.NEVER);
    assertThat(busy.inTurn(() -> "again", StopSignal.NEVER)).isEqualTo("again");
  }

  @Test
  void stoppedJobLeavesTheLine() {
    FairShare.Account stopped = share.join();
    send(share.join(), "other");
    await().until(() -> served.size() == 1);
    assertThatThrownBy(() -> stopped.inTurn(() -> "late", () -> true))
        .isInstanceOf(CancellationException.class);
    assertThat(share.waiting()).isZero();
    reply.complete(null);
  }
}

package io.maas.server.rpc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.protobuf.ByteString;
import io.grpc.StatusRuntimeException;
import io.maas.model.StopSignal;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

class SharesTest {
  private static final StopSignal AT_ONCE = () -> true;

  private final Shares shares = new Shares(100);

  @Test
  void tenantGetsHalfAndLeavesTheRestToOthers() {
    Shares.Hold first = shares.take("a", 30, AT_ONCE).orElseThrow();

    assertThat(shares.take("a", 30, AT_ONCE)).isEmpty();
    assertThat(shares.take("b", 70, AT_ONCE)).isPresent();
    assertThat(shares.take("c", 1, AT_ONCE)).isEmpty();
    first.close();
    first.close();
    assertThat(shares.used()).isEqualTo(70);
  }

  @Test
  void pieceLargerThanAllRunsAloneAndTheNextTenantFollowsIt() {
    Shares.Hold huge = shares.take("a", 500, AT_ONCE).orElseThrow();
    CompletableFuture<Optional<Shares.Hold>> again = waiting("a");
    CompletableFuture<Optional<Shares.Hold>> other = waiting("b");

    huge.close();
    Shares.Hold next = other.join().orElseThrow();
    assertThat(again).isNotDone();
    next.close();
    assertThat(again.join()).isPresent();
  }

  private CompletableFuture<Optional<Shares.Hold>> waiting(String tenant) {
    CompletableFuture<Boolean> queued = new CompletableFuture<>();
    StopSignal never =
        () -> {
          queued.complete(true);
          return false;
        };
    var taken =
        CompletableFuture.supplyAsync(
            () -> shares.take(tenant, 500, never), task -> new Thread(task).start());
    queued.join();
    return taken;
  }

  @Test
  void spoolGivesBackItsBytesAndItsRoom() {
    Shares disk = new Shares(4 << 20);
    Random random = new Random(1);
    ByteString sent = ByteString.EMPTY;
    try (Spool spool = new Spool(disk.nothing("a"), () -> {}, false);
        Spool second = new Spool(disk.nothing("a"), () -> {}, false)) {
      while (sent.size() < 3 << 20) {
        byte[] bytes = new byte[random.nextInt(50_000)];
        random.nextBytes(bytes);
        spool.append(ByteString.copyFrom(bytes));
        sent = sent.concat(ByteString.copyFrom(bytes));
      }

      assertThat(spool.read().equals(sent)).isTrue();
      assertThatThrownBy(() -> second.append(spool.read().substring(0, 1 << 19)))
          .isInstanceOfSatisfying(
              StatusRuntimeException.class,
              busy -> {
                assertThat(Statuses.isBusy(busy)).isTrue();
                assertThat(HttpError.of(busy).code()).isEqualTo(429);
                assertThat(HttpError.of(busy).headers()).containsKey("Retry-After");
              });
    }
    assertThat(disk.used()).isZero();
  }
}

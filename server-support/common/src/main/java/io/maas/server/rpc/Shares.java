package io.maas.server.rpc;

import io.maas.model.StopSignal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A number of bytes that tenants share. A tenant may hold half of them, or one piece of any size.
 * Of those that wait, the tenant that holds least goes first.
 */
public final class Shares {
  /** How soon a caller that waits notices that it should give up. */
  private static final int POLL_MILLIS = 50;

  private final long capacity;
  private final Map<String, Long> held = new HashMap<>();
  private final List<Hold> waiting = new ArrayList<>();
  private long used;
  private String lastServed = "";

  Shares(long capacity) {
    this.capacity = capacity;
  }

  /** Bytes that are taken until it is closed. */
  public final class Hold implements AutoCloseable {
    private final String tenant;
    private long bytes;

    private Hold(String tenant, long bytes) {
      this.tenant = tenant;
      this.bytes = bytes;
    }

    /** Takes more if that is possible at once. */
    boolean grow(long more) {
      synchronized (Shares.this) {
        long others = heldBy(tenant) - bytes;
        if (used + more > capacity || (others > 0 && others + bytes + more > capacity / 2)) {
          return false;
        }
        bytes += more;
        add(tenant, more);
        return true;
      }
    }

    @Override
    public void close() {
      synchronized (Shares.this) {
        add(tenant, -bytes);
        bytes = 0;
        Shares.this.notifyAll();
      }
    }
  }

  /** A hold to grow. */
  Hold nothing(String tenant) {
    return new Hold(tenant, 0);
  }

  /** Waits for room until told to give up. More than there is in all is granted to run alone. */
  synchronized Optional<Hold> take(String tenant, long bytes, StopSignal giveUp) {
    Hold hold = new Hold(tenant, Math.min(bytes, capacity));
    waiting.add(hold);
    try {
      while (!isNext(hold) || used + hold.bytes > capacity) {
        if (giveUp.isRaised()) {
          return Optional.empty();
        }
        wait(POLL_MILLIS);
      }
      add(tenant, hold.bytes);
      lastServed = tenant;
      return Optional.of(hold);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return Optional.empty();
    } finally {
      waiting.remove(hold);
      notifyAll();
    }
  }

  synchronized long used() {
    return used;
  }

  private boolean isNext(Hold hold) {
    return waiting.stream()
        .filter(one -> heldBy(one.tenant) == 0 || heldBy(one.tenant) + one.bytes <= capacity / 2)
        .min(
            Comparator.comparingLong((Hold one) -> heldBy(one.tenant))
                .thenComparing(one -> one.tenant.equals(lastServed)))
        .equals(Optional.of(hold));
  }

  private long heldBy(String tenant) {
    return held.getOrDefault(tenant, 0L);
  }

  private void add(String tenant, long bytes) {
    used += bytes;
    held.merge(tenant, bytes, Long::sum);
    held.remove(tenant, 0L);
  }
}

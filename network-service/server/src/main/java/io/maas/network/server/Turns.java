package io.maas.network.server;

import io.maas.model.StopSignal;
import io.maas.network.input.BadInputException;
import io.maas.network.input.Problem;
import io.maas.server.config.Settings;
import io.maas.server.rpc.Caller;
import io.maas.server.rpc.Memory;
import io.maas.server.rpc.Spool;
import io.maas.server.threads.HeapGuard;
import io.maas.server.threads.ThreadBudget;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.runtime.Startup;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;

/** Gives work its memory and then a thread. Small work has threads of its own. */
@Singleton
@Startup
final class Turns {
  /** The peak heap for each byte of a scenario, of parsing, expanding and storing it. */
  private static final int PER_SCENARIO_BYTE = 20;

  private static final int PER_UNPACKED_BYTE = 4;
  private static final int LEAST_UNPACKED_BYTES = 1 << 20;

  /** Small files can be long work. After this it gives way to small work that waits. */
  private static final double SMALL_SECONDS = 10;

  /** An import that refuses files which unpack to more than so many bytes. */
  interface Import<R> {
    R within(int unpackedBytes, StopSignal stop);
  }

  private final Memory memory;
  private final HeapGuard heap;
  private final ThreadBudget forLarge;
  private final ThreadBudget forSmall;
  private final int mostUnpacked;

  Turns(Memory memory, HeapGuard heap, Settings settings, MeterRegistry metrics) {
    this.memory = memory;
    this.heap = heap;
    forLarge = new ThreadBudget(settings.network().threads().orElseGet(ThreadBudget::defaultCount));
    forSmall = new ThreadBudget(forLarge.count());
    ThreadBudget.publish(metrics, List.of(forLarge, forSmall));
    mostUnpacked = settings.limits().unpackedBytes();
  }

  <R> R onScenario(Caller caller, long scenarioBytes, StopSignal stop, Supplier<R> work) {
    return take(caller, PER_SCENARIO_BYTE * scenarioBytes, stop, signal -> work.get());
  }

  /**
   * What archives hold shows only as they are unpacked. So an import begins with a small allowance,
   * and begins again with a larger one while it outgrows that.
   */
  <R> R onImport(Caller caller, Spool upload, StopSignal stop, Import<R> work) {
    for (long bytes = Math.max(LEAST_UNPACKED_BYTES, 2L * upload.size()); ; bytes *= 4) {
      int allowed = (int) Math.min(bytes, mostUnpacked);
      try {
        return take(
            caller,
            (long) PER_UNPACKED_BYTE * allowed + upload.size(),
            stop,
            turn -> heap.guard(turn, signal -> work.within(allowed, signal)));
      } catch (BadInputException bad) {
        if (allowed == mostUnpacked
            || bad.errors().stream().noneMatch(error -> error.kind() == Problem.Kind.OVER_LIMIT)) {
          throw bad;
        }
      }
    }
  }

  private <R> R take(Caller caller, long heapBytes, StopSignal stop, Function<StopSignal, R> work) {
    return memory.use(
        caller.tenant(),
        heapBytes,
        stop,
        () -> {
          Optional<R> done =
              memory.isSmall(heapBytes)
                  ? forSmall.useBriefly(SMALL_SECONDS, stop, work)
                  : Optional.empty();
          return done.orElseGet(() -> forLarge.use(stop, () -> work.apply(stop)));
        });
  }
}

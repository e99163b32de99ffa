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
import java.util.function.Supplier;

/** Gives work its memory and then a thread. Small work has threads of its own. */
@Singleton
@Startup
final class Turns {
  /** The peak heap for each byte of a scenario, of parsing, expanding and storing it. */
  private static final int PER_SCENARIO_BYTE = 20;

  private static final int PER_UNPACKED_BYTE = 4;
  private static final int LEAST_UNPACKED_BYTES = 1 << 20;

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
    forLarge = new ThreadBudget(settings.network().threads(), metrics);
    forSmall = new ThreadBudget(forLarge.count());
    mostUnpacked = settings.limits().unpackedBytes();
  }

  <R> R onScenario(Caller caller, long scenarioBytes, StopSignal stop, Supplier<R> work) {
    return take(caller, PER_SCENARIO_BYTE * scenarioBytes, stop, work);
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
            () -> heap.guard(stop, signal -> work.within(allowed, signal)));
      } catch (BadInputException bad) {
        if (allowed == mostUnpacked
            || bad.errors().stream().noneMatch(error -> error.kind() == Problem.Kind.OVER_LIMIT)) {
          throw bad;
        }
      }
    }
  }

  private <R> R take(Caller caller, long heapBytes, StopSignal stop, Supplier<R> work) {
    ThreadBudget threads = memory.isSmall(heapBytes) ? forSmall : forLarge;
    return memory.use(caller.tenant(), heapBytes, stop, () -> threads.use(stop, work));
  }
}

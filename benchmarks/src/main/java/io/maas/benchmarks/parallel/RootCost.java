package io.maas.benchmarks.parallel;

import com.google.protobuf.InvalidProtocolBufferException;
import io.maas.benchmarks.Report;
import io.maas.model.BarredArc;
import io.maas.model.Design;
import io.maas.model.Flows;
import io.maas.model.Network;
import io.maas.model.StopSignal;
import io.maas.network.ValidScenario;
import io.maas.v1.Branch;
import io.maas.v1.BranchReply;
import io.maas.v1.BranchTask;
import io.maas.v1.Scenario;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.concurrent.CancellationException;

/** The time and memory that a scenario's root takes on one thread. */
final class RootCost {
  private static final double NO_LIMIT = 1e9;

  private RootCost() {}

  /** From the expanded network to the root's last reply. */
  static double seconds(Scenario scenario, double gap) {
    Network network = ValidScenario.of(scenario).network();
    long start = System.nanoTime();
    new RootOnly(network, () -> {}).run(gap);
    return Report.secondsSince(start);
  }

  /** The most that survives a full collection, the scenario and its network included. */
  static long peakLiveBytes(Scenario scenario, double gap) throws InvalidProtocolBufferException {
    long before = HeapWatch.liveBytes();
    Network network = ValidScenario.of(Scenario.parseFrom(scenario.toByteString())).network();
    HeapWatch watch = new HeapWatch();
    new RootOnly(network, watch::sampleIfDue).run(gap);
    return watch.peak - before;
  }

  /** Gives the search up once it is past the root. */
  private static final class RootOnly extends Cores {
    private final Runnable onPoll;
    private boolean past;

    RootOnly(Network network, Runnable onPoll) {
      super(network);
      this.onPoll = onPoll;
    }

    void run(double gap) {
      try {
        search(gap, NO_LIMIT, () -> past);
      } catch (CancellationException expected) {
        // The search wanted to price its answer.
      }
    }

    @Override
    public BranchReply bound(Branch branch, StopSignal stop) {
      if (branch.getTask() != BranchTask.BRANCH_TASK_ROOT) {
        past = true;
        throw new CancellationException();
      }
      return super.bound(
          branch,
          () -> {
            onPoll.run();
            return stop.isRaised();
          });
    }

    @Override
    public Flows exactFlows(Design design, List<BarredArc> barred, StopSignal stop) {
      throw new CancellationException();
    }
  }

  /** Samples the live heap so often that collecting takes a third of the time. */
  private static final class HeapWatch {
    long peak;
    private long due = System.nanoTime();

    void sampleIfDue() {
      long start = System.nanoTime();
      if (start - due >= 0) {
        peak = Math.max(peak, liveBytes());
        due = start + 3 * (System.nanoTime() - start);
      }
    }

    static long liveBytes() {
      System.gc();
      return ManagementFactory.getMemoryPoolMXBeans().stream()
          .filter(pool -> pool.getCollectionUsage() != null)
          .mapToLong(pool -> pool.getCollectionUsage().getUsed())
          .sum();
    }
  }
}

package io.maas.benchmarks.loops;

import io.maas.assignment.strong.bound.Lagrangian;
import io.maas.assignment.strong.paths.Groups;
import io.maas.assignment.strong.paths.Iterate;
import io.maas.assignment.strong.paths.RoutingGraph;
import io.maas.model.Network;
import io.maas.model.Restrictions;
import io.maas.model.StopSignal;
import io.maas.model.util.WorkerPool;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Setup;

/** The two halves of the strong relaxation, partway through the root. */
@SuppressWarnings("NullAway.Init") // JMH calls the set-up.
public class LagrangianBenchmark extends OnScenario {
  private static final int STEPS = 100;
  private static final int ROUNDS_BEFORE = 10;

  private Lagrangian lagrangian;
  private Restrictions root;
  private Iterate partway;

  @Setup
  public void prepare() {
    Network network = load();
    RoutingGraph routing = new RoutingGraph(network);
    Groups groups = new Groups(routing);
    root = new Restrictions(network);
    lagrangian = new Lagrangian(routing, groups);
    lagrangian.runOn(new WorkerPool(1), StopSignal.NEVER);
    lagrangian.start(new Iterate(routing, groups), root);
    for (int round = 0; round < ROUNDS_BEFORE; round++) {
      lagrangian.round(STEPS);
    }
    partway = lagrangian.iterate();
  }

  @Setup(Level.Invocation)
  public void rewind() {
    lagrangian.start(new Iterate(partway), root);
  }

  /** A hundred primal-dual steps, and the path search that ends their round. */
  @Benchmark
  public double round() {
    return lagrangian.round(STEPS).bound();
  }

  @Benchmark
  public double pathSearch() {
    return lagrangian.search().bound();
  }
}

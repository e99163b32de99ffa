package io.maas.assignment.strong;

import io.maas.benchmarks.loops.OnScenario;
import io.maas.model.Network;
import io.maas.model.Restrictions;
import io.maas.model.StopSignal;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Setup;

/** The two halves of the strong relaxation, partway through the root. They are package-private. */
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
    Routing routing = new Routing(network);
    Trips trips = new Trips(routing);
    root = new Restrictions(network);
    lagrangian = new Lagrangian(routing, trips);
    lagrangian.employ(new Crew(1), StopSignal.NEVER);
    lagrangian.start(new Iterate(routing, trips), root);
    for (int round = 0; round < ROUNDS_BEFORE; round++) {
      lagrangian.round(STEPS);
    }
    partway = lagrangian.iterate();
  }

  @Setup(Level.Invocation)
  public void rewind() {
    lagrangian.start(new Iterate(partway), root);
  }

  /** A hundred primal-dual steps, and the route search that ends their round. */
  @Benchmark
  public double round() {
    return lagrangian.round(STEPS).bound();
  }

  @Benchmark
  public double routeSearch() {
    return lagrangian.search().bound();
  }
}

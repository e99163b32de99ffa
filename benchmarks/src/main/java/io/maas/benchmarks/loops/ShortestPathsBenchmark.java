package io.maas.benchmarks.loops;

import io.maas.model.Arc;
import io.maas.model.Network;
import io.maas.model.ShortestPaths;
import io.maas.model.TravelerGroup;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Setup;

/** One whole tree, from each group's origin in turn. */
@SuppressWarnings("NullAway.Init") // JMH calls the set-up.
public class ShortestPathsBenchmark extends OnScenario {
  private List<TravelerGroup> groups;
  private ShortestPaths paths;
  private double[] costs;
  private int turn;

  @Setup
  public void prepare() {
    Network network = load();
    groups = network.groups();
    paths = new ShortestPaths(network.graph());
    costs = network.arcs().stream().mapToDouble(Arc::unitCost).toArray();
  }

  @Benchmark
  @OutputTimeUnit(TimeUnit.MICROSECONDS)
  public double tree() {
    turn = (turn + 1) % groups.size();
    paths.grow(groups.get(turn).origin(), costs);
    return paths.distance(groups.get(turn).destination());
  }
}

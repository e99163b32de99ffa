package io.maas.benchmarks.loops;

import static io.maas.model.Network.NONE;

import io.maas.model.Arc;
import io.maas.model.Network;
import io.maas.model.TravelerGroup;
import io.maas.model.strategy.Destinations;
import io.maas.model.strategy.OptimalStrategy;
import io.maas.model.strategy.StrategyGraph;
import java.util.List;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Setup;

/** All travelers on the design that runs each line at its middle option, on every core. */
@SuppressWarnings("NullAway.Init") // JMH calls the set-up.
public class StrategyBenchmark extends OnScenario {
  private Network network;
  private Destinations destinations;
  private double[] costs;

  @Setup
  public void prepare() {
    network = load();
    destinations = new Destinations(network.groups());
    costs =
        network.arcs().stream()
            .mapToDouble(arc -> runs(arc) ? arc.costBesideWait() : Double.POSITIVE_INFINITY)
            .toArray();
  }

  private boolean runs(Arc arc) {
    return arc.service() == NONE
        || network.service(arc.service()).option()
            == network.decisionOf(arc.service()).options() / 2;
  }

  @Benchmark
  public List<Double> assignment() {
    return destinations.map(StrategyGraph.of(network, costs), StrategyBenchmark::waiting);
  }

  private static double waiting(OptimalStrategy strategy, List<TravelerGroup> groups) {
    for (TravelerGroup group : groups) {
      if (strategy.least(group.origin()) < group.optOutCost()) {
        strategy.depart(group.origin(), group.demand());
      }
    }
    double[] total = {0};
    strategy.load((arc, travelers, waitCost) -> total[0] += travelers * waitCost);
    return total[0];
  }
}

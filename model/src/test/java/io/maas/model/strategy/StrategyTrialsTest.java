package io.maas.model.strategy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.maas.model.Graph;
import io.maas.model.strategy.StrategyTrials.Trial;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class StrategyTrialsTest {
  private static final int NODES = 12;
  private static final int ARCS = 45;
  private static final double RADIUS = 14.3;

  @Test
  void eachTrialGivesTheCostsOfAFreshSearch() {
    for (int seed = 0; seed < 200; seed++) {
      Random random = new Random(seed);
      BitSet noThrough = new BitSet();
      random.ints(2, 0, NODES).forEach(noThrough::set);
      Graph graph =
          new Graph(
              NODES,
              random.ints(ARCS, 0, NODES).toArray(),
              random.ints(ARCS, 0, NODES).toArray(),
              noThrough);
      double[] costs = new double[ARCS];
      double[] waits = new double[ARCS];
      put(IntStream.range(0, ARCS).mapToObj(arc -> draw(arc, random)).toList(), costs, waits);
      StrategyTrials trials =
          new StrategyTrials(
              graph, graph.reversed(), costs, waits, solve(graph, costs, waits), 0, RADIUS);

      for (int round = 0; round < 5; round++) {
        List<Trial> changes =
            random.ints(4, 0, ARCS).distinct().mapToObj(arc -> draw(arc, random)).toList();
        double[] changedCosts = costs.clone();
        double[] changedWaits = waits.clone();
        put(changes, changedCosts, changedWaits);
        double[] fresh =
            IntStream.range(0, NODES)
                .mapToDouble(solve(graph, changedCosts, changedWaits)::least)
                .toArray();

        assertThat(trials.with(changes)).as("seed " + seed).containsExactly(fresh, within(1e-7));
      }
    }
  }

  /** Closed, free or dear, and a common line or not. */
  private static Trial draw(int arc, Random random) {
    double cost = random.nextInt(5) == 0 ? Double.POSITIVE_INFINITY : random.nextInt(6);
    return new Trial(arc, cost, random.nextBoolean() ? 0 : 1 + 8 * random.nextDouble());
  }

  private static void put(List<Trial> arcs, double[] costs, double[] waits) {
    for (Trial each : arcs) {
      costs[each.arc()] = each.cost();
      waits[each.arc()] = each.waitCost();
    }
  }

  private static OptimalStrategy solve(Graph graph, double[] costs, double[] waits) {
    OptimalStrategy strategy = new OptimalStrategy(new StrategyGraph(graph, costs, waits));
    strategy.solve(0, RADIUS);
    return strategy;
  }
}

package io.maas.model.strategy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.maas.model.Graph;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class OptimalStrategyTest {
  private static final double CLOSE = 1e-9;
  private static final int NODES = 12;
  private static final int ARCS = 45;

  static IntStream seeds() {
    return IntStream.rangeClosed(1, 40);
  }

  @Test
  void twoLinesShareRidersByFrequencyAndASlowOneGetsNone() {
    Graph graph = new Graph(2, new int[] {0, 0, 0}, new int[] {1, 1, 1}, new BitSet());
    OptimalStrategy strategy =
        new OptimalStrategy(
            new StrategyGraph(graph, new double[] {10, 11, 13}, new double[] {6, 3, 1}));
    double[] loads = new double[3];

    strategy.solve(1);
    strategy.depart(0, 90);
    strategy.load((arc, travelers, wait) -> loads[arc] += travelers);

    assertThat(strategy.waitCost(0)).isCloseTo(2, within(CLOSE));
    assertThat(strategy.least(0)).isCloseTo(2 + 10 / 3.0 + 22 / 3.0, within(CLOSE));
    assertThat(loads).containsExactly(new double[] {30, 60, 0}, within(CLOSE));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void costsAreThoseOfTheBestSetAtEveryNode(int seed) {
    Random random = new Random(seed);
    int[] tails = random.ints(ARCS, 0, NODES).toArray();
    int[] heads = Arrays.stream(tails).map(t -> (t + random.nextInt(1, NODES)) % NODES).toArray();
    double[] costs = random.doubles(ARCS, -1, 6).map(cost -> Math.max(0, cost)).toArray();
    double[] waits = random.doubles(ARCS, -3, 8).map(wait -> wait < 0.2 ? 0 : wait).toArray();
    BitSet noThrough = new BitSet();
    noThrough.set(0, 2);
    Graph graph = new Graph(NODES, tails, heads, noThrough);
    OptimalStrategy strategy = new OptimalStrategy(new StrategyGraph(graph, costs, waits));
    for (int destination = 0; destination < 4; destination++) {
      double[] least = bySubsets(graph, costs, waits, destination);
      double radius = random.nextDouble(5, 20);

      strategy.solve(destination, radius);

      for (int node = 0; node < NODES; node++) {
        if (least[node] < radius) {
          Hyperpath taken = strategy.from(node);
          double cost =
              IntStream.range(0, taken.size())
                  .mapToDouble(i -> taken.share(i) * costs[taken.arc(i)])
                  .sum();
          assertThat(strategy.least(node)).isCloseTo(least[node], within(CLOSE));
          assertThat(cost + taken.waitCost()).isCloseTo(least[node], within(CLOSE));
        } else {
          assertThat(strategy.least(node)).isInfinite();
        }
      }
    }
  }

  /** Value iteration that tries every subset of a node's common lines. */
  private static double[] bySubsets(Graph graph, double[] costs, double[] waits, int destination) {
    double[] least = new double[NODES];
    Arrays.fill(least, Double.POSITIVE_INFINITY);
    least[destination] = 0;
    for (int turn = 0; turn < NODES * NODES; turn++) {
      int node = turn % NODES;
      int[] out =
          IntStream.range(0, ARCS)
              .filter(arc -> graph.tail(arc) == node)
              .filter(arc -> graph.head(arc) == destination || !graph.isNoThrough(graph.head(arc)))
              .toArray();
      for (int arc : out) {
        least[node] = Math.min(least[node], waits[arc] + costs[arc] + least[graph.head(arc)]);
      }
      int[] lines = Arrays.stream(out).filter(arc -> waits[arc] > 0).toArray();
      for (int subset = 1; subset < 1 << lines.length; subset++) {
        double frequency = 0;
        double cost = 1;
        for (int i = 0; i < lines.length; i++) {
          if ((subset >> i & 1) == 1) {
            frequency += 1 / waits[lines[i]];
            cost += (costs[lines[i]] + least[graph.head(lines[i])]) / waits[lines[i]];
          }
        }
        least[node] = Math.min(least[node], cost / frequency);
      }
    }
    return least;
  }
}

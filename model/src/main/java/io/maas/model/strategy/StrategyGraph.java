package io.maas.model.strategy;

import io.maas.model.Arc;
import io.maas.model.Flows;
import io.maas.model.Graph;
import io.maas.model.Network;

/** The open arcs of a graph at given costs, laid out for {@link OptimalStrategy}. Immutable. */
public final class StrategyGraph {
  final Graph graph;

  /** A node's incoming arcs fill the slots from this one up to that of the next node. */
  final int[] firstSlots;

  // By slot.
  final int[] arcs;
  final int[] tails;
  final double[] costs;

  /** One over the wait for the arc alone; 0 if it is no common line. */
  final double[] frequencies;

  /** A node's common lines have room from this place on in a list of attractive ones. */
  final int[] firstLines;

  /**
   * @param costs by arc, without the wait for a common line. None is negative, and an infinite one
   *     closes its arc.
   * @param waitCosts by arc: the wait for a common line alone, or 0
   */
  public StrategyGraph(Graph graph, double[] costs, double[] waitCosts) {
    this.graph = graph;
    int nodes = graph.nodeCount();
    firstSlots = new int[nodes + 1];
    firstLines = new int[nodes + 1];
    for (int arc = 0; arc < graph.arcCount(); arc++) {
      if (costs[arc] < Double.POSITIVE_INFINITY) {
        firstSlots[graph.head(arc) + 1]++;
        firstLines[graph.tail(arc) + 1] += waitCosts[arc] > 0 ? 1 : 0;
      }
    }
    for (int node = 0; node < nodes; node++) {
      firstSlots[node + 1] += firstSlots[node];
      firstLines[node + 1] += firstLines[node];
    }
    arcs = new int[firstSlots[nodes]];
    tails = new int[arcs.length];
    this.costs = new double[arcs.length];
    frequencies = new double[arcs.length];
    int[] next = firstSlots.clone();
    for (int arc = 0; arc < graph.arcCount(); arc++) {
      if (costs[arc] < Double.POSITIVE_INFINITY) {
        int slot = next[graph.head(arc)]++;
        arcs[slot] = arc;
        tails[slot] = graph.tail(arc);
        this.costs[slot] = costs[arc];
        frequencies[slot] = waitCosts[arc] > 0 ? 1 / waitCosts[arc] : 0;
      }
    }
  }

  /** A network's arcs at these costs, such as {@link Arc#costBesideWait} on those that are open. */
  public static StrategyGraph of(Network network, double[] costs) {
    return new StrategyGraph(
        network.graph(), costs, network.arcs().stream().mapToDouble(Arc::waitCost).toArray());
  }

  /**
   * The open arcs at the marginal costs of these flows, on which their travelers' strategies are
   * optimal.
   */
  public static StrategyGraph of(Network network, Flows flows) {
    return of(network, flows.marginalCosts(network));
  }
}

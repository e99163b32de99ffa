package io.maas.pricing.verify.market;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The least expected costs of optimal strategies (Spiess and Florian, 1989) at fixed costs. A node
 * is left by one arc, or by the first to come of some common lines. Those are met in rising order
 * of their cost once on board, and each is worth waiting for while that is under the node's cost.
 */
final class Strategies {
  private final Market market;
  private final double[] costs;

  /** By node, the open arcs that end there. */
  private final List<List<Edge>> entering = new ArrayList<>();

  /** The costs are by arc, without the wait for a common line. An infinite one closes its arc. */
  Strategies(Market market, double[] costs) {
    this.market = market;
    this.costs = costs;
    for (int node = 0; node < market.nodeCount(); node++) {
      entering.add(new ArrayList<>(2));
    }
    for (Edge edge : market.edges) {
      if (costs[edge.index()] < Double.POSITIVE_INFINITY) {
        entering.get(edge.to()).add(edge);
      }
    }
  }

  /** The least expected cost from each node, or {@code radius} if that is less. */
  double[] leastCosts(int destination, double radius) {
    return new Pass(radius).to(destination);
  }

  /** Its frontier holds nodes, and common lines under their number plus the count of nodes. */
  private final class Pass {
    private final int nodes = market.nodeCount();
    private final double[] least = new double[nodes];
    private final boolean[] settled = new boolean[nodes];

    // Over the lines that are worth waiting for at a node.
    private final double[] frequency = new double[nodes];
    private final double[] frequencyTimesCost = new double[nodes];

    private final Frontier frontier = new Frontier();

    Pass(double radius) {
      Arrays.fill(least, radius);
    }

    double[] to(int destination) {
      lower(destination, 0);
      while (!frontier.isEmpty()) {
        double cost = frontier.nearestKey();
        int entry = frontier.removeNearest();
        if (entry >= nodes) {
          waitFor(market.edges.get(entry - nodes), cost);
        } else if (!settled[entry]) {
          settled[entry] = true;
          if (entry == destination || !market.noThrough.get(entry)) {
            entering.get(entry).forEach(this::offer);
          }
        }
      }
      return least;
    }

    private void offer(Edge edge) {
      double cost = costs[edge.index()] + least[edge.to()];
      if (market.lineWait(edge) == 0) {
        lower(edge.from(), cost);
      } else if (cost < least[edge.from()]) {
        frontier.add(nodes + edge.index(), cost);
      }
    }

    private void waitFor(Edge line, double costOnBoard) {
      int stop = line.from();
      if (costOnBoard < least[stop]) {
        frequency[stop] += 1 / market.lineWait(line);
        frequencyTimesCost[stop] += costOnBoard / market.lineWait(line);
        lower(stop, (1 + frequencyTimesCost[stop]) / frequency[stop]);
      }
    }

    private void lower(int node, double cost) {
      if (cost < least[node]) {
        least[node] = cost;
        frontier.add(node, cost);
      }
    }
  }
}

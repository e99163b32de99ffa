package io.maas.assignment.strong.paths;

import static io.maas.model.Network.NONE;

import io.maas.model.Graph;
import io.maas.model.strategy.Hyperpath;
import io.maas.model.util.IntList;
import org.jspecify.annotations.Nullable;

/** Sums the arcs and waits of one strategy after another into a {@link Path}. */
final class StrategyBuilder {
  /** Positive amounts by a number, of which few have any. */
  static final class SparseSums {
    private final double[] byKey;
    private final IntList keys = new IntList();

    SparseSums(int size) {
      byKey = new double[size];
    }

    void add(int key, double amount) {
      if (key != NONE && amount > 0) {
        if (byKey[key] == 0) {
          keys.add(key);
        }
        byKey[key] += amount;
      }
    }

    int[] keys() {
      return keys.toArray();
    }

    double[] sums() {
      double[] sums = new double[keys.size()];
      for (int i = 0; i < sums.length; i++) {
        sums[i] = byKey[keys.get(i)];
      }
      return sums;
    }

    void clear() {
      for (int i = 0; i < keys.size(); i++) {
        byKey[keys.get(i)] = 0;
      }
      keys.clear();
    }
  }

  final SparseSums linkings;
  final SparseSums resources;
  private final RoutingGraph routing;

  /** By node and number of waits before it. */
  private final SparseSums volumes;

  private double cost;

  StrategyBuilder(RoutingGraph routing) {
    this.routing = routing;
    volumes =
        new SparseSums(routing.network.graph().nodeCount() * (routing.waits.countedWaits + 1));
    linkings = new SparseSums(routing.linkingServices.length);
    resources = new SparseSums(routing.resources.length);
  }

  void addArc(int arc, double share) {
    cost += share * routing.arcCosts[arc];
    linkings.add(routing.arcLinkings[arc], share);
    resources.add(routing.arcResources[arc], share * routing.loaded.weights[arc]);
  }

  void addWait(double expectedCost) {
    cost += expectedCost;
  }

  /** A strategy of a fixed design, with each wait in the rows of the waits that came before it. */
  Path of(Hyperpath hyperpath, Classes classes, double[] multipliers) {
    int stages = routing.waits.countedWaits + 1;
    Graph graph = routing.network.graph();
    volumes.add(graph.tail(hyperpath.arc(0)) * stages, 1);
    for (int first = 0, end = 0; first < hyperpath.size(); first = end) {
      int tail = graph.tail(hyperpath.arc(first));
      double total = 0;
      for (; end < hyperpath.size() && graph.tail(hyperpath.arc(end)) == tail; end++) {
        addArc(hyperpath.arc(end), hyperpath.share(end));
        total += hyperpath.share(end);
      }
      boolean waits = routing.network.arc(hyperpath.arc(first)).isCommonLine();
      for (int stage = 0; stage < stages; stage++) {
        double volume = volumes.byKey[tail * stages + stage];
        int next = waits ? Math.min(stage + 1, stages - 1) : stage;
        for (int i = first; volume > 0 && i < end; i++) {
          volumes.add(
              graph.head(hyperpath.arc(i)) * stages + next, volume * hyperpath.share(i) / total);
          if (waits && isFirstOfItsLine(hyperpath, first, i)) {
            linkings.add(routing.waits.row(hyperpath.arc(i), stage), volume);
          }
        }
      }
    }
    volumes.clear();
    addWait(hyperpath.waitCost());
    return build(classes, multipliers, hyperpath);
  }

  private boolean isFirstOfItsLine(Hyperpath hyperpath, int first, int position) {
    int[] rows = routing.waits.firstRows;
    int same = first;
    while (rows[hyperpath.arc(same)] != rows[hyperpath.arc(position)]) {
      same++;
    }
    return same == position;
  }

  /** For each rider, before any multiplier. */
  double cost() {
    return cost;
  }

  /** Ends the strategy. The classes take it that gain by it at the resources' multipliers. */
  Path build(Classes classes, double[] multipliers, @Nullable Hyperpath onFixedDesign) {
    double paid = cost;
    for (int i = 0; i < resources.keys.size(); i++) {
      paid += resources.byKey[resources.keys.get(i)] * multipliers[resources.keys.get(i)];
    }
    Path path = new Path(this, classes, Math.max(0, classes.lastToRide(paid)), onFixedDesign);
    linkings.clear();
    resources.clear();
    cost = 0;
    return path;
  }
}

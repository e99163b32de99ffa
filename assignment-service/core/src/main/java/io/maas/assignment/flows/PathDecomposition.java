package io.maas.assignment.flows;

import static io.maas.model.Network.NONE;

import io.maas.model.Arc;
import io.maas.model.Graph;
import io.maas.model.Network;
import io.maas.model.PathFlow;
import io.maas.model.TravelerGroup;
import io.maas.model.strategy.Hyperpath;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Turns strategies into the paths that a result lists. A strategy has a path for each line that may
 * come first, and again at each transfer. So the flows to a destination are pooled, and then parted
 * among its groups: each path uses up a group or an arc, which keeps them few.
 */
public final class PathDecomposition {
  /** In travelers. Less is what rounding leaves on an arc. */
  private static final double RESIDUE = 1e-10;

  private final Network network;
  private final Graph graph;

  /** By arc: the flow to the destination at hand that no path has yet. */
  private final double[] left;

  /** By node: its place on the path at hand, or none. */
  private final int[] places;

  private final List<PathFlow> paths = new ArrayList<>();

  private PathDecomposition(Network network) {
    this.network = network;
    graph = network.graph();
    left = new double[graph.arcCount()];
    places = new int[graph.nodeCount()];
    Arrays.fill(places, NONE);
  }

  /** However small their flows. Without common lines, each strategy is its own path. */
  public static List<PathFlow> of(Network network, List<StrategyFlow> flows) {
    if (!network.hasCommonLines()) {
      return flows.stream().map(flow -> asPath(network, flow)).toList();
    }
    Map<Integer, List<StrategyFlow>> byDestination = new TreeMap<>();
    for (StrategyFlow flow : flows) {
      byDestination
          .computeIfAbsent(flow.group().destination(), unused -> new ArrayList<>())
          .add(flow);
    }
    PathDecomposition decomposition = new PathDecomposition(network);
    byDestination.values().forEach(decomposition::part);
    decomposition.paths.sort(Comparator.comparingInt(path -> path.group().index()));
    return decomposition.paths;
  }

  private static PathFlow asPath(Network network, StrategyFlow flow) {
    List<Arc> arcs =
        IntStream.range(0, flow.strategy().size())
            .map(flow.strategy()::arc)
            .mapToObj(network::arc)
            .toList();
    return new PathFlow(flow.group(), arcs, flow.flow());
  }

  private void part(List<StrategyFlow> flows) {
    Arrays.fill(left, 0);
    Map<TravelerGroup, Double> served = new LinkedHashMap<>();
    for (StrategyFlow flow : flows) {
      Hyperpath strategy = flow.strategy();
      for (int i = 0; i < strategy.size(); i++) {
        left[strategy.arc(i)] += flow.flow() * strategy.share(i);
      }
      served.merge(flow.group(), flow.flow(), Double::sum);
    }
    served.forEach(
        (group, travelers) -> {
          for (double rest = travelers; rest > RESIDUE; ) {
            List<Arc> path = busiestPath(group);
            if (path.isEmpty()) {
              break;
            }
            double flow = take(path, rest);
            paths.add(new PathFlow(group, path, flow));
            rest -= flow;
          }
        });
  }

  /** Empty if no flow is left that leads to the destination. */
  private List<Arc> busiestPath(TravelerGroup group) {
    List<Arc> path = new ArrayList<>();
    int node = group.origin();
    while (node != group.destination()) {
      places[node] = path.size();
      int arc = busiestArc(node);
      if (arc != NONE) {
        path.add(network.arc(arc));
        node = graph.head(arc);
      } else if (path.isEmpty()) {
        break;
      } else {
        // Rounding left a dead end.
        places[node] = NONE;
        Arc last = path.remove(path.size() - 1);
        left[last.index()] = 0;
        node = last.tail();
        continue;
      }
      if (places[node] != NONE) {
        // Strategies that tie can cross a free link both ways.
        List<Arc> loop = path.subList(places[node], path.size());
        take(loop, Double.POSITIVE_INFINITY);
        loop.forEach(each -> places[each.tail()] = NONE);
        loop.clear();
      }
    }
    places[group.origin()] = NONE;
    path.forEach(arc -> places[arc.tail()] = NONE);
    return List.copyOf(path);
  }

  private int busiestArc(int node) {
    int busiest = NONE;
    double most = RESIDUE;
    for (int slot = graph.firstSlot(node); slot < graph.firstSlot(node + 1); slot++) {
      if (left[graph.arcAt(slot)] > most) {
        busiest = graph.arcAt(slot);
        most = left[busiest];
      }
    }
    return busiest;
  }

  /** Takes as much flow off the arcs as all of them have, up to the most, and returns that. */
  private double take(List<Arc> arcs, double most) {
    double flow = most;
    for (Arc arc : arcs) {
      flow = Math.min(flow, left[arc.index()]);
    }
    for (Arc arc : arcs) {
      left[arc.index()] -= flow;
    }
    return flow;
  }
}

package io.maas.pricing;

import io.maas.model.ShortestPaths;
import io.maas.model.StopSignal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the paths that travelers would switch to (Eq. 4d), with one tree for each origin. */
final class Alternatives {
  /** Origins times arcs. With less, handing trees to other threads costs more than it saves. */
  private static final long PARALLEL_WORK = 200_000;

  /** Travelers between two nodes, who have a way that costs {@code limit} whatever the fares. */
  record Trip(int origin, int destination, double limit) {}

  /** A trip's cheapest path, by the trip's position. */
  record Switch(int trip, Route route) {}

  private record Origin(List<Integer> trips, Catchment catchment) {}

  private final SwitchGraph graph;
  private final FareColumns columns;
  private final double[] baseCosts;
  private final StopSignal stop;
  private final boolean parallel;
  private final double[] ceilings;
  private final List<Origin> origins;

  /**
   * Searches at {@code baseCosts} by arc of the graph, plus fares. An infinite cost closes its arc.
   */
  Alternatives(Market market, double[] baseCosts, List<Trip> trips, StopSignal stop) {
    graph = market.graph();
    columns = market.columns();
    this.baseCosts = baseCosts;
    this.stop = stop;
    Map<Integer, List<Integer>> byOrigin = new TreeMap<>();
    for (int trip = 0; trip < trips.size(); trip++) {
      byOrigin.computeIfAbsent(trips.get(trip).origin(), unused -> new ArrayList<>()).add(trip);
    }
    parallel = (long) byOrigin.size() * baseCosts.length > PARALLEL_WORK;
    ceilings = trips.stream().mapToDouble(Trip::limit).toArray();
    double[] fareFree = columns.avoidingFares(baseCosts, graph);
    origins =
        stream(List.copyOf(byOrigin.values()))
            .map(members -> survey(members, trips, fareFree))
            .filter(origin -> origin.catchment().arcCount() > 0)
            .toList();
  }

  /** The cost of a trip's best way that no fare touches: its limit, or a path without fares. */
  double ceiling(int trip) {
    return ceilings[trip];
  }

  /**
   * The cheapest path of each trip that has one under its ceiling and under its threshold.
   *
   * @param thresholds by trip
   */
  List<Switch> cheaperThan(double[] thresholds, double[] fares) {
    double[] costs = columns.onTopOf(baseCosts, graph, fares);
    return stream(origins).flatMap(origin -> search(origin, costs, thresholds).stream()).toList();
  }

  private Origin survey(List<Integer> members, List<Trip> all, double[] fareFree) {
    stop.throwIfRaised();
    int[] trips = members.stream().mapToInt(Integer::intValue).toArray();
    int origin = all.get(trips[0]).origin();
    int[] destinations = Arrays.stream(trips).map(trip -> all.get(trip).destination()).toArray();
    ShortestPaths tree = new ShortestPaths(graph.graph());
    tree.grow(origin, fareFree, greatest(ceilings, trips));
    double[] own = new double[trips.length];
    for (int i = 0; i < trips.length; i++) {
      own[i] = Math.min(ceilings[trips[i]], tree.distance(destinations[i]));
      ceilings[trips[i]] = own[i];
    }
    return new Origin(
        members,
        Catchment.of(graph.graph(), graph.reversed(), baseCosts, origin, destinations, own));
  }

  private List<Switch> search(Origin origin, double[] costs, double[] thresholds) {
    stop.throwIfRaised();
    int[] trips = origin.trips().stream().mapToInt(Integer::intValue).toArray();
    Catchment catchment = origin.catchment();
    catchment.grow(costs, greatest(thresholds, trips));
    List<Switch> found = new ArrayList<>();
    for (int i = 0; i < trips.length; i++) {
      if (catchment.distance(i) < Math.min(thresholds[trips[i]], ceilings[trips[i]])) {
        found.add(new Switch(trips[i], route(catchment.pathTo(i))));
      }
    }
    return found;
  }

  private Route route(int[] path) {
    double cost = 0;
    for (int arc : path) {
      cost += baseCosts[arc];
    }
    return new Route(columns.onPath(graph.inNetwork(path)), cost);
  }

  private static double greatest(double[] values, int[] positions) {
    return IntStream.of(positions).mapToDouble(i -> values[i]).max().orElse(0);
  }

  private <T> Stream<T> stream(List<T> items) {
    return parallel ? items.parallelStream() : items.stream();
  }
}

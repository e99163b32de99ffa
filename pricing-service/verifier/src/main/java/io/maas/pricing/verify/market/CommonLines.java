package io.maas.pricing.verify.market;

import static io.maas.pricing.verify.errors.WorstError.named;

import io.maas.pricing.verify.market.Market.Travelers;
import io.maas.pricing.verify.market.Traffic.MatchedPath;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;

/** The waits for common lines: what the listed paths make them cost, and what travelers bear. */
public final class CommonLines {
  /**
   * The travelers to one destination who board common lines at one node.
   *
   * @param group one that travels there
   * @param busiest the line that takes the most of them for its frequency, and so sets their wait
   * @param cost their wait in the matching cost
   * @param borne the sum of what each bears, which is less if they split in any but the best way
   */
  public record Stop(Travelers group, Edge busiest, double cost, double borne) {
    public String fault() {
      return "%s takes more than its share, among the common lines of its stop, of those who go where %s does"
          .formatted(named("link", busiest.name()), group.label());
    }

    private Stop plus(Stop line) {
      Stop longer = line.cost > cost ? line : this;
      return new Stop(group, longer.busiest, longer.cost, borne + line.borne);
    }
  }

  private record Destination(List<Travelers> groups, List<MatchedPath> paths) {}

  /** Empty in a market without common lines. */
  public final List<Stop> stops;

  private final Market market;

  /** By arc. */
  private final double[] costs;

  /** By group. */
  private final double[] leastCosts;

  /** By path. */
  private final double[] borneWaits;

  CommonLines(Market market, List<MatchedPath> paths, ToDoubleFunction<Edge> marginalCost) {
    this.market = market;
    leastCosts = new double[market.groups.size()];
    borneWaits = new double[paths.size()];
    if (!market.hasCommonLines()) {
      costs = new double[0];
      stops = List.of();
      return;
    }
    costs = market.edges.stream().mapToDouble(marginalCost).toArray();
    Map<Integer, Destination> destinations = new TreeMap<>();
    market.groups.values().forEach(group -> of(group, destinations).groups.add(group));
    paths.forEach(matched -> of(matched.group(), destinations).paths.add(matched));
    Strategies strategies = new Strategies(market, costs);
    stops =
        List.copyOf(destinations.values()).parallelStream()
            .flatMap(destination -> assign(destination, strategies).stream())
            .toList();
  }

  /** Their term in the matching cost. */
  double totalWait() {
    return stops.stream().mapToDouble(Stop::cost).sum();
  }

  /** What each traveler on a path bears in place of the waits for its lines alone. */
  public double borneWait(MatchedPath matched) {
    return borneWaits[matched.row()];
  }

  /** In a market with common lines: the marginal cost of the best strategy, or of opting out. */
  public double cheapestChoice(Travelers group) {
    return Math.min(group.optOutCost(), leastCosts[group.index()]);
  }

  private static Destination of(Travelers group, Map<Integer, Destination> destinations) {
    return destinations.computeIfAbsent(
        group.destination(), unused -> new Destination(new ArrayList<>(), new ArrayList<>()));
  }

  private Collection<Stop> assign(Destination destination, Strategies strategies) {
    Travelers any = destination.groups.get(0);
    double[] least = strategies.leastCosts(any.destination(), radius(destination));
    destination.groups.forEach(group -> leastCosts[group.index()] = least[group.origin()]);
    Map<Integer, Double> boardings = new HashMap<>();
    for (MatchedPath matched : destination.paths) {
      for (Edge edge : matched.edges()) {
        if (market.lineWait(edge) > 0) {
          borneWaits[matched.row()] += borneWait(edge, least);
          boardings.merge(edge.index(), matched.flow(), Double::sum);
        }
      }
    }
    Map<Integer, Stop> byNode = new HashMap<>();
    boardings.forEach(
        (index, flow) -> {
          Edge line = market.edges.get(index);
          Stop alone =
              new Stop(any, line, flow * market.lineWait(line), flow * borneWait(line, least));
          byNode.merge(line.from(), alone, Stop::plus);
        });
    return byNode.values();
  }

  private double borneWait(Edge line, double[] least) {
    return Math.max(0, least[line.from()] - least[line.to()] - costs[line.index()]);
  }

  /** No node of a path costs more than the path does for one who waits for its lines alone. */
  private double radius(Destination destination) {
    double radius = destination.groups.stream().mapToDouble(Travelers::optOutCost).max().orElse(0);
    for (MatchedPath matched : destination.paths) {
      radius = Math.max(radius, matched.sum(edge -> costs[edge.index()] + market.lineWait(edge)));
    }
    return radius;
  }
}

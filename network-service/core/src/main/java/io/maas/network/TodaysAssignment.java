package io.maas.network;

import static java.util.Objects.requireNonNull;

import io.maas.model.Arc;
import io.maas.model.Clock;
import io.maas.model.Design;
import io.maas.model.Network;
import io.maas.model.Restrictions;
import io.maas.model.strategy.Hyperpath;
import io.maas.model.strategy.OptimalStrategy;
import io.maas.model.strategy.StrategyGraph;
import io.maas.v1.Group;
import io.maas.v1.Scenario;
import io.maas.v1.TransitLink;
import io.maas.v1.TransitOption;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * The optimal strategies on today's lines, with their posted fares and without their capacities.
 */
public final class TodaysAssignment {
  /** Of a pair's riders. What is left of a share below this is rounding. */
  private static final double NO_SHARE = 1e-9;

  /**
   * What one pair's riders expect.
   *
   * @param cost with the fare
   * @param paths a way to part them among paths, which gives each link its load
   */
  public record Journey(double cost, double fare, double waitMinutes, List<Path> paths) {}

  /** Its transit links alone, in order, and the share of its pair's riders. */
  public record Path(List<TransitLink> links, double share) {}

  /**
   * What a pair's travelers expect, in short.
   *
   * @param cost with the fare; infinite if there is no path
   * @param boardings for each traveler, by the boarding link's id
   */
  public record Expected(double cost, Map<String, Double> boardings) {
    /** False for those who only walk. */
    public boolean rides() {
      return !boardings.isEmpty();
    }
  }

  private final Network network;
  private final Clock clock;
  private final double fareFactor;
  private final Map<String, TransitLink> links = new HashMap<>();
  private final Map<String, TransitOption> options = new HashMap<>();
  private final OptimalStrategy strategy;
  private int solvedFor = Network.NONE;

  /** With each posted fare times {@code fareFactor}. Fleets are left out. */
  public TodaysAssignment(Scenario scenario, double fareFactor) {
    this(scenario, linesOf(scenario), fareFactor, UnaryOperator.identity());
  }

  private static Network linesOf(Scenario scenario) {
    Scenario.Builder lines =
        scenario.toBuilder().clearOnDemandOperators().clearLimits().clearToday();
    scenario.getTodayList().stream().filter(pin -> !pin.hasOperator()).forEach(lines::addToday);
    return network(lines);
  }

  /** The scenario's lines again, with other fares and with a change to each option that runs. */
  public TodaysAssignment varied(double fareFactor, UnaryOperator<TransitOption> change) {
    return new TodaysAssignment(network.scenario(), network, fareFactor, change);
  }

  private TodaysAssignment(
      Scenario scenario, Network network, double fareFactor, UnaryOperator<TransitOption> change) {
    this.network = network;
    this.fareFactor = fareFactor;
    clock = new Clock(scenario.getStudy());
    Design today = new Restrictions(network).nearest(Design.NOTHING);
    scenario.getTransitLinksList().forEach(link -> links.put(link.getId(), link));
    double[] costs = new double[network.arcs().size()];
    double[] waitCosts = new double[costs.length];
    for (Arc arc : network.arcs()) {
      boolean open = today.admits(arc);
      costs[arc.index()] = open ? arc.costBesideWait() : Double.POSITIVE_INFINITY;
      if (open && arc.kind() == Arc.Kind.TRANSIT) {
        TransitOption option =
            change.apply(link(arc).getOptions(network.service(arc.service()).option()));
        options.put(arc.link(), option);
        costs[arc.index()] =
            option.getTravelCost() - option.getWaitCost() + fareFactor * arc.postedFare();
        waitCosts[arc.index()] = option.getWaitCost();
      }
    }
    strategy = new OptimalStrategy(new StrategyGraph(network.graph(), costs, waitCosts));
  }

  /** Without travelers, and with today's services as its only pins. */
  static Network network(Scenario.Builder scenario) {
    return Expansion.expand(
        scenario.clearGroups().clearPins().addAllPins(scenario.getTodayList()).build());
  }

  /** The option at which a link of today's lines runs. */
  public TransitOption option(TransitLink link) {
    return options.getOrDefault(link.getId(), link.getOptions(0));
  }

  /** Each change of destination takes a search, so ask destination by destination. */
  public Optional<Journey> between(String origin, String destination) {
    int from = reach(origin, destination);
    return from == Network.NONE ? Optional.empty() : Optional.of(journey(from));
  }

  /** Solves for the destination, and gives the origin's node if it has a path. */
  private int reach(String origin, String destination) {
    int from = Collections.binarySearch(network.nodeIds(), origin);
    int to = Collections.binarySearch(network.nodeIds(), destination);
    if (from < 0 || to < 0) {
      return Network.NONE;
    }
    if (solvedFor != to) {
      solvedFor = to;
      strategy.solve(to);
    }
    return Double.isInfinite(strategy.least(from)) ? Network.NONE : from;
  }

  /** For each of the pairs, in their order. */
  public List<Expected> expect(List<Group> pairs) {
    Expected[] expected = new Expected[pairs.size()];
    IntStream.range(0, pairs.size())
        .boxed()
        .sorted(Comparator.comparing(i -> pairs.get(i).getDestination()))
        .forEach(i -> expected[i] = expect(pairs.get(i)));
    return List.of(expected);
  }

  private Expected expect(Group pair) {
    int from = reach(pair.getOrigin(), pair.getDestination());
    if (from == Network.NONE) {
      return new Expected(Double.POSITIVE_INFINITY, Map.of());
    }
    Hyperpath hyperpath = strategy.from(from);
    Map<String, Double> boardings = new LinkedHashMap<>();
    for (int i = 0; i < hyperpath.size(); i++) {
      Arc arc = network.arc(hyperpath.arc(i));
      if (arc.kind() == Arc.Kind.TRANSIT && link(arc).getBoarding()) {
        boardings.put(arc.link(), hyperpath.share(i));
      }
    }
    return new Expected(strategy.least(from), boardings);
  }

  private Journey journey(int origin) {
    Hyperpath hyperpath = strategy.from(origin);
    Map<Integer, Double> shares = new HashMap<>();
    Map<Integer, Double> leaving = new HashMap<>();
    for (int i = 0; i < hyperpath.size(); i++) {
      shares.put(hyperpath.arc(i), hyperpath.share(i));
      leaving.merge(network.arc(hyperpath.arc(i)).tail(), hyperpath.share(i), Double::sum);
    }
    double fare = 0;
    double wait = 0;
    for (int i = 0; i < hyperpath.size(); i++) {
      Arc arc = network.arc(hyperpath.arc(i));
      double share = hyperpath.share(i);
      fare += share * fareFactor * arc.postedFare();
      if (arc.kind() == Arc.Kind.TRANSIT) {
        // The combined wait is that for one line alone, times the line's share of the stop's
        // riders.
        wait +=
            share
                * clock.waiting(option(link(arc)))
                * share
                / requireNonNull(leaving.get(arc.tail()));
      }
    }
    List<Path> paths = new ArrayList<>();
    for (Path path = take(origin, shares); path.share() > NO_SHARE; path = take(origin, shares)) {
      paths.add(path);
    }
    return new Journey(strategy.least(origin), fare, wait, paths);
  }

  /** Follows the largest of the shares by arc, and takes the path's own out of them. */
  private Path take(int origin, Map<Integer, Double> shares) {
    List<Arc> arcs = new ArrayList<>();
    double share = origin == solvedFor ? 0 : 1;
    for (int node = origin; node != solvedFor; node = arcs.get(arcs.size() - 1).head()) {
      int best = strategy.choiceArc(node, 0);
      for (int choice = 1; choice < strategy.choiceCount(node); choice++) {
        int arc = strategy.choiceArc(node, choice);
        best = shares.getOrDefault(arc, 0.0) > shares.getOrDefault(best, 0.0) ? arc : best;
      }
      share = Math.min(share, shares.getOrDefault(best, 0.0));
      arcs.add(network.arc(best));
    }
    for (Arc arc : arcs) {
      shares.merge(arc.index(), -share, Double::sum);
    }
    return new Path(
        arcs.stream().filter(arc -> arc.kind() == Arc.Kind.TRANSIT).map(this::link).toList(),
        share);
  }

  private TransitLink link(Arc arc) {
    return requireNonNull(links.get(arc.link()));
  }
}

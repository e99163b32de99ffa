package io.maas.reports.plan;

import static java.util.Objects.requireNonNull;

import io.maas.model.Arc;
import io.maas.model.Graph;
import io.maas.model.Network;
import io.maas.model.TravelerGroup;
import io.maas.model.strategy.Destinations;
import io.maas.model.strategy.OptimalStrategy;
import io.maas.model.strategy.StrategyGraph;
import io.maas.model.strategy.StrategyTrials;
import io.maas.model.strategy.StrategyTrials.Trial;
import io.maas.reports.plan.Sheet.Figure;
import io.maas.v1.TransitLink;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * What each change of a route would do if it were the only one. Travelers choose their ways anew on
 * today's network with that change, at the plan's fares and demand. No vehicle is ever full here,
 * and fleets keep today's waits, so that a trial needs no solve.
 */
final class SingleChanges {
  private static final double CLOSED = Double.POSITIVE_INFINITY;

  /** In money. Who gains no more by riding does not. */
  private static final double TIE = 1e-6;

  /** Changes times destinations times arcs: some seconds' work. */
  private static final double MOST_WORK = 1e9;

  /** So many changes are tried whatever they take. */
  private static final int ALWAYS_TRIED = 20;

  /** One change's sums over all travelers. */
  static final class Effect {
    static final List<Figure<Effect>> FIGURES =
        List.of(
            new Figure<>("travelers_gain", effect -> effect.gain),
            new Figure<>("saving", Effect::saving),
            new Figure<>("riders_gained", effect -> effect.riders),
            new Figure<>("gainers", effect -> effect.gainers),
            new Figure<>("losers", effect -> effect.losers));

    double costSaved;
    double gain;
    double riders;
    double gainers;
    double losers;

    double saving() {
      return costSaved + gain;
    }

    private void add(Effect other) {
      gain += other.gain;
      riders += other.riders;
      gainers += other.gainers;
      losers += other.losers;
    }
  }

  /** One link or fleet's arc, as the network has it today and in the plan. */
  private static final class Way {
    final Arc arc;
    double cost = CLOSED;
    double waitCost;
    double plannedCost = CLOSED;
    double plannedWaitCost;

    Way(Arc arc) {
      this.arc = arc;
    }
  }

  private final Network network;
  private final Graph graph;
  private final Graph backward;
  private final double[] costs;
  private final double[] waitCosts;
  private final double[] walkCosts;
  private final Map<String, List<Trial>> trials = new LinkedHashMap<>();
  private final Map<String, Double> costsSaved = new HashMap<>();

  private SingleChanges(Plan plan, Plan today, List<String> routes) {
    network = plan.network();
    Map<String, String> routeOf = new HashMap<>();
    for (TransitLink link : plan.scenario().getTransitLinksList()) {
      routeOf.put(link.getId(), RouteService.idOf(link));
    }
    List<Way> ways = ways(plan, today, routeOf);
    BitSet noThrough = new BitSet();
    IntStream.range(0, network.graph().nodeCount())
        .filter(network.graph()::isNoThrough)
        .forEach(noThrough::set);
    graph =
        new Graph(
            network.graph().nodeCount(),
            ways.stream().mapToInt(way -> way.arc.tail()).toArray(),
            ways.stream().mapToInt(way -> way.arc.head()).toArray(),
            noThrough);
    backward = graph.reversed();
    costs = ways.stream().mapToDouble(way -> way.cost).toArray();
    waitCosts = ways.stream().mapToDouble(way -> way.waitCost).toArray();
    walkCosts =
        ways.stream()
            .mapToDouble(way -> way.arc.kind() == Arc.Kind.WALK ? way.cost : CLOSED)
            .toArray();

    long destinations =
        network.groups().stream().mapToInt(TravelerGroup::destination).distinct().count();
    routes.stream()
        .filter(plan.routes::containsKey)
        .limit(Math.max(ALWAYS_TRIED, (long) (MOST_WORK / (1 + destinations * ways.size()))))
        .forEach(route -> trials.put(route, new ArrayList<>()));
    for (int i = 0; i < ways.size(); i++) {
      Way way = ways.get(i);
      List<Trial> own = trials.get(routeOf.get(way.arc.link()));
      if (own != null && (way.plannedCost != way.cost || way.plannedWaitCost != way.waitCost)) {
        own.add(new Trial(i, way.plannedCost, way.plannedWaitCost));
      }
    }
  }

  private List<Way> ways(Plan plan, Plan today, Map<String, String> routeOf) {
    OpenArcs before = new OpenArcs(network, today.result());
    OpenArcs after = new OpenArcs(network, plan.result());
    Map<Object, Way> ways = new LinkedHashMap<>();
    for (Arc arc : network.arcs()) {
      boolean isLink = arc.kind() == Arc.Kind.TRANSIT;
      String route = routeOf.getOrDefault(arc.link(), "");
      if (before.has(arc)) {
        Way way = ways.computeIfAbsent(isLink ? arc.link() : arc, key -> new Way(arc));
        way.cost = arc.costBesideWait() + before.fleetWait(arc);
        way.waitCost = arc.waitCost();
        costsSaved.merge(route, arc.operatingCost(), Double::sum);
      }
      if (isLink && after.has(arc)) {
        Way way = ways.computeIfAbsent(arc.link(), key -> new Way(arc));
        way.plannedCost = arc.costBesideWait();
        way.plannedWaitCost = arc.waitCost();
        costsSaved.merge(route, -arc.operatingCost(), Double::sum);
      }
    }
    return List.copyOf(ways.values());
  }

  /** By route. Of a metropolis with many changes, only the first are tried. */
  static Map<String, Effect> of(Plan plan, Plan today, List<String> routes) {
    return routes.isEmpty() ? Map.of() : new SingleChanges(plan, today, routes).effects();
  }

  private Map<String, Effect> effects() {
    Destinations destinations = new Destinations(network.groups());
    double[] notRiding = new double[network.groups().size()];
    destinations.map(
        new StrategyGraph(graph, walkCosts, waitCosts),
        (walks, groups) -> {
          groups.forEach(
              g -> notRiding[g.index()] = Math.min(g.optOutCost(), walks.least(g.origin())));
          return groups;
        });
    Map<String, Effect> sums = new HashMap<>();
    trials.keySet().forEach(route -> sums.put(route, new Effect()));
    sums.forEach((route, sum) -> sum.costSaved = costsSaved.getOrDefault(route, 0.0));
    destinations
        .map(
            new StrategyGraph(graph, costs, waitCosts),
            (today, groups) -> effects(today, groups, notRiding))
        .forEach(
            own -> own.forEach((route, effect) -> requireNonNull(sums.get(route)).add(effect)));
    return sums;
  }

  private Map<String, Effect> effects(
      OptimalStrategy today, List<TravelerGroup> groups, double[] notRiding) {
    double radius = groups.stream().mapToDouble(group -> notRiding[group.index()]).max().orElse(0);
    StrategyTrials strategy =
        new StrategyTrials(
            graph, backward, costs, waitCosts, today, groups.get(0).destination(), radius);
    Map<String, Effect> effects = new HashMap<>();
    trials.forEach(
        (route, changes) -> {
          double[] least = strategy.with(changes);
          Effect effect = new Effect();
          for (TravelerGroup group : groups) {
            double other = notRiding[group.index()];
            double before = Math.min(other, today.least(group.origin()));
            double after = Math.min(other, least[group.origin()]);
            effect.gain += group.demand() * (before - after);
            effect.riders +=
                (after < other - TIE ? group.demand() : 0)
                    - (before < other - TIE ? group.demand() : 0);
            effect.gainers += before - after > Shift.NOTICED_COST ? group.demand() : 0;
            effect.losers += after - before > Shift.NOTICED_COST ? group.demand() : 0;
          }
          effects.put(route, effect);
        });
    return effects;
  }
}

package io.maas.pricing.verify.market;

import static io.maas.pricing.verify.errors.Unreadable.atLeast;
import static io.maas.pricing.verify.errors.Unreadable.readEach;
import static io.maas.pricing.verify.errors.Unreadable.require;

import io.maas.pricing.verify.errors.Tolerances;
import io.maas.pricing.verify.errors.Unreadable;
import io.maas.pricing.verify.errors.WorstError;
import io.maas.pricing.verify.market.Market.Travelers;
import io.maas.v1.Bar;
import io.maas.v1.Leg;
import io.maas.v1.Path;
import io.maas.v1.Result;
import io.maas.v1.Totals;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;

/** A result's paths and bars, and the loads and costs that follow from them. */
public final class Traffic {
  /** A listed path, as arcs. {@code row} is its place in the result's list. */
  public record MatchedPath(
      int row, Travelers group, List<Leg> legs, List<Edge> edges, double flow, double subsidy) {
    public double sum(ToDoubleFunction<Edge> cost) {
      double sum = 0;
      for (Edge edge : edges) {
        sum += cost.applyAsDouble(edge);
      }
      return sum;
    }

    public String label() {
      return "paths[" + row + "] of " + group.label();
    }
  }

  /** A fleet with a ride capacity. The amounts are travel cost ridden, and the price is for one. */
  public record FleetUse(String operator, double used, double capacity, double price) {
    public String label() {
      return "the fleet of " + WorstError.named("operator", operator);
    }
  }

  public final Market market;
  public final Supply supply;
  public final List<MatchedPath> paths = new ArrayList<>();

  /** By group index, the arcs that it is kept off. */
  public final Map<Integer, Set<Integer>> bars = new HashMap<>();

  public final CommonLines commonLines;
  public final Totals totals;
  private final double[] load;
  private final double[] served;
  private final int[] lastVisit;
  private int visit;

  public Traffic(Market market, Supply supply, Result result, WorstError faults) {
    this.market = market;
    this.supply = supply;
    load = new double[market.edges.size()];
    served = new double[market.groups.size()];
    lastVisit = new int[market.nodeCount()];
    readEach("barred", result.getBarredList(), faults, this::addBar);
    readEach("paths", result.getPathsList(), faults, this::addPath);
    commonLines = new CommonLines(market, paths, this::marginalCost);
    totals = addUp();
  }

  public double load(Edge edge) {
    return load[edge.index()];
  }

  public double served(Travelers group) {
    return served[group.index()];
  }

  public double unserved(Travelers group) {
    return group.demand() - served(group);
  }

  /** Eq. 3a. */
  public double matchingCost() {
    return totals.getTravelCost()
        + totals.getWaitCost()
        + totals.getOptOutCost()
        + totals.getFixedCost()
        + totals.getRideCost()
        + totals.getPostedFares();
  }

  /** The tolerance on a sum of money over all travelers that an LP has set. */
  public double marketTolerance() {
    return Tolerances.MONEY * totals.getServed()
        + Tolerances.share(Tolerances.SOLVED, matchingCost());
  }

  double pathSubsidy() {
    return paths.stream().mapToDouble(matched -> matched.flow() * matched.subsidy()).sum();
  }

  /** The operating, opening, vehicle and ride costs of each operator that runs something. */
  Map<String, Double> operatorCosts() {
    Map<String, Double> costs = new HashMap<>();
    supply.services.forEach(edge -> costs.merge(edge.operator(), edge.fixedCost(), Double::sum));
    supply.running.forEach((id, layer) -> costs.merge(id, layer.vehicleCost(), Double::sum));
    for (Edge edge : market.edges) {
      if (load(edge) > 0 && edge.rideCost() > 0) {
        costs.merge(edge.operator(), load(edge) * edge.rideCost(), Double::sum);
      }
    }
    return costs;
  }

  /** The fleets that run and can fill up. */
  public List<FleetUse> fleetUses() {
    List<FleetUse> uses = new ArrayList<>();
    supply.running.forEach(
        (id, layer) -> {
          if (Double.isFinite(layer.capacity())) {
            double used = market.rides(layer).mapToDouble(r -> load(r) * r.travelCost()).sum();
            uses.add(new FleetUse(id, used, layer.capacity(), supply.fleetPrice(id)));
          }
        });
    return uses;
  }

  /** Without the wait for a common line, which depends on the other lines of the stop. */
  double travelCost(Edge edge) {
    return edge.travelCost() - market.lineWait(edge);
  }

  /**
   * What one more traveler adds to the matching cost, with capacity prices and without the wait for
   * a common line. An idle zone is priced at the least flow that could be listed, for a wait may
   * rise steeply.
   */
  public double marginalCost(Edge edge) {
    if (!supply.isOpen(edge)) {
      return Double.POSITIVE_INFINITY;
    }
    return travelCost(edge)
        + edge.rideCost()
        + market.rules.postedFare(edge)
        + supply.capacityPrice(edge)
        + marginalWait(edge, Math.max(load(edge), Tolerances.LEAST_FLOW));
  }

  /** The derivative of the arc's waiting term in the matching cost. */
  public double marginalWait(Edge edge, double flow) {
    return edge.waitAt(flow) * (market.scenario.getSystemOptimal() ? edge.waitGrowth() : 1);
  }

  private Totals addUp() {
    double travel = 0;
    double wait = 0;
    double rides = 0;
    double posted = 0;
    for (Edge edge : market.edges) {
      double flow = load(edge);
      travel += flow * travelCost(edge);
      wait += flow * marginalWait(edge, flow) / edge.waitGrowth();
      rides += flow * edge.rideCost();
      posted += flow * market.rules.postedFare(edge);
    }
    return Totals.newBuilder()
        .setServed(overGroups(this::served))
        .setUnserved(overGroups(this::unserved))
        .setTravelCost(travel)
        .setWaitCost(wait + commonLines.totalWait())
        .setCommonLinesWait(commonLines.totalWait())
        .setOptOutCost(overGroups(group -> unserved(group) * group.optOutCost()))
        .setFixedCost(
            supply.services.stream().mapToDouble(Edge::fixedCost).sum()
                + supply.running.values().stream().mapToDouble(Layer::vehicleCost).sum())
        .setPostedFares(posted)
        .setRideCost(rides)
        .build();
  }

  double overGroups(ToDoubleFunction<Travelers> term) {
    return market.groups.values().stream().mapToDouble(term).sum();
  }

  private void addBar(Bar bar) throws Unreadable {
    require(!market.hasCommonLines(), "a market with common lines has no bars");
    Travelers group = market.group(bar.getGroup());
    Supply.requireOneOf(bar.hasLink(), bar.hasOperator());
    Edge edge =
        bar.hasLink()
            ? supply.link(bar.getLink())
            : supply.ride(bar.getOperator(), bar.getFromNode(), bar.getToNode());
    bars.computeIfAbsent(group.index(), unused -> new HashSet<>()).add(edge.index());
  }

  private void addPath(Path path) throws Unreadable {
    Travelers group = market.group(path.getGroup());
    double flow = atLeast(Tolerances.LEAST_FLOW, "flow", path.getFlow());
    double subsidy = atLeast(0, "subsidy", path.getSubsidy());
    List<Edge> edges = new ArrayList<>();
    for (Leg leg : path.getLegsList()) {
      addLeg(leg, edges);
    }
    follow(group, edges);
    paths.add(new MatchedPath(paths.size(), group, path.getLegsList(), edges, flow, subsidy));
    served[group.index()] += flow;
    edges.forEach(edge -> load[edge.index()] += flow);
  }

  private void addLeg(Leg leg, List<Edge> edges) throws Unreadable {
    Supply.requireOneOf(leg.hasLink(), leg.hasOperator());
    if (leg.hasLink()) {
      require(leg.getZonesCount() == 0, "a leg on a link has zones");
      edges.add(supply.link(leg.getLink()));
      return;
    }
    String operator = leg.getOperator();
    List<String> zones = leg.getZonesList();
    require(zones.size() >= 2, "an on-demand leg needs two zones or more");
    edges.add(supply.access(operator, zones.get(0)));
    for (int i = 1; i < zones.size(); i++) {
      edges.add(supply.ride(operator, zones.get(i - 1), zones.get(i)));
    }
    edges.add(market.egress(supply.access(operator, zones.get(zones.size() - 1))));
  }

  private void follow(Travelers group, List<Edge> edges) throws Unreadable {
    Set<Integer> barred = bars.getOrDefault(group.index(), Set.of());
    int node = group.origin();
    lastVisit[node] = ++visit;
    for (Edge edge : edges) {
      require(edge.from() == node, "its legs do not join up from the group's origin");
      require(node == group.origin() || !market.noThrough.get(node), "it passes a noThrough node");
      require(!barred.contains(edge.index()), "it uses an arc that its group is barred from");
      node = edge.to();
      require(lastVisit[node] != visit, "it repeats a node");
      lastVisit[node] = visit;
    }
    require(node == group.destination(), "it does not end at the group's destination");
  }
}

package io.maas.pricing.verify.market;

import static io.maas.pricing.verify.errors.Unreadable.atLeast;
import static io.maas.pricing.verify.errors.Unreadable.readEach;
import static io.maas.pricing.verify.errors.Unreadable.require;
import static io.maas.pricing.verify.errors.WorstError.named;

import io.maas.pricing.verify.errors.Tolerances;
import io.maas.pricing.verify.errors.Unreadable;
import io.maas.pricing.verify.errors.WorstError;
import io.maas.pricing.verify.market.Market.Travelers;
import io.maas.pricing.verify.market.Traffic.MatchedPath;
import io.maas.v1.Fare;
import io.maas.v1.Outcome;
import io.maas.v1.Payoff;
import io.maas.v1.Result;
import io.maas.v1.Settlement;
import io.maas.v1.Tariff;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The fares, tariffs and payoffs of one outcome. Unlisted ones are 0, or as posted. */
public final class Payments {
  public final String name;
  public final Outcome outcome;
  private final Traffic traffic;
  private final Ridership ridership;
  private final Rules rules;
  private final double[] fares;
  private final double[] payoffs;
  private final BitSet listedFares = new BitSet();
  private final BitSet listedPayoffs = new BitSet();
  private final Map<String, Tariff> tariffs = new HashMap<>();

  /** By operator, before commission. */
  private final Map<String, Double> takings = new HashMap<>();

  /** The subsidies by path and the grants by operator, where they are not the vertices'. */
  private final List<Settlement> settlements;

  private final Map<String, Double> grants = new HashMap<>();

  /** A vertex, or a publication that has no subsidies and grants of its own. */
  Payments(String name, Outcome outcome, OperatorCosts operatorCosts, WorstError faults) {
    this(name, outcome, operatorCosts, List.of(), faults);
    operatorCosts.costs.keySet().forEach(id -> grants.put(id, operatorCosts.grant(id)));
  }

  /** The publication of a result with one settlement for each path. */
  Payments(Result result, OperatorCosts operatorCosts, WorstError faults) {
    this("published", result.getPublished(), operatorCosts, result.getSettlementsList(), faults);
    readEach(
        "settlements",
        settlements,
        faults,
        row -> atLeast(0, "platformAdds", row.getPlatformAdds()));
    readEach(
        "operators",
        result.getOperatorsList(),
        faults,
        row ->
            grants.put(row.getOperator(), atLeast(0, "publishedGrant", row.getPublishedGrant())));
  }

  private Payments(
      String name,
      Outcome outcome,
      OperatorCosts operatorCosts,
      List<Settlement> settlements,
      WorstError faults) {
    this.settlements = settlements;
    this.name = name;
    this.outcome = outcome;
    traffic = operatorCosts.traffic;
    ridership = operatorCosts.ridership;
    rules = traffic.market.rules;
    fares = new double[traffic.market.edges.size()];
    payoffs = new double[traffic.market.groups.size()];
    for (Edge edge : traffic.market.edges) {
      fares[edge.index()] = rules.postedFare(edge);
    }
    operatorCosts.costs.keySet().forEach(id -> takings.put(id, operatorCosts.postedRevenue(id)));
    readEach(name + ".fares", outcome.getFaresList(), faults, this::addFare);
    readEach(name + ".tariffs", outcome.getTariffsList(), faults, this::addTariff);
    readEach(name + ".payoffs", outcome.getPayoffsList(), faults, this::addPayoff);
  }

  /** Under a tariff this is the mean over the arc's riders, and nobody's own fare. */
  public double listedFare(Edge edge) {
    return fares[edge.index()];
  }

  public Tariff tariff(String operator) {
    return tariffs.getOrDefault(operator, Tariff.getDefaultInstance());
  }

  boolean hasTariffs() {
    return !tariffs.isEmpty();
  }

  /** What a traveler pays on an arc. A tariff also covers its operator's idle and closed arcs. */
  public double fare(@Nullable Edge previous, Edge edge) {
    Tariff tariff = tariffs.get(edge.operator());
    if (tariff == null) {
      return listedFare(edge);
    }
    return (rules.boards(previous, edge) ? tariff.getBoardingFare() : 0)
        + tariff.getDistanceRate() * rules.length(edge);
  }

  public double fare(MatchedPath matched) {
    double sum = 0;
    Edge previous = null;
    for (Edge edge : matched.edges()) {
      sum += fare(previous, edge);
      previous = edge;
    }
    return sum;
  }

  /** Each operator's part of a path's fare, before commission, in order of first use. */
  public Map<String, Double> faresByOperator(MatchedPath matched) {
    Map<String, Double> parts = new LinkedHashMap<>();
    Edge previous = null;
    for (Edge edge : matched.edges()) {
      if (edge.kind() != Edge.Kind.WALK) {
        parts.merge(edge.operator(), fare(previous, edge), Double::sum);
      }
      previous = edge;
    }
    return parts;
  }

  /** Travel, wait, fares, and crowding where fares are posted, before subsidy. */
  public double cost(MatchedPath matched) {
    return fare(matched) + matched.sum(this::burden) + traffic.commonLines.borneWait(matched);
  }

  private double burden(Edge edge) {
    return traffic.travelCost(edge)
        + edge.waitAt(traffic.load(edge))
        + (rules.postsFares(edge.operator()) ? traffic.supply.capacityPrice(edge) : 0);
  }

  public double payoff(Travelers group) {
    return payoffs[group.index()];
  }

  /** For each traveler. */
  public double subsidy(MatchedPath matched) {
    return settlements.isEmpty()
        ? matched.subsidy()
        : settlements.get(matched.row()).getPlatformAdds();
  }

  public double grant(String operator) {
    return grants.getOrDefault(operator, 0.0);
  }

  /** What the platform keeps of all fares. */
  public double commission() {
    return totalRevenue() - takings.keySet().stream().mapToDouble(this::revenue).sum();
  }

  /** After commission. */
  public double revenue(String operator) {
    return rules.afterCommission(operator, takings.getOrDefault(operator, 0.0));
  }

  /** Before commission. */
  public double totalRevenue() {
    return takings.values().stream().mapToDouble(Double::doubleValue).sum();
  }

  public double totalPayoff() {
    return traffic.overGroups(group -> payoff(group) * traffic.served(group));
  }

  private void addFare(Fare entry) throws Unreadable {
    Supply.requireOneOf(entry.hasLink(), entry.hasOperator());
    Edge edge =
        entry.hasLink()
            ? traffic.supply.link(entry.getLink())
            : traffic.supply.ride(entry.getOperator(), entry.getFromNode(), entry.getToNode());
    double fare = atLeast(0, "fare", entry.getFare());
    require(fare == 0 || edge.takesFare(), "a walk link has a fare");
    require(!listedFares.get(edge.index()), "its link or ride is listed twice");
    listedFares.set(edge.index());
    if (rules.postsFares(edge.operator())) {
      require(
          Math.abs(fare - rules.postedFare(edge)) <= Tolerances.MIXED, "it is not the posted fare");
      return;
    }
    require(fare == 0 || traffic.load(edge) > 0, "a fare stands where nobody travels");
    fares[edge.index()] = fare;
    takings.merge(edge.operator(), fare * traffic.load(edge), Double::sum);
  }

  /** A part that nobody pays would deter switchers at no cost, so it must be 0. */
  private void addTariff(Tariff tariff) throws Unreadable {
    String id = tariff.getOperator();
    require(rules.hasTariff(id), named("operator", id) + " has no flat or distance rule");
    double fare = atLeast(0, "boardingFare", tariff.getBoardingFare());
    double rate = atLeast(0, "distanceRate", tariff.getDistanceRate());
    double boardings = ridership.boardings(id);
    double length = ridership.lengthTraveled(id);
    require(rate == 0 || rules.chargesDistance(id), "a flat fare has a distanceRate");
    require(fare == 0 || boardings > 0, "it has a boardingFare, but nobody boards");
    require(rate == 0 || length > 0, "it has a distanceRate, but no length is traveled");
    require(tariffs.putIfAbsent(id, tariff) == null, "its operator is listed twice");
    takings.put(id, fare * boardings + rate * length);
  }

  private void addPayoff(Payoff entry) throws Unreadable {
    int group = traffic.market.group(entry.getGroup()).index();
    require(Double.isFinite(entry.getPayoff()), "the payoff is not finite");
    require(!listedPayoffs.get(group), "its group is listed twice");
    listedPayoffs.set(group);
    payoffs[group] = entry.getPayoff();
  }
}

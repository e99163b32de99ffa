package io.maas.pricing.verify;

import static io.maas.pricing.verify.Unreadable.readEach;
import static io.maas.pricing.verify.Unreadable.require;

import io.maas.pricing.verify.Market.Travelers;
import io.maas.v1.Fare;
import io.maas.v1.Outcome;
import io.maas.v1.Payoff;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;

/** The fares and payoffs of the buyer-optimal or seller-optimal outcome. Unlisted ones are 0. */
final class Vertex {
  final String name;
  final Outcome outcome;
  private final Traffic traffic;
  private final double[] fares;
  private final double[] payoffs;
  private final BitSet listedFares = new BitSet();
  private final BitSet listedPayoffs = new BitSet();
  private final Map<String, Double> revenues = new HashMap<>();

  Vertex(String name, Outcome outcome, Traffic traffic, Tally faults) {
    this.name = name;
    this.outcome = outcome;
    this.traffic = traffic;
    fares = new double[traffic.market.edges.size()];
    payoffs = new double[traffic.market.groups.size()];
    readEach(name + ".fares", outcome.getFaresList(), faults, this::addFare);
    readEach(name + ".payoffs", outcome.getPayoffsList(), faults, this::addPayoff);
  }

  double fare(Edge edge) {
    return fares[edge.index()];
  }

  double payoff(Travelers group) {
    return payoffs[group.index()];
  }

  double revenue(String operator) {
    return revenues.getOrDefault(operator, 0.0);
  }

  double totalRevenue() {
    return revenues.values().stream().mapToDouble(Double::doubleValue).sum();
  }

  double totalPayoff() {
    return traffic.overGroups(group -> payoff(group) * traffic.served(group));
  }

  private void addFare(Fare entry) throws Unreadable {
    Supply.requireOneOf(entry.hasLink(), entry.hasOperator());
    Edge edge =
        entry.hasLink()
            ? traffic.supply.link(entry.getLink())
            : traffic.supply.ride(entry.getOperator(), entry.getFromNode(), entry.getToNode());
    double fare = Unreadable.atLeast(0, "fare", entry.getFare());
    require(fare == 0 || edge.takesFare(), "a walk link has a fare");
    require(fare == 0 || traffic.load(edge) > 0, "a fare stands where nobody travels");
    require(!listedFares.get(edge.index()), "its link or ride is listed twice");
    listedFares.set(edge.index());
    fares[edge.index()] = fare;
    revenues.merge(edge.operator(), fare * traffic.load(edge), Double::sum);
  }

  private void addPayoff(Payoff entry) throws Unreadable {
    int group = traffic.market.group(entry.getGroup()).index();
    require(Double.isFinite(entry.getPayoff()), "the payoff is not finite");
    require(!listedPayoffs.get(group), "its group is listed twice");
    listedPayoffs.set(group);
    payoffs[group] = entry.getPayoff();
  }
}

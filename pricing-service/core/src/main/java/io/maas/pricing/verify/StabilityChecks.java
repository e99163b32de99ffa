package io.maas.pricing.verify;

import static io.maas.pricing.verify.Tally.named;
import static io.maas.pricing.verify.Tally.number;
import static io.maas.pricing.verify.Tolerances.MONEY;

import io.maas.pricing.verify.Market.Travelers;
import io.maas.pricing.verify.Traffic.Trip;
import java.util.Collection;
import java.util.List;
import java.util.Map;

/** Checks the five conditions of a stable outcome (docs/model.md) at both vertices. */
final class StabilityChecks {
  private final Traffic traffic;
  private final Collection<Travelers> groups;
  private final Tally costRecovery = new Tally("cost recovery", MONEY);
  private final Tally payoffs = new Tally("payoffs", MONEY);
  private final Tally switching = new Tally("switching", MONEY);
  private final Tally optingOut = new Tally("opting out", MONEY);
  private final Tally barredGroups = new Tally("barred groups", MONEY);

  StabilityChecks(Traffic traffic) {
    this.traffic = traffic;
    groups = traffic.market.groups.values();
  }

  List<Tally> run(Vertex buyer, Vertex seller) {
    for (Vertex vertex : List.of(buyer, seller)) {
      checkOperators(vertex);
      checkPayoffs(vertex);
      checkRiders(vertex);
      checkBarredGroups(vertex);
    }
    return List.of(costRecovery, payoffs, switching, optingOut, barredGroups, order(buyer, seller));
  }

  /** Condition 1 (Eq. 4a and 4b). */
  private void checkOperators(Vertex vertex) {
    traffic
        .operatorCosts()
        .forEach(
            (operator, cost) ->
                costRecovery.excess(
                    cost - vertex.revenue(operator),
                    MONEY + Tolerances.SOLVED * cost,
                    () ->
                        "%s: %s earns %s and spends %s"
                            .formatted(
                                vertex.name,
                                named("operator", operator),
                                number(vertex.revenue(operator)),
                                number(cost))));
  }

  /** Condition 2 (Eq. 4c). */
  private void checkPayoffs(Vertex vertex) {
    for (Trip trip : traffic.trips) {
      double paid =
          trip.sum(edge -> edge.travelCost() + edge.waitAt(traffic.load(edge)) + vertex.fare(edge));
      payoffs.compare(
          vertex.payoff(trip.group()),
          trip.group().utility() + trip.subsidy() - paid,
          MONEY,
          () -> vertex.name + ": the payoff on " + trip.label());
    }
  }

  /** Conditions 3 (Eq. 4d, against every path) and 4. */
  private void checkRiders(Vertex vertex) {
    List<Travelers> riders = groups.stream().filter(group -> traffic.served(group) > 0).toList();
    double[] staying = groups.stream().mapToDouble(g -> g.utility() - vertex.payoff(g)).toArray();
    double[] best = staying.clone();
    traffic.market.router(edge -> switchingCost(edge, vertex)).lower(best, riders, Map.of());
    for (Travelers group : riders) {
      double cost = staying[group.index()];
      switching.excess(
          cost - best[group.index()],
          () -> vertex.name + ": " + group.label() + " gains by switching paths");
      optingOut.excess(
          cost - group.optOutCost(),
          () -> vertex.name + ": " + group.label() + " gains by opting out");
    }
  }

  /** Condition 5. */
  private void checkBarredGroups(Vertex vertex) {
    List<Travelers> leftOut =
        groups.stream()
            .filter(group -> traffic.bars.containsKey(group.index()))
            .filter(group -> traffic.unserved(group) > Tolerances.TRAVELERS)
            .toList();
    if (leftOut.isEmpty()) {
      return;
    }
    double[] best = groups.stream().mapToDouble(Travelers::optOutCost).toArray();
    traffic
        .market
        .router(e -> traffic.supply.isOpen(e) ? switchingCost(e, vertex) : Double.POSITIVE_INFINITY)
        .lower(best, leftOut, Map.of());
    for (Travelers group : leftOut) {
      barredGroups.excess(
          group.optOutCost() - best[group.index()],
          () -> vertex.name + ": " + group.label() + " opts out, but gains on an open path");
    }
  }

  private double switchingCost(Edge edge, Vertex vertex) {
    return edge.travelCost()
        + vertex.fare(edge)
        + traffic.supply.capacityPrice(edge)
        + edge.rideCost()
        + edge.waitAt(traffic.load(edge) + 1)
        + traffic.supply.costToOpen(edge);
  }

  /** Each side does at least as well at its own vertex as at the other's. */
  private Tally order(Vertex buyer, Vertex seller) {
    Tally tally =
        new Tally(
            "vertex order",
            MONEY * traffic.totals.getServed()
                + Tolerances.share(Tolerances.SOLVED, traffic.matchingCost()));
    tally.excess(
        seller.totalPayoff() - buyer.totalPayoff(),
        () -> "travelers do better at sellerOptimal than at buyerOptimal");
    tally.excess(
        buyer.totalRevenue() - seller.totalRevenue(),
        () -> "operators earn more at buyerOptimal than at sellerOptimal");
    return tally;
  }
}

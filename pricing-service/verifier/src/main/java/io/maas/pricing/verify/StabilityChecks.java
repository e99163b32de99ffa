package io.maas.pricing.verify;

import static io.maas.pricing.verify.errors.Tolerances.MONEY;
import static io.maas.pricing.verify.errors.WorstError.named;
import static io.maas.pricing.verify.errors.WorstError.number;

import io.maas.pricing.verify.errors.Tolerances;
import io.maas.pricing.verify.errors.WorstError;
import io.maas.pricing.verify.market.Market.Travelers;
import io.maas.pricing.verify.market.OperatorCosts;
import io.maas.pricing.verify.market.Outcomes;
import io.maas.pricing.verify.market.Payments;
import io.maas.pricing.verify.market.Switching;
import io.maas.pricing.verify.market.Traffic;
import io.maas.pricing.verify.market.Traffic.MatchedPath;
import java.util.Collection;
import java.util.List;
import java.util.Map;

/**
 * Checks the five conditions of a stable outcome (docs/model.md). A published outcome that is just
 * a mix of the vertices needs no shortest paths, as {@link PublicationChecks} shows that it is one.
 */
final class StabilityChecks {
  private final OperatorCosts operatorCosts;
  private final Traffic traffic;
  private final Collection<Travelers> groups;
  private final WorstError costRecovery = new WorstError("cost recovery", MONEY);
  private final WorstError payoffs = new WorstError("payoffs", MONEY);
  private final WorstError switching = new WorstError("switching", MONEY);
  private final WorstError optingOut = new WorstError("opting out", MONEY);
  private final WorstError barredGroups = new WorstError("barred groups", MONEY);

  StabilityChecks(OperatorCosts operatorCosts) {
    this.operatorCosts = operatorCosts;
    traffic = operatorCosts.traffic;
    groups = traffic.market.groups.values();
  }

  List<WorstError> run(Outcomes outcomes, boolean mixed) {
    for (Payments payments : outcomes.all()) {
      checkOperators(payments);
      checkPayoffs(payments);
    }
    for (Payments payments : mixed ? outcomes.vertices() : outcomes.all()) {
      checkRiders(payments);
      checkBarredGroups(payments);
    }
    WorstError order = order(outcomes.buyer(), outcomes.seller());
    return List.of(costRecovery, payoffs, switching, optingOut, barredGroups, order);
  }

  /** Condition 1 (Eq. 4a and 4b), with margins, commission and grants. */
  private void checkOperators(Payments payments) {
    for (String operator : operatorCosts.costs.keySet()) {
      double needed =
          operatorCosts.neededRevenue(operator)
              + operatorCosts.grant(operator)
              - payments.grant(operator);
      double revenue = payments.revenue(operator);
      costRecovery.excess(
          needed - revenue,
          operatorCosts.slack(operator),
          () ->
              "%s: %s earns %s and needs %s"
                  .formatted(
                      payments.name, named("operator", operator), number(revenue), number(needed)));
    }
  }

  /** Condition 2 (Eq. 4c). */
  private void checkPayoffs(Payments payments) {
    for (MatchedPath matched : traffic.paths) {
      payoffs.compare(
          payments.payoff(matched.group()),
          matched.group().utility() + payments.subsidy(matched) - payments.cost(matched),
          MONEY,
          () -> payments.name + ": the payoff on " + matched.label());
    }
  }

  /** Conditions 3 (Eq. 4d, against every path) and 4. */
  private void checkRiders(Payments payments) {
    List<Travelers> riders = groups.stream().filter(group -> traffic.served(group) > 0).toList();
    double[] staying = groups.stream().mapToDouble(g -> g.utility() - payments.payoff(g)).toArray();
    double[] best = staying.clone();
    new Switching(traffic, payments).dijkstra(edge -> true).lower(best, riders, Map.of());
    for (Travelers group : riders) {
      double cost = staying[group.index()];
      switching.excess(
          cost - best[group.index()],
          () -> payments.name + ": " + group.label() + " gains by switching paths");
      optingOut.excess(
          cost - group.optOutCost(),
          () -> payments.name + ": " + group.label() + " gains by opting out");
    }
  }

  /** Condition 5. */
  private void checkBarredGroups(Payments payments) {
    List<Travelers> leftOut =
        groups.stream()
            .filter(group -> traffic.bars.containsKey(group.index()))
            .filter(group -> traffic.unserved(group) > Tolerances.TRAVELERS)
            .toList();
    if (leftOut.isEmpty()) {
      return;
    }
    double[] best = groups.stream().mapToDouble(Travelers::optOutCost).toArray();
    new Switching(traffic, payments)
        .dijkstra(traffic.supply::isOpen)
        .lower(best, leftOut, Map.of());
    for (Travelers group : leftOut) {
      barredGroups.excess(
          group.optOutCost() - best[group.index()],
          () -> payments.name + ": " + group.label() + " opts out, but gains on an open path");
    }
  }

  /** Each side does at least as well at its own vertex as at the other's. */
  private WorstError order(Payments buyer, Payments seller) {
    WorstError worst = new WorstError("vertex order", traffic.marketTolerance());
    worst.excess(
        seller.totalPayoff() - buyer.totalPayoff(),
        () -> "travelers do better at sellerOptimal than at buyerOptimal");
    worst.excess(
        buyer.totalRevenue() - seller.totalRevenue(),
        () -> "operators earn more at buyerOptimal than at sellerOptimal");
    return worst;
  }
}

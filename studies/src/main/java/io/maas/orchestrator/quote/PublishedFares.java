package io.maas.orchestrator.quote;

import io.maas.model.Arc;
import io.maas.model.FareBasis;
import io.maas.model.Network;
import io.maas.orchestrator.quote.Hop.Charge;
import io.maas.v1.Fare;
import io.maas.v1.Outcome;
import io.maas.v1.Policy;
import io.maas.v1.Tariff;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** What each arc charges in a published outcome. See docs/plans.md. */
final class PublishedFares {
  private final Network network;
  private final FareBasis basis;
  private final Set<String> posting;
  private final Map<List<String>, Double> fares = new HashMap<>();
  private final Map<String, Tariff> tariffs = new HashMap<>();
  private final Map<String, Double> caps = new HashMap<>();
  private final double commission;

  /** {@code posting} has the operators whose fares are given. */
  PublishedFares(Network network, Outcome outcome, Set<String> posting) {
    this.network = network;
    this.posting = posting;
    basis = new FareBasis(network);
    for (Fare fare : outcome.getFaresList()) {
      fares.put(
          fare.hasLink()
              ? List.of(fare.getLink())
              : Hop.key(fare.getOperator(), fare.getFromNode(), fare.getToNode()),
          fare.getFare());
    }
    outcome.getTariffsList().forEach(tariff -> tariffs.put(tariff.getOperator(), tariff));
    Policy policy = network.scenario().getPolicy();
    commission = policy.getCommission();
    policy.getOperatorsList().stream()
        .filter(rules -> rules.hasMaxFare())
        .forEach(rules -> caps.put(rules.getOperator(), rules.getMaxFare()));
  }

  Charge of(Arc arc, List<String> key) {
    if (arc.kind() == Arc.Kind.WALK || arc.kind() == Arc.Kind.EGRESS) {
      return Charge.FREE;
    }
    String operator = network.operators().get(arc.operator());
    Tariff tariff = tariffs.get(operator);
    if (posting.contains(operator)) {
      return Charge.of(arc.postedFare(), true);
    } else if (tariff != null) {
      return under(tariff, arc);
    } else if (arc.kind() == Arc.Kind.ACCESS) {
      return Charge.FREE;
    }
    Double fare = fares.get(key);
    // Without a fare, the operator gets what one more rider costs it, as in the stability
    // condition. Otherwise every ride that the plan leaves idle would be a free taxi.
    double atCost =
        Math.min(
            arc.rideCost() / (1 - commission),
            caps.getOrDefault(operator, Double.POSITIVE_INFINITY));
    return fare == null ? Charge.of(atCost, false) : Charge.of(fare, true);
  }

  private Charge under(Tariff tariff, Arc arc) {
    double distance = tariff.getDistanceRate() * basis.length(arc);
    if (arc.kind() != Arc.Kind.TRANSIT) {
      return Charge.of(arc.kind() == Arc.Kind.ACCESS ? tariff.getBoardingFare() : distance, true);
    }
    double entering = distance + (basis.boardsOnEntry(arc) ? tariff.getBoardingFare() : 0);
    return new Charge(entering, basis.letsRidersStayOn(arc) ? distance : entering, true);
  }
}

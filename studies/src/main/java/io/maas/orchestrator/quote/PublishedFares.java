package io.maas.orchestrator.quote;

import static java.util.stream.Collectors.toSet;

import io.maas.model.Arc;
import io.maas.model.FareBasis;
import io.maas.model.FareTerms;
import io.maas.model.Network;
import io.maas.orchestrator.quote.Hop.Charge;
import io.maas.v1.Fare;
import io.maas.v1.Outcome;
import io.maas.v1.Policy;
import io.maas.v1.Result;
import io.maas.v1.Tariff;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apiguardian.api.API;

/** What each arc charges in a published outcome. See docs/plans.md. */
@API(status = API.Status.INTERNAL)
public final class PublishedFares {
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

  /**
   * One fare for each link and ride that a result runs, whoever takes it. The key is a link's id,
   * an operator and a ride's ends, or an operator and "" for boarding its fleet. Where only some of
   * a link's riders board on it, that is their mean fare.
   */
  public static Map<List<String>, Double> toPost(Network network, Result result) {
    FareTerms terms = FareTerms.of(network.scenario());
    PublishedFares published =
        new PublishedFares(
            network,
            result.getPublished(),
            network.operators().stream().filter(terms::postsFares).collect(toSet()));
    Map<String, Double> sizes = new HashMap<>();
    result.getFleetsList().forEach(fleet -> sizes.put(fleet.getOperator(), fleet.getFleetSize()));
    Map<List<String>, Double> posted = new HashMap<>();
    for (Arc arc : network.arcs()) {
      if (arc.kind() == Arc.Kind.TRANSIT) {
        List<String> key = List.of(arc.link());
        Charge charge = published.of(arc, key);
        posted.put(
            key,
            charge.entering() == charge.staying()
                ? charge.entering()
                : published.fares.getOrDefault(key, charge.entering()));
      } else if (arc.kind() == Arc.Kind.ACCESS || arc.kind() == Arc.Kind.RIDE) {
        String operator = network.operators().get(arc.operator());
        List<String> ids = network.nodeIds();
        List<String> key =
            arc.kind() == Arc.Kind.ACCESS
                ? List.of(operator, "")
                : Hop.key(operator, ids.get(arc.tail()), ids.get(arc.head()));
        int layer = network.service(arc.service()).option();
        if (network.decisionOf(arc.service()).fleetSizes().get(layer).equals(sizes.get(operator))) {
          posted.put(key, published.of(arc, key).entering());
        } else {
          posted.putIfAbsent(key, published.of(arc, key).entering());
        }
      }
    }
    return posted;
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

package io.maas.studies.hold;

import static io.maas.network.input.Problem.quote;
import static java.util.stream.Collectors.toSet;

import io.maas.model.Network;
import io.maas.network.edits.ImpliedRides;
import io.maas.orchestrator.quote.PublishedFares;
import io.maas.v1.Fleet;
import io.maas.v1.OnDemandOperator;
import io.maas.v1.OpenLink;
import io.maas.v1.Pin;
import io.maas.v1.Result;
import io.maas.v1.Ride;
import io.maas.v1.Scenario;
import io.maas.v1.TransitLink;
import io.maas.v1.Zone;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Pins a plan's design in a market, and posts the plan's fares there. */
final class HeldServices {
  private final Network market;
  private final Map<String, Integer> options = new HashMap<>();
  private final Map<String, Fleet> fleets = new HashMap<>();

  /** As {@link PublishedFares#toPost} gives them. */
  private final Map<List<String>, Double> fares;

  HeldServices(Network plan, Result result, Network market) {
    this.market = market;
    result.getOpenLinksList().forEach(open -> options.put(open.getLink(), open.getOption()));
    result.getFleetsList().forEach(fleet -> fleets.put(fleet.getOperator(), fleet));
    fares = PublishedFares.toPost(plan, result);
  }

  /** Something that the result runs and the scenario lacks. */
  static Optional<String> lacking(Scenario scenario, Result result) {
    Map<String, Integer> counts = new HashMap<>();
    scenario
        .getTransitLinksList()
        .forEach(link -> counts.put(link.getId(), link.getOptionsCount()));
    for (OpenLink open : result.getOpenLinksList()) {
      if (open.getOption() >= counts.getOrDefault(open.getLink(), 0)) {
        String option = counts.containsKey(open.getLink()) ? " at option " + open.getOption() : "";
        return Optional.of("link " + quote(open.getLink()) + option);
      }
    }
    for (Fleet fleet : result.getFleetsList()) {
      Set<String> zones =
          scenario.getOnDemandOperatorsList().stream()
              .filter(offered -> offered.getId().equals(fleet.getOperator()))
              .flatMap(offered -> offered.getZonesList().stream().map(Zone::getNode))
              .collect(toSet());
      for (String zone : fleet.getZonesList()) {
        if (!zones.contains(zone)) {
          return Optional.of("zone " + quote(zone) + " of " + quote(fleet.getOperator()));
        }
      }
    }
    return Optional.empty();
  }

  /** No choice is left in it but the travelers'. */
  Scenario scenario() {
    Scenario.Builder held =
        market.scenario().toBuilder()
            .clearPins()
            .clearLimits()
            .clearToday()
            .clearPolicy()
            .clearBaseFares();
    Set<String> lines = new HashSet<>();
    for (TransitLink.Builder link : held.getTransitLinksBuilderList()) {
      link.setPostedFare(fares.getOrDefault(List.of(link.getId()), 0.0));
      if (link.getLine().isEmpty() || lines.add(link.getLine())) {
        Integer option = options.get(link.getId());
        Pin.Builder pin = held.addPinsBuilder().setLink(link.getId()).setClosed(option == null);
        if (option != null) {
          pin.setOption(option);
        }
      }
    }
    held.getOnDemandOperatorsBuilderList().forEach(fleet -> hold(fleet, held));
    return held.build();
  }

  private void hold(OnDemandOperator.Builder fleet, Scenario.Builder held) {
    String id = fleet.getId();
    Fleet planned = fleets.getOrDefault(id, Fleet.getDefaultInstance());
    if (planned.getZonesCount() > 0) {
      fleet.clearFleetSizes().addFleetSizes(planned.getFleetSize());
    }
    for (Zone zone : fleet.getZonesList()) {
      held.addPinsBuilder()
          .setOperator(id)
          .setZone(zone.getNode())
          .setClosed(!planned.getZonesList().contains(zone.getNode()));
    }
    List<Ride> implied = fleet.hasRideTimeFactor() ? ImpliedRides.of(market, id) : List.of();
    if (!implied.isEmpty()) {
      fleet.clearRideTimeFactor().addAllRides(implied);
    }
    // Riders weigh the fare, not what they cost the operator. Its account gets that back.
    fleet.clearRideCost().clearPostedRate().setPostedFare(fares.getOrDefault(List.of(id, ""), 0.0));
    for (Ride.Builder ride : fleet.getRidesBuilderList()) {
      ride.setPostedFare(
          fares.getOrDefault(List.of(id, ride.getFromNode(), ride.getToNode()), 0.0));
    }
  }

  /** What each rider costs an operator on each ride of its fleet. */
  double rideCost(String operator) {
    double size = fleets.getOrDefault(operator, Fleet.getDefaultInstance()).getFleetSize();
    return market.scenario().getOnDemandOperatorsList().stream()
        .filter(fleet -> fleet.getId().equals(operator))
        .map(OnDemandOperator::getRideCost)
        .mapToDouble(cost -> cost.getCoefficient() * Math.pow(size, cost.getFleetExponent()))
        .sum();
  }
}

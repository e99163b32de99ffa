package io.maas.network.importing;

import static java.util.Comparator.comparing;
import static java.util.stream.Collectors.joining;

import io.maas.network.fleets.FleetBuilder;
import io.maas.network.fleets.Price;
import io.maas.network.importing.Draft.Pair;
import io.maas.network.input.Problem;
import io.maas.v1.OnDemandOperator;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The on-demand operators that the settings describe. */
final class OnDemandOperators {
  /** Rides grow with the square of the zones. */
  static final int MOST_ZONES = 1000;

  private OnDemandOperators() {}

  static OnDemandOperator operator(
      String name,
      List<String> zones,
      Draft draft,
      Driving driving,
      Assumptions own,
      Issues issues) {
    FleetBuilder fleet = new FleetBuilder(name, draft.facts().getStudy());
    double factor = own.number(Setting.ON_DEMAND_TIME_FACTOR);
    for (String from : zones) {
      fleet.addZone(from, own.number(Setting.ON_DEMAND_OPENING_COST));
      for (String to : zones) {
        if (!from.equals(to)) {
          driving
              .between(from, to)
              .ifPresent(drive -> fleet.addRide(from, to, factor * drive.minutes(), drive.km()));
        }
      }
    }
    if (fleet.rideCount() == 0) {
      throw own.refuse(Setting.ON_DEMAND_ZONES, name + " needs two zones that a car can join.");
    }
    Map<String, Double> ends = draft.tripEnds();
    List<Double> sizes =
        own.isAuto(Setting.ON_DEMAND_FLEET_SIZES)
            ? fleet.usualSizes(
                zones.stream().mapToDouble(zone -> ends.getOrDefault(zone, 0.0)).sum() / 2)
            : own.numbers(Setting.ON_DEMAND_FLEET_SIZES);
    double minutes =
        fleet.meanMinutes((from, to) -> draft.trips().getOrDefault(new Pair(from, to), 0.0));
    equip(fleet, name, sizes, minutes, own.fleetPrice(), own, issues);
    OnDemandOperator operator = fleet.build();
    issues.assumed(
        "ON_DEMAND_OPERATOR",
        "%s may serve %s, %s, with %s, and %s vehicles at %s an hour."
            .formatted(
                Problem.quote(name),
                Words.count(zones.size(), "zone"),
                own.list(Setting.ON_DEMAND_ZONES).isEmpty() ? "the busiest" : "as listed",
                Words.count(operator.getRidesCount(), "ride"),
                operator.getFleetSizesList().stream().map(Words::amount).collect(joining(" or ")),
                Words.amount(own.number(Setting.ON_DEMAND_COST_PER_HOUR))));
    return operator;
  }

  /** Gives a fleet with rides the settings' vehicles, and its price or else their ride cost. */
  static void equip(
      FleetBuilder fleet,
      String name,
      List<Double> sizes,
      double meanMinutes,
      Optional<Price> price,
      Assumptions own,
      Issues issues) {
    fleet.setVehicles(
        sizes,
        own.number(Setting.ON_DEMAND_COST_PER_HOUR),
        own.number(Setting.ON_DEMAND_SEATS),
        own.number(Setting.ON_DEMAND_WAIT_COST) * own.number(Setting.WAIT_WEIGHT));
    fill(fleet, name, Setting.ON_DEMAND_EMPTY_SHARE, meanMinutes, own, issues);
    if (price.isEmpty()) {
      fleet.setRideCost(
          own.number(Setting.ON_DEMAND_RIDE_COST),
          own.number(Setting.ON_DEMAND_RIDE_COST_EXPONENT));
      return;
    }
    if (own.number(Setting.ON_DEMAND_RIDE_COST) > 0
        && !own.isStandard(Setting.ON_DEMAND_RIDE_COST)) {
      throw own.refuse(
          Setting.ON_DEMAND_RIDE_COST,
          "A fleet that posts its fares pays for vehicles and zones. Give 0, and put it into on_demand_cost_per_hour.");
    }
    fleet.post(price.get());
    issues.assumed(
        "POSTED_FARE",
        "%s posts %s a boarding and %s a minute, and has no cost for each rider."
            .formatted(
                Problem.quote(name),
                Words.amount(price.get().boarding()),
                Problem.number(price.get().perMinute())));
  }

  /** Gives a fleet its capacity, unless the setting for its time without riders is off. */
  static void fill(
      FleetBuilder fleet,
      String name,
      Setting emptyShare,
      double meanMinutes,
      Assumptions own,
      Issues issues) {
    if (own.text(emptyShare).equalsIgnoreCase(Setting.OFF) || meanMinutes == 0) {
      return;
    }
    double riders = fleet.setCapacity(own.number(emptyShare), meanMinutes);
    issues.assumed(
        "FLEET_CAPACITY",
        "A vehicle of %s has %s and runs empty %s of the time, so it can carry %s riders on the mean ride of %s minutes."
            .formatted(
                Problem.quote(name),
                Words.count(fleet.build().getSeats(), "seat"),
                Words.percent(own.number(emptyShare)),
                Words.amount(riders),
                Words.amount(meanMinutes)));
  }

  static List<String> zones(Draft draft, Assumptions own) {
    List<String> named = own.list(Setting.ON_DEMAND_ZONES);
    List<String> zones =
        named.isEmpty()
            ? busiest(draft, own.count(Setting.ON_DEMAND_ZONE_COUNT))
            : named.stream().map(id -> nodeOf(id, draft, own)).distinct().toList();
    if (zones.size() > MOST_ZONES) {
      throw own.refuse(
          named.isEmpty() ? Setting.ON_DEMAND_ZONE_COUNT : Setting.ON_DEMAND_ZONES,
          "Give at most " + MOST_ZONES + " zones.");
    }
    return zones;
  }

  /** An id that is both a zone's and a node's means what it means in the trip tables. */
  private static String nodeOf(String given, Draft draft, Assumptions own) {
    String id =
        draft.node(given).isPresent()
            ? given
            : own.resolve(Setting.ON_DEMAND_ZONES, given, draft.zones().keySet());
    boolean isNode = draft.node(id).isPresent();
    boolean isZone = draft.zones().containsKey(id);
    if (isZone && !(isNode && own.text(Setting.DEMAND_IDS).equalsIgnoreCase("nodes"))) {
      return draft.centroid(id);
    }
    if (!isNode) {
      throw own.refuse(Setting.ON_DEMAND_ZONES, Problem.quote(id) + " is no zone or node.");
    }
    return id;
  }

  private static List<String> busiest(Draft draft, int count) {
    Map<String, Double> ends = draft.tripEnds();
    Comparator<String> mostFirst = comparing(node -> -ends.getOrDefault(node, 0.0));
    return ends.keySet().stream()
        .sorted(mostFirst.thenComparing(TravelerGroups.ID_ORDER))
        .limit(count)
        .toList();
  }
}

package io.maas.network.importing;

import static java.util.Comparator.comparing;
import static java.util.stream.Collectors.joining;

import io.maas.network.importing.Draft.Pair;
import io.maas.network.input.Problem;
import io.maas.v1.OnDemandOperator;
import io.maas.v1.Ride;
import io.maas.v1.RideCost;
import io.maas.v1.WaitCost;
import io.maas.v1.Zone;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;

/** The on-demand operators that the settings describe. */
final class OnDemandOperators {
  /** Rides grow with the square of the zones. */
  private static final int MOST_ZONES = 1000;

  /** The default fleets, over one that would carry all trips at its zones singly and never idle. */
  private static final double[] FLEET_SHARES = {0.02, 0.06, 0.2, 0.6};

  private static final MathContext FLEET_DIGITS = new MathContext(2);

  private OnDemandOperators() {}

  static OnDemandOperator operator(
      String name,
      List<String> zones,
      Draft draft,
      Driving driving,
      Assumptions own,
      Issues issues) {
    OnDemandOperator.Builder operator =
        OnDemandOperator.newBuilder()
            .setId(name)
            .setVehicleCost(
                Costs.round(own.number(Setting.ON_DEMAND_COST_PER_HOUR) * draft.hours()))
            .setSeats(own.number(Setting.ON_DEMAND_SEATS))
            .setWaitCost(
                WaitCost.newBuilder()
                    .setCoefficient(
                        own.number(Setting.ON_DEMAND_WAIT_COST) * own.number(Setting.WAIT_WEIGHT))
                    .setFleetExponent(-1))
            .addAllRides(rides(zones, driving, own));
    if (operator.getRidesCount() == 0) {
      throw own.refuse(Setting.ON_DEMAND_ZONES, name + " needs two zones that a car can join.");
    }
    operator.addAllFleetSizes(
        own.isAuto(Setting.ON_DEMAND_FLEET_SIZES)
            ? fleetSizes(zones, operator.getRidesList(), draft)
            : own.numbers(Setting.ON_DEMAND_FLEET_SIZES));
    double minutes = meanMinutes(operator.getRidesList(), draft);
    setCapacity(operator, minutes, draft, own, issues);
    if (own.text(Setting.ON_DEMAND_FARE).isEmpty()
        && own.number(Setting.ON_DEMAND_FARE_PER_MINUTE) == 0) {
      operator.setRideCost(
          RideCost.newBuilder()
              .setCoefficient(own.number(Setting.ON_DEMAND_RIDE_COST))
              .setFleetExponent(own.number(Setting.ON_DEMAND_RIDE_COST_EXPONENT)));
    } else {
      postFares(operator, minutes, own, issues);
    }
    double openingCost = own.number(Setting.ON_DEMAND_OPENING_COST);
    zones.forEach(
        node -> operator.addZones(Zone.newBuilder().setNode(node).setOpeningCost(openingCost)));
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
    return operator.build();
  }

  /** Of the trips between its zones, or of its rides if there are none. */
  private static double meanMinutes(List<Ride> rides, Draft draft) {
    double trips = 0;
    double minutes = 0;
    for (Ride ride : rides) {
      double own = draft.trips().getOrDefault(new Pair(ride.getFromNode(), ride.getToNode()), 0.0);
      trips += own;
      minutes += own * ride.getMinutes();
    }
    return trips > 0
        ? minutes / trips
        : rides.stream().mapToDouble(Ride::getMinutes).average().orElse(0);
  }

  /**
   * Capacity is counted in travel cost, which also holds the transfer penalty. So it is the cost of
   * as many rides of the mean length as the seats have time for.
   */
  private static void setCapacity(
      OnDemandOperator.Builder fleet,
      double meanMinutes,
      Draft draft,
      Assumptions own,
      Issues issues) {
    if (own.text(Setting.ON_DEMAND_EMPTY_SHARE).equalsIgnoreCase(Setting.OFF) || meanMinutes == 0) {
      return;
    }
    double empty = own.number(Setting.ON_DEMAND_EMPTY_SHARE);
    double rides = fleet.getSeats() * 60 * draft.hours() * (1 - empty) / meanMinutes;
    fleet.setRideCapacity(Costs.round(rides * (own.timeCost(meanMinutes) + own.boardingCost())));
    issues.assumed(
        "FLEET_CAPACITY",
        "A vehicle of %s has %s and runs empty %s of the time, so it can carry %s riders on the mean ride of %s minutes."
            .formatted(
                Problem.quote(fleet.getId()),
                Words.count(fleet.getSeats(), "seat"),
                Words.percent(empty),
                Words.amount(rides),
                Words.amount(meanMinutes)));
  }

  /**
   * The rate also charges for the transfer penalty in a ride's cost, which the fare takes back. If
   * the fare is too low for that, the rate is set so that the mean ride pays what it should.
   */
  private static void postFares(
      OnDemandOperator.Builder fleet, double meanMinutes, Assumptions own, Issues issues) {
    if (own.number(Setting.ON_DEMAND_RIDE_COST) > 0
        && !own.isStandard(Setting.ON_DEMAND_RIDE_COST)) {
      throw own.refuse(
          Setting.ON_DEMAND_RIDE_COST,
          "A fleet that posts its fares pays for vehicles and zones. Give 0, and put it into on_demand_cost_per_hour.");
    }
    double fare =
        own.text(Setting.ON_DEMAND_FARE).isEmpty() ? 0 : own.number(Setting.ON_DEMAND_FARE);
    double perMinute = own.number(Setting.ON_DEMAND_FARE_PER_MINUTE);
    double penalty = own.number(Setting.TRANSFER_PENALTY);
    boolean exact = fare >= perMinute * penalty;
    double charged = exact ? perMinute : (fare + perMinute * meanMinutes) / (meanMinutes + penalty);
    fleet.setPostedFare(exact ? Costs.round(fare - perMinute * penalty) : 0);
    fleet.setPostedRate(charged / own.timeCost(1));
    String text =
        "%s posts %s a boarding and %s a minute, and has no cost for each rider."
            .formatted(Problem.quote(fleet.getId()), Words.amount(fare), Problem.number(perMinute));
    String fit =
        " With the transfer_penalty in each ride's cost, that is modeled as %s and %s a minute, which is the same on the mean ride."
            .formatted(Words.amount(charged * penalty), Words.amount(charged));
    issues.assumed("POSTED_FARE", exact ? text : text + fit);
  }

  private static List<Double> fleetSizes(List<String> zones, List<Ride> rides, Draft draft) {
    Map<String, Double> ends = draft.tripEnds();
    double trips = zones.stream().mapToDouble(zone -> ends.getOrDefault(zone, 0.0)).sum() / 2;
    double minutes = rides.stream().mapToDouble(Ride::getMinutes).average().orElse(0);
    double all = trips * minutes / 60 / draft.hours();
    return Arrays.stream(FLEET_SHARES)
        .mapToObj(
            share ->
                Math.max(1, Math.rint(new BigDecimal(share * all, FLEET_DIGITS).doubleValue())))
        .distinct()
        .toList();
  }

  private static List<Ride> rides(List<String> zones, Driving driving, Assumptions own) {
    double factor = own.number(Setting.ON_DEMAND_TIME_FACTOR);
    double perMinute = own.timeCost(factor);
    List<Ride> rides = new ArrayList<>();
    for (String from : zones) {
      for (String to : zones) {
        if (!from.equals(to)) {
          driving
              .between(from, to)
              .ifPresent(
                  drive ->
                      rides.add(
                          Ride.newBuilder()
                              .setFromNode(from)
                              .setToNode(to)
                              .setTravelCost(
                                  Costs.round(perMinute * drive.minutes() + own.boardingCost()))
                              .setLength(Costs.round(drive.km()))
                              .setMinutes(Costs.round(factor * drive.minutes()))
                              .build()));
        }
      }
    }
    return rides;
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

package io.maas.network.importing;

import static io.maas.network.input.Problem.NO_LINE;
import static io.maas.network.input.Problem.quote;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import io.maas.model.Clock;
import io.maas.network.fleets.FleetBuilder;
import io.maas.network.fleets.Places;
import io.maas.network.importing.Driving.Drive;
import io.maas.network.importing.FeedFleet.Area;
import io.maas.network.importing.Nearby.Neighbor;
import io.maas.v1.Node;
import io.maas.v1.Pin;
import io.maas.v1.Scenario;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Gives a feed's fleet its zones among the study's trip ends and stations, and adds it. */
final class FeedFleets {
  /** Of a fleet's zones, the share that is kept for stations, so that its rides can feed lines. */
  private static final double STATION_SHARE = 0.2;

  /**
   * Where riders get on and off.
   *
   * @param own whether the node is the fleet's stop or station, and not the scenario's
   * @param place the busiest trip end or station that it serves
   */
  private record Site(Node node, boolean own, Node place, Set<Area> areas) {}

  private final FeedFleet fleet;
  private final Scenario.Builder scenario;
  private final Assumptions assumptions;
  private final Issues issues;
  private final Places places;
  private final Set<Area> areas = Collections.newSetFromMap(new IdentityHashMap<>());
  private final Nearby points;
  private final String id;

  private FeedFleets(
      FeedFleet fleet, Scenario.Builder scenario, Assumptions assumptions, Issues issues) {
    this.fleet = fleet;
    this.scenario = scenario;
    this.assumptions = assumptions;
    this.issues = issues;
    places = new Places(scenario);
    fleet.passages().forEach(passage -> Collections.addAll(areas, passage.from(), passage.to()));
    points = new Nearby(areas.stream().flatMap(area -> area.points().stream()).distinct().toList());
    Set<String> taken = new HashSet<>();
    scenario.getTransitLinksList().forEach(link -> taken.add(link.getOperator()));
    scenario.getOnDemandOperatorsList().forEach(other -> taken.add(other.getId()));
    String free = fleet.name();
    for (int number = 2; taken.contains(free); number++) {
      free = fleet.name() + " " + number;
    }
    id = free;
  }

  /** The scenario must have its groups. */
  static void addTo(
      Scenario.Builder scenario,
      Draft draft,
      Driving driving,
      Assumptions assumptions,
      Issues issues) {
    draft
        .fleets()
        .forEach(fleet -> new FeedFleets(fleet, scenario, assumptions, issues).add(driving));
  }

  private void add(Driving driving) {
    List<Site> atEnds = sites(places.tripEnds(), Setting.ACCESS_DISTANCE);
    List<Site> sites = chosen(atEnds);
    if (sites.isEmpty()) {
      String text =
          "%s takes nobody between two of the study's places, so it is left out. Check that the trips lie in its area.";
      issues.loss("IDLE_FLEET", fleet.folder(), text.formatted(quote(id)));
      return;
    }
    double penalty = new Clock(scenario.getStudy()).boardingCost();
    // With the penalty on the walk to a shared vehicle, a rate charges for the minutes alone.
    FleetBuilder built = new FleetBuilder(id, scenario.getStudy(), fleet.isShared() ? 0 : penalty);
    Map<String, Site> zones = new LinkedHashMap<>();
    sites.forEach(site -> zones.put(zone(site, fleet.isShared() ? penalty : 0), site));
    zones.forEach(
        (from, start) -> {
          built.addZone(from, 0);
          zones.forEach(
              (to, end) -> {
                if (joins(start, end)) {
                  Drive ride = ride(start, end, driving);
                  built.addRide(from, to, ride.minutes(), ride.km());
                }
              });
        });
    double trips =
        sites.stream()
            .flatMapToDouble(from -> sites.stream().mapToDouble(to -> trips(from, to)))
            .sum();
    double minutes =
        built.meanMinutes(
            (from, to) -> trips(requireNonNull(zones.get(from)), requireNonNull(zones.get(to))));
    double today = fleet.isShared() ? share(built, minutes) : dispatch(built, trips, minutes);
    scenario.addOnDemandOperators(built.build());
    places.finish();
    List<Pin> pins =
        zones.keySet().stream()
            .map(zone -> Pin.newBuilder().setOperator(id).setZone(zone).setFleetSize(today).build())
            .toList();
    scenario.addAllToday(pins).addAllPins(fleet.isShared() ? pins : List.of());
    report(sites, atEnds, built, today);
  }

  private double trips(Site from, Site to) {
    return places.trips(from.place().getId(), to.place().getId());
  }

  private void report(List<Site> sites, List<Site> atEnds, FleetBuilder built, double today) {
    issues.read(
        fleet.isShared() ? "SHARED_FLEET" : "FLEX_FLEET",
        fleet.folder(),
        "%s has %s and %s, with %s today. %s"
            .formatted(
                quote(id),
                Words.count(sites.size(), "zone"),
                Words.count(built.rideCount(), "ride"),
                Words.count(today, "vehicle"),
                fleet.isShared()
                    ? "It is pinned as it is."
                    : "The feed does not count vehicles: set on_demand_fleet_sizes, with today's first."));
    long left = atEnds.stream().filter(site -> !sites.contains(site)).count();
    if (left > 0) {
      String text =
          "%s could serve %s more, which are less busy or have no ride. Raise feed_fleet_zones for more.";
      issues.dropped(
          "FLEET_ZONES",
          fleet.folder(),
          NO_LINE,
          text.formatted(quote(id), Words.count(left, "place")));
    }
  }

  /** Each site once, in the order of the places. */
  private List<Site> sites(List<Node> candidates, Setting reach) {
    Map<Node, Site> sites = new LinkedHashMap<>();
    for (Node place : candidates) {
      Set<Area> around = areas(area -> area.region().test(place));
      if (!around.isEmpty()) {
        sites.put(place, new Site(place, false, place, around));
        continue;
      }
      points.within(place, assumptions.number(reach)).stream()
          .limit(1)
          .map(Neighbor::node)
          .forEach(
              point ->
                  sites.putIfAbsent(
                      point,
                      new Site(
                          point,
                          true,
                          place,
                          areas(
                              area ->
                                  area.points().contains(point) || area.region().test(point)))));
    }
    return List.copyOf(sites.values());
  }

  private Set<Area> areas(Predicate<Area> test) {
    return areas.stream().filter(test).collect(toSet());
  }

  /** Rides grow with the square of the zones, so only the busiest are kept. */
  private List<Site> chosen(List<Site> atEnds) {
    int most = assumptions.count(Setting.FEED_FLEET_ZONES);
    if (most < 2 || most > OnDemandOperators.MOST_ZONES) {
      throw assumptions.refuse(
          Setting.FEED_FLEET_ZONES, "Give 2 to " + OnDemandOperators.MOST_ZONES + " zones.");
    }
    Map<Node, Site> all = new LinkedHashMap<>();
    Stream.of(
            atEnds.stream().limit(Math.round(most * (1 - STATION_SHARE))),
            sites(places.stations(), Setting.TRANSFER_DISTANCE).stream()
                .limit(Math.round(most * STATION_SHARE)),
            atEnds.stream())
        .flatMap(some -> some)
        .forEach(site -> all.putIfAbsent(site.node(), site));
    List<Site> first = all.values().stream().limit(most).toList();
    return atEnds.isEmpty()
        ? List.of()
        : first.stream()
            .filter(
                site -> first.stream().anyMatch(other -> joins(site, other) || joins(other, site)))
            .toList();
  }

  private boolean joins(Site from, Site to) {
    return !from.node().equals(to.node())
        && fleet.passages().stream()
            .anyMatch(way -> from.areas().contains(way.from()) && to.areas().contains(way.to()));
  }

  private String zone(Site site, double penalty) {
    if (!site.own()) {
      return fleet.isShared()
          ? places.addDock(id, site.node(), List.of(site.node()), penalty)
          : places.zoneAt(id, site.node());
    }
    List<Node> neighbors =
        Stream.concat(
                near(site, places.tripEnds(), Setting.ACCESS_DISTANCE),
                near(site, places.stations(), Setting.TRANSFER_DISTANCE))
            .distinct()
            .toList();
    return places.addDock(id, site.node(), neighbors, penalty);
  }

  private Stream<Node> near(Site site, List<Node> nodes, Setting reach) {
    double km = assumptions.number(reach);
    return nodes.stream().filter(node -> Earth.km(site.node(), node) <= km);
  }

  private Drive ride(Site from, Site to, Driving driving) {
    Drive straight = driving.straight(from.node(), to.node());
    if (fleet.isShared()) {
      return new Drive(straight.km(), 60 * straight.km() / fleet.sharedSpeed().orElseThrow());
    }
    Drive drive =
        from.own() || to.own()
            ? straight
            : driving.between(from.node().getId(), to.node().getId()).orElse(straight);
    return new Drive(
        drive.km(), assumptions.number(Setting.ON_DEMAND_TIME_FACTOR) * drive.minutes());
  }

  /** Nobody waits for a shared vehicle, and one rider has it alone. Returns today's size. */
  private double share(FleetBuilder built, double minutes) {
    built.setVehicles(
        List.of(fleet.vehicles()), assumptions.number(Setting.SHARED_COST_PER_HOUR), 1, 0);
    OnDemandOperators.fill(built, id, Setting.SHARED_IDLE_SHARE, minutes, assumptions, issues);
    fleet.price().ifPresent(built::post);
    return fleet.vehicles();
  }

  /** Returns today's size. */
  private double dispatch(FleetBuilder built, double trips, double minutes) {
    List<Double> sizes =
        assumptions.isAuto(Setting.ON_DEMAND_FLEET_SIZES)
            ? Stream.concat(Stream.of(fleet.vehicles()), built.usualSizes(trips).stream())
                .distinct()
                .toList()
            : assumptions.numbers(Setting.ON_DEMAND_FLEET_SIZES);
    OnDemandOperators.equip(built, id, sizes, minutes, fleet.price(), assumptions, issues);
    return sizes.get(0);
  }
}

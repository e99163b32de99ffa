package io.maas.reports.plan;

import io.maas.model.Arc;
import io.maas.model.ClassSums;
import io.maas.model.Clock;
import io.maas.model.Network;
import io.maas.model.Periods;
import io.maas.model.Published;
import io.maas.model.text.Labels;
import io.maas.reports.strategy.MatchedStrategy;
import io.maas.reports.strategy.Offers;
import io.maas.v1.Fleet;
import io.maas.v1.FleetLoad;
import io.maas.v1.Group;
import io.maas.v1.Leg;
import io.maas.v1.OnDemandOperator;
import io.maas.v1.Path;
import io.maas.v1.Result;
import io.maas.v1.Scenario;
import io.maas.v1.TransitLink;
import io.maas.v1.TransitOption;
import io.maas.v1.WalkLink;
import io.maas.v1.Zone;
import io.maas.v1.ZoneLoad;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One result by route, stop, fleet and group. It must be an answer to the network's scenario. */
public final class Plan {
  /** A transit link that runs. */
  private static final class Running {
    final TransitLink link;
    final TransitOption option;
    final RouteService route;
    double flow;

    Running(TransitLink link, TransitOption option, RouteService route) {
      this.link = link;
      this.option = option;
      this.route = route;
    }
  }

  private final Network network;
  private final Result result;
  final Labels labels;
  final Clock clock;
  final Periods periods;
  final Stations stations;
  final Fares fares;
  final Offers offers;
  final Map<String, RouteService> routes = new LinkedHashMap<>();

  /** The routes of a day, each over all its periods. Of one window, the same as the routes. */
  final Map<String, RouteService> wholeRoutes;

  /** A day has each stop once, by its id without a period. */
  final Map<String, StopService> stops = new LinkedHashMap<>();

  /** The stops at which a route calls. In a day, their ids say in which period. */
  final Set<String> calledAt = new HashSet<>();

  final Map<String, FleetService> fleets = new LinkedHashMap<>();

  /** By group or class. */
  final Map<String, Trips> trips = new HashMap<>();

  final Trips everyone = new Trips();
  private final Set<String> served = new HashSet<>();
  private final Map<String, Running> running = new HashMap<>();
  private final Map<String, WalkLink> walks = new HashMap<>();
  private final Map<List<String>, Arc> rides = new HashMap<>();
  private final Map<List<String>, Double> waits = new HashMap<>();
  private @Nullable Map<String, Nearness> nearness;
  private @Nullable Map<String, Double> jobsInReach;

  public Plan(Network network, Result result) {
    this.network = network;
    this.result = result;
    Scenario scenario = network.scenario();
    labels = new Labels(scenario);
    clock = new Clock(scenario.getStudy());
    periods = new Periods(scenario.getStudy());
    stations = new Stations(scenario, labels);
    fares = new Fares(scenario, result);
    offers = new Offers(scenario);
    scenario.getWalkLinksList().forEach(link -> walks.put(link.getId(), link));
    openRoutes();
    openFleets();
    findServed();
    travel();
    for (TransitLink link : scenario.getTransitLinksList()) {
      Running open = running.get(link.getId());
      if (open != null) {
        open.route.run(open.option, open.flow, fares.link(link.getId()));
      }
    }
    wholeRoutes = periods.isDay() ? RouteService.overTheDay(routes.values(), periods) : routes;
  }

  public Scenario scenario() {
    return network.scenario();
  }

  public Result result() {
    return result;
  }

  /** Whether its links make up lines, so that a planner would speak of routes. */
  public static boolean hasRoutes(Scenario scenario) {
    return scenario.getTransitLinksList().stream().anyMatch(link -> !link.getLine().isEmpty());
  }

  /**
   * Whether a running stop or an open zone is at this node, or one walk link away. An id without a
   * period asks for any time of the day.
   */
  boolean serves(String node) {
    return served.contains(node);
  }

  /** Whether a full vehicle turns anybody away. */
  boolean isCrowded() {
    return result.getOpenLinksList().stream()
        .anyMatch(link -> link.getCapacityPrice() > Shift.NOTICED_COST);
  }

  Network network() {
    return network;
  }

  /** By area. */
  synchronized Map<String, Nearness> nearness() {
    if (nearness == null) {
      nearness = Nearness.of(this);
    }
    return nearness;
  }

  /** By zone. It takes a search from each, so it waits until it is asked for. */
  synchronized Map<String, Double> jobsInReach() {
    if (jobsInReach == null) {
      jobsInReach = JobAccess.of(this);
    }
    return jobsInReach;
  }

  /** Of a stop or a zone, by its id without a period. */
  String nameOf(String place) {
    return periods.all().stream()
        .filter(period -> periods.isDay())
        .flatMap(period -> labels.nameOf(Periods.id(place, period)).stream())
        .findFirst()
        .orElse(labels.node(place));
  }

  /** The places where trips start or end, or where people live or work, without their periods. */
  Set<String> zones() {
    Set<String> zones = new LinkedHashSet<>();
    scenario().getGroupsList().forEach(group -> zones.add(periods.plain(group.getOrigin())));
    scenario().getGroupsList().forEach(group -> zones.add(periods.plain(group.getDestination())));
    scenario().getAreasList().forEach(area -> zones.add(periods.plain(area.getNode())));
    zones.remove("");
    return zones;
  }

  private void openRoutes() {
    Map<String, Integer> options = new HashMap<>();
    result.getOpenLinksList().forEach(open -> options.put(open.getLink(), open.getOption()));
    Map<String, Clock> clocks = new HashMap<>();
    for (TransitLink link : scenario().getTransitLinksList()) {
      RouteService route =
          routes.computeIfAbsent(
              RouteService.idOf(link), id -> new RouteService(id, link.getOperator()));
      StopService from = stop(link.getFromNode());
      StopService to = stop(link.getToNode());
      Integer index = options.get(link.getId());
      if (index == null) {
        continue;
      }
      if (!route.runs()) {
        route.option = index;
        route.headway = labels.headway(route.id, index).orElse(Double.NaN);
      }
      TransitOption option = link.getOptions(index);
      running.put(link.getId(), new Running(link, option, route));
      from.routes.add(periods.plain(route.id));
      to.routes.add(periods.plain(route.id));
      calledAt.add(stations.of(link.getFromNode()));
      calledAt.add(stations.of(link.getToNode()));
      if (option.getHeadwayMinutes() > 0) {
        from.departures += clocks.computeIfAbsent(route.id, periods::clock).departures(option);
      } else if (Double.isNaN(route.headway)) {
        from.departures = Double.NaN;
      }
    }
  }

  private StopService stop(String node) {
    return stops.computeIfAbsent(periods.plain(stations.of(node)), id -> new StopService());
  }

  private FleetService fleet(String operator) {
    return fleets.computeIfAbsent(operator, id -> new FleetService());
  }

  private void openFleets() {
    Map<String, Fleet> open = new HashMap<>();
    result.getFleetsList().forEach(fleet -> open.put(fleet.getOperator(), fleet));
    for (OnDemandOperator operator : scenario().getOnDemandOperatorsList()) {
      FleetService fleet = fleet(operator.getId());
      Fleet chosen = open.getOrDefault(operator.getId(), Fleet.getDefaultInstance());
      Set<String> zones = Set.copyOf(chosen.getZonesList());
      fleet.boardingFare = operator.getPostedFare();
      fleet.zones = zones.size();
      fleet.vehicles = chosen.getFleetSize();
      fleet.vehicleHours =
          zones.isEmpty()
              ? 0
              : fleet.vehicles * periods.clock(operator.getId()).windowMinutes() / 60;
      fleet.cost = operator.getVehicleCost() * fleet.vehicles;
      for (Zone zone : operator.getZonesList()) {
        fleet.cost += zones.contains(zone.getNode()) ? zone.getOpeningCost() : 0;
      }
    }
    for (Arc arc : network.arcs()) {
      if (arc.kind() == Arc.Kind.RIDE) {
        String operator = network.operators().get(arc.operator());
        int option = network.service(arc.service()).option();
        if (network.decisionOf(arc.service()).fleetSizes().get(option)
            == fleet(operator).vehicles) {
          List<String> ids = network.nodeIds();
          rides.put(List.of(operator, ids.get(arc.tail()), ids.get(arc.head())), arc);
        }
      }
    }
    for (FleetLoad load : result.getFleetLoadsList()) {
      fleet(load.getOperator()).capacityUsed = load.getUsed() / load.getCapacity();
      fleet(load.getOperator()).capacityPrice = load.getCapacityPrice();
    }
    for (ZoneLoad load : result.getZoneLoadsList()) {
      waits.put(List.of(load.getOperator(), load.getNode()), load.getWait());
    }
  }

  private void findServed() {
    Set<String> points = new HashSet<>(calledAt);
    result.getFleetsList().forEach(fleet -> points.addAll(fleet.getZonesList()));
    served.addAll(points);
    for (WalkLink link : walks.values()) {
      if (points.contains(link.getToNode())) {
        served.add(link.getFromNode());
      }
      if (points.contains(link.getFromNode())) {
        served.add(link.getToNode());
      }
    }
    served.addAll(served.stream().map(periods::plain).toList());
  }

  private void travel() {
    Map<String, Double> matched = new HashMap<>();
    Map<String, Double> subsidies = new HashMap<>();
    List<Path> sold = Published.of(result).getPathsList();
    for (int i = 0; i < sold.size(); i++) {
      Path path = sold.get(i);
      matched.merge(path.getGroup(), path.getFlow(), Double::sum);
      subsidies.merge(path.getGroup(), path.getFlow() * path.getSubsidy(), Double::sum);
      Trips ride = follow(path);
      if (ride.riders > 0) {
        // Under a tariff a link's fare is a mean, and only the settlement has the path's own.
        ride.fares =
            i < result.getSettlementsCount()
                ? path.getFlow() * result.getSettlements(i).getTravelerPays()
                : ride.fares - path.getFlow() * path.getSubsidy();
        trips.merge(path.getGroup(), ride, Trips::add);
      }
    }
    Map<String, ExpectedTrips> byDestination = new HashMap<>();
    if (network.hasCommonLines()) {
      MatchedStrategy.of(scenario(), result)
          .forEach((node, strategy) -> byDestination.put(node, new ExpectedTrips(this, strategy)));
    }
    for (Group group : scenario().getGroupsList()) {
      double flow = matched.getOrDefault(group.getId(), 0.0);
      ExpectedTrips expected = byDestination.get(group.getDestination());
      if (expected != null && flow > 0) {
        Trips ride = new Trips().add(expected.from(group.getOrigin()), flow);
        ride.fares -= ride.riders > 0 ? subsidies.getOrDefault(group.getId(), 0.0) : 0;
        trips.put(group.getId(), ride);
      }
      Trips own = trips.computeIfAbsent(group.getId(), id -> new Trips());
      own.travelers = group.getDemand();
      own.cost =
          flow * (group.getUtility() - fares.payoff(group.getId()))
              + (group.getDemand() - flow) * ClassSums.optOutCost(group);
      everyone.add(own);
    }
  }

  /** Loads a path on its routes, stops and fleets. Its travelers wait for each line alone. */
  private Trips follow(Path path) {
    Trips sums = new Trips();
    double flow = path.getFlow();
    int boardings = 0;
    Running aboard = null;
    for (Leg leg : path.getLegsList()) {
      Running next = running.get(leg.getLink());
      boolean boards = boards(aboard == null ? "" : aboard.route.id, leg);
      if (aboard != null && (next == null || boards)) {
        stop(aboard.link.getToNode()).alightings += flow;
      }
      aboard = next;
      Trips each = measure(leg, 1);
      if (next != null) {
        next.flow += flow;
        if (boards) {
          next.route.boardings += flow;
          stop(next.link.getFromNode()).boardings += flow;
        }
      } else if (!leg.hasLink()) {
        FleetService fleet = fleet(leg.getOperator());
        fleet.boardings += flow;
        fleet.waitMinutes += flow * each.waiting;
        fleet.revenue += flow * each.fares;
        ridesOf(leg).forEach(key -> fleet.cost += flow * ride(key).rideCost());
      }
      sums.add(each, flow);
      boardings += boards ? 1 : 0;
    }
    if (aboard != null) {
      stop(aboard.link.getToNode()).alightings += flow;
    }
    sums.riders = boardings > 0 ? flow : 0;
    sums.transfers = flow * Math.max(0, boardings - 1);
    return sums;
  }

  /** Empty for a walk or an on-demand trip. */
  String routeOf(Leg leg) {
    Running link = running.get(leg.getLink());
    return link == null ? "" : link.route.id;
  }

  /** Whether one who comes on this route, or on none, gets on a vehicle to take the leg. */
  boolean boards(String route, Leg leg) {
    Running link = running.get(leg.getLink());
    if (link == null) {
      return !leg.hasLink();
    }
    // A link that says it is no boarding keeps riders in their seats, even onto another route.
    boolean seated = link.link.hasBoarding() && !route.isEmpty();
    return link.link.getBoarding() || (!seated && !link.route.id.equals(route));
  }

  /** One traveler's minutes, cost and fare, who bears this share of the wait for the leg alone. */
  Trips measure(Leg leg, double waitShare) {
    Trips each = new Trips();
    Running link = running.get(leg.getLink());
    if (link != null) {
      each.waiting = waitShare * clock.waiting(link.option);
      each.riding = clock.riding(link.option);
      each.timeCost = link.option.getTravelCost() - (1 - waitShare) * link.option.getWaitCost();
      each.fares = fares.link(leg.getLink());
    } else if (leg.hasLink()) {
      WalkLink walk = Objects.requireNonNull(walks.get(leg.getLink()));
      each.walking = clock.walking(walk);
      each.timeCost = walk.getTravelCost();
    } else {
      each.timeCost = waits.getOrDefault(List.of(leg.getOperator(), leg.getZones(0)), 0.0);
      each.waiting = clock.waiting(each.timeCost);
      each.fares = fleet(leg.getOperator()).boardingFare;
      for (List<String> key : ridesOf(leg)) {
        each.riding += offers.rideMinutes(key, ride(key));
        each.timeCost += ride(key).travelCost();
        each.fares += ride(key).postedFare() > 0 ? ride(key).postedFare() : fares.ride(key);
      }
    }
    return each;
  }

  private static List<List<String>> ridesOf(Leg leg) {
    return IntStream.range(1, leg.getZonesCount())
        .mapToObj(i -> List.of(leg.getOperator(), leg.getZones(i - 1), leg.getZones(i)))
        .toList();
  }

  private Arc ride(List<String> key) {
    return Objects.requireNonNull(rides.get(key));
  }
}

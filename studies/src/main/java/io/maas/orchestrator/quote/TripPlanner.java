package io.maas.orchestrator.quote;

import static io.maas.model.text.Numbers.amount;

import io.maas.model.Arc;
import io.maas.model.Network;
import io.maas.model.Walking;
import io.maas.orchestrator.quote.TripGraph.Access;
import io.maas.orchestrator.quote.TripGraph.Found;
import io.maas.reports.strategy.Strategy;
import io.maas.v1.Itinerary;
import io.maas.v1.NoPath;
import io.maas.v1.NoPathReason;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Finds one more traveler the best way on the services that run. See docs/plans.md. */
final class TripPlanner {
  /** The ways of least expected cost, with that cost, fare included. */
  record Best(Offer offer, double cost) {}

  private final TripGraph graph;
  private final Stages stages;
  private final Itineraries itineraries;
  private final Walking walking;
  private final boolean canWalk;
  private final boolean hasCommonLines;

  /** The stops and open zones. */
  private final NearbySpots stops;

  TripPlanner(
      Network network, List<Hop> hops, Gazetteer places, Stages stages, Itineraries itineraries) {
    this.itineraries = itineraries;
    graph = new TripGraph(network.graph(), hops);
    this.stages = stages;
    hasCommonLines = network.hasCommonLines();
    walking = new Walking(network.scenario().getStudy());
    canWalk = places.canWalk();
    stops =
        new NearbySpots(
            hops.stream()
                .filter(hop -> hop.kind() == Arc.Kind.TRANSIT || hop.kind() == Arc.Kind.ACCESS)
                .flatMap(hop -> Stream.of(hop.tail(), hop.head()))
                .map(node -> network.nodeIds().get(node))
                .map(places::station)
                .distinct()
                .toList());
  }

  TripGraph graph() {
    return graph;
  }

  Ways<Integer> ways(Strategy<Integer> strategy) {
    return new Ways<>(strategy, stages, itineraries);
  }

  Optional<Best> best(List<Spot> origins, List<Spot> destinations) {
    Spot origin = origins.get(0);
    Spot destination = destinations.get(0);
    Optional<Found> found = graph.search(accesses(origins), accesses(destinations));
    double onFoot = wholeWalkCost(origin, destination);
    if (walks(onFoot, found.map(Found::cost).orElse(Double.POSITIVE_INFINITY))) {
      List<Itinerary> walk = List.of(Itinerary.newBuilder().setShare(1).build());
      return Optional.of(
          new Best(new Offer(origin, destination, walk, Optional.empty(), ""), onFoot));
    }
    return found.map(way -> new Best(offer(way), way.cost()));
  }

  static boolean walks(double wholeWalkCost, double otherCost) {
    return Double.isFinite(wholeWalkCost) && wholeWalkCost <= otherCost * (1 + 1e-9);
  }

  /**
   * Infinite but by an import's rule: a trip off the stops that is no longer than the walks to and
   * from a line.
   */
  double wholeWalkCost(Spot origin, Spot destination) {
    double km = origin.km(destination);
    return canWalk
            && (isOffStops(origin) || isOffStops(destination))
            && km <= 2 * walking.accessKm()
        ? walkCost(km)
        : Double.POSITIVE_INFINITY;
  }

  private boolean isOffStops(Spot spot) {
    return !spot.isNode() || (spot.point().getNoThrough() && walking.study().hasAccessDistance());
  }

  private double walkCost(double km) {
    return walking.cost(walking.minutes(km));
  }

  List<Access> accesses(List<Spot> spots) {
    List<Access> accesses = new ArrayList<>();
    for (Spot spot : spots) {
      if (spot.isNode()) {
        accesses.add(new Access(spot, spot, 0));
      } else {
        stops
            .within(spot, walking.accessKm())
            .forEach(stop -> accesses.add(new Access(spot, stop.spot(), walkCost(stop.km()))));
      }
    }
    return accesses;
  }

  private Offer offer(Found found) {
    Ways<Integer> ways = ways(found.strategy());
    List<Ways.Way<Integer>> likeliest = ways.from(found.node());
    return new Offer(
        found.start().spot(),
        found.end(likeliest.get(0).end()).spot(),
        likeliest.stream().map(Ways.Way::itinerary).toList(),
        hasCommonLines ? Optional.of(ways.expected(found.node())) : Optional.empty(),
        "");
  }

  /** For a trip that has no {@link #best} way. */
  NoPath whyNone(List<Spot> origins, List<Spot> destinations) {
    if (accesses(origins).stream().noneMatch(graph::canLeave)) {
      return noPath(
          NoPathReason.NO_PATH_REASON_ORIGIN_NOT_SERVED,
          notServed(origins.get(0), "leaves", "origin"));
    } else if (accesses(destinations).stream().noneMatch(graph::canReach)) {
      return noPath(
          NoPathReason.NO_PATH_REASON_DESTINATION_NOT_SERVED,
          notServed(destinations.get(0), "reaches", "destination"));
    }
    return noPath(
        NoPathReason.NO_PATH_REASON_NOT_CONNECTED,
        "No walks and services of the plan lead from the origin to the destination.");
  }

  private String notServed(Spot spot, String verb, String end) {
    String lead =
        spot.isNode()
            ? "No service of the plan " + verb + " " + spot.label() + "."
            : "No service of the plan %s a stop within %s km of the %s."
                .formatted(verb, amount(walking.accessKm()), end);
    if (!spot.isLocated()) {
      return lead;
    }
    Spot swapped = Spot.at(spot.point().getY(), spot.point().getX()).in(spot.period());
    if (!spot.isNode() && !accesses(List.of(swapped)).isEmpty()) {
      return lead + " Longitude and latitude seem swapped: give lon,lat.";
    }
    return stops.all().stream()
        .filter(stop -> !stop.equals(spot) && stop.period().equals(spot.period()))
        .min(Comparator.comparingDouble(spot::km))
        .map(
            stop ->
                "%s The nearest stop with service is %s, %s km away."
                    .formatted(lead, stop.label(), amount(spot.km(stop))))
        .orElse(lead);
  }

  static NoPath noPath(NoPathReason reason, String message) {
    return NoPath.newBuilder().setReason(reason).setMessage(message).build();
  }
}

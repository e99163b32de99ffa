package io.maas.orchestrator.quote;

import static io.maas.model.text.Numbers.amount;

import io.maas.model.Arc;
import io.maas.model.GreatCircle;
import io.maas.model.Network;
import io.maas.model.Walking;
import io.maas.model.text.Labels;
import io.maas.orchestrator.quote.TripGraph.Access;
import io.maas.orchestrator.quote.TripGraph.Found;
import io.maas.v1.Itinerary;
import io.maas.v1.Leg;
import io.maas.v1.NoPath;
import io.maas.v1.NoPathReason;
import io.maas.v1.Stage;
import io.maas.v1.TripQuote;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Quotes one more traveler the best way on the services that run. See docs/plans.md. */
final class TripPlanner {
  private final TripGraph graph;
  private final Stages stages;
  private final Itineraries itineraries;
  private final Walking walking;
  private final boolean canWalk;

  /** The stops and open zones that have coordinates. */
  private final List<Spot> stops;

  TripPlanner(Network network, List<Hop> hops, Gazetteer places, Itineraries itineraries) {
    this.itineraries = itineraries;
    graph = new TripGraph(network.graph(), hops);
    stages = new Stages(network.scenario());
    walking = new Walking(network.scenario().getStudy());
    canWalk = places.canWalk();
    Labels labels = new Labels(network.scenario());
    stops =
        hops.stream()
            .filter(hop -> hop.kind() == Arc.Kind.TRANSIT || hop.kind() == Arc.Kind.ACCESS)
            .flatMap(hop -> Stream.of(hop.tail(), hop.head()))
            .map(node -> labels.station(network.nodeIds().get(node)))
            .distinct()
            .map(places::node)
            .filter(Spot::isLocated)
            .toList();
  }

  int arcCount() {
    return graph.arcCount();
  }

  TripQuote quote(List<Spot> origins, List<Spot> destinations) {
    Spot origin = origins.get(0);
    Spot destination = destinations.get(0);
    if (origins.stream().anyMatch(destinations::contains)) {
      return refusal(
          origin,
          destination,
          NoPathReason.NO_PATH_REASON_SAME_PLACE,
          "The origin is the destination.");
    }
    List<Access> starts = accesses(origins);
    List<Access> ends = accesses(destinations);
    Optional<Found> found = graph.search(starts, ends);
    double km = origin.km(destination);
    if (mayWalkWhole(origin, destination)
        && found.map(way -> walkCost(km) <= way.cost() * (1 + 1e-9)).orElse(true)) {
      Stage.Builder walk = Stage.newBuilder();
      Stream.of(origin, destination)
          .filter(Spot::isNode)
          .forEach(spot -> walk.addNodes(spot.point().getId()));
      walk.setFromName(origin.name()).setToName(destination.name()).setMinutes(walking.minutes(km));
      return offer(
          origin, destination, Itinerary.newBuilder().addStages(walk).setTravelCost(walkCost(km)));
    }
    return found
        .map(way -> offer(way.start().spot(), way.end().spot(), itinerary(way)))
        .orElseGet(() -> noPath(origin, destination, starts, ends));
  }

  /** An import's rule: a trip off the stops that is no longer than the walks to and from a line. */
  private boolean mayWalkWhole(Spot origin, Spot destination) {
    boolean offStops =
        Stream.of(origin, destination)
            .anyMatch(
                spot ->
                    !spot.isNode()
                        || (spot.point().getNoThrough() && walking.study().hasAccessDistance()));
    return canWalk && offStops && origin.km(destination) <= 2 * walking.accessKm();
  }

  private double walkCost(double km) {
    return walking.cost(walking.minutes(km));
  }

  private List<Access> accesses(List<Spot> spots) {
    double reach = walking.accessKm();
    double degrees = Math.toDegrees(reach / GreatCircle.RADIUS_KM);
    List<Access> accesses = new ArrayList<>();
    for (Spot spot : spots) {
      if (spot.isNode()) {
        accesses.add(new Access(spot, spot, 0));
        continue;
      }
      for (Spot stop : stops) {
        // Latitudes rule out most stops without trigonometry.
        if (Math.abs(stop.point().getY() - spot.point().getY()) <= degrees
            && spot.km(stop) <= reach) {
          accesses.add(new Access(spot, stop, walkCost(spot.km(stop))));
        }
      }
    }
    return accesses;
  }

  private Itinerary.Builder itinerary(Found way) {
    List<Stage.Builder> parts = new ArrayList<>();
    stages.of(legs(way.hops())).forEach(stage -> parts.add(stage.toBuilder()));
    if (way.start().isOnFoot()) {
      if (parts.isEmpty() || !parts.get(0).getOperator().isEmpty()) {
        parts.add(0, walkAt(way.start().stop()));
      }
      Stage.Builder first = parts.get(0);
      first.setFromName(way.start().spot().name()).setMinutes(minutes(way.start()));
    }
    if (way.end().isOnFoot()) {
      if (parts.isEmpty() || !parts.get(parts.size() - 1).getOperator().isEmpty()) {
        parts.add(walkAt(way.end().stop()));
      }
      Stage.Builder last = parts.get(parts.size() - 1);
      last.setToName(way.end().spot().name()).setMinutes(last.getMinutes() + minutes(way.end()));
    }
    Itinerary.Builder itinerary =
        Itinerary.newBuilder().setTravelCost(way.start().cost() + way.end().cost());
    parts.forEach(itinerary::addStages);
    return itinerary;
  }

  private double minutes(Access access) {
    return walking.minutes(access.spot().km(access.stop()));
  }

  private static Stage.Builder walkAt(Spot stop) {
    String name = stop.point().getName();
    return Stage.newBuilder().addNodes(stop.point().getId()).setFromName(name).setToName(name);
  }

  private static List<Leg> legs(List<Hop> hops) {
    List<Leg> legs = new ArrayList<>();
    Leg.Builder ride = Leg.newBuilder();
    for (Hop hop : hops) {
      List<String> key = hop.key();
      switch (hop.kind()) {
        case WALK, TRANSIT -> legs.add(Leg.newBuilder().setLink(key.get(0)).build());
        case ACCESS, RIDE -> ride.setOperator(key.get(0)).addZones(key.get(2));
        case EGRESS -> {
          legs.add(ride.build());
          ride.clear();
        }
      }
    }
    return legs;
  }

  private TripQuote offer(Spot origin, Spot destination, Itinerary.Builder itinerary) {
    itineraries.measure(itinerary);
    return between(origin, destination)
        .setItinerary(itinerary.setSettlement(itineraries.settle(itinerary.getStagesList())))
        .addAllNotes(itineraries.notes(itinerary.getStagesList()))
        .build();
  }

  private TripQuote noPath(Spot origin, Spot destination, List<Access> starts, List<Access> ends) {
    if (starts.stream().noneMatch(graph::canLeave)) {
      return refusal(
          origin,
          destination,
          NoPathReason.NO_PATH_REASON_ORIGIN_NOT_SERVED,
          notServed(origin, "leaves", "origin"));
    } else if (ends.stream().noneMatch(graph::canReach)) {
      return refusal(
          origin,
          destination,
          NoPathReason.NO_PATH_REASON_DESTINATION_NOT_SERVED,
          notServed(destination, "reaches", "destination"));
    }
    return refusal(
        origin,
        destination,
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
    Spot swapped = Spot.at(spot.point().getY(), spot.point().getX());
    if (!spot.isNode() && !accesses(List.of(swapped)).isEmpty()) {
      return lead + " Longitude and latitude seem swapped: give lon,lat.";
    }
    return stops.stream()
        .filter(stop -> !stop.equals(spot))
        .min(Comparator.comparingDouble(spot::km))
        .map(
            stop ->
                "%s The nearest stop with service is %s, %s km away."
                    .formatted(lead, stop.label(), amount(spot.km(stop))))
        .orElse(lead);
  }

  private static TripQuote refusal(
      Spot origin, Spot destination, NoPathReason reason, String message) {
    return between(origin, destination)
        .setNoPath(NoPath.newBuilder().setReason(reason).setMessage(message))
        .build();
  }

  private static TripQuote.Builder between(Spot origin, Spot destination) {
    return TripQuote.newBuilder()
        .setOrigin(origin.toMessage())
        .setDestination(destination.toMessage())
        .setOutsideMatching(true);
  }
}

package io.maas.orchestrator.quote;

import static io.maas.model.text.Numbers.amount;

import io.maas.model.Arc;
import io.maas.model.GreatCircle;
import io.maas.model.Network;
import io.maas.model.Walking;
import io.maas.model.text.Labels;
import io.maas.orchestrator.quote.TripGraph.Access;
import io.maas.orchestrator.quote.TripGraph.Found;
import io.maas.v1.Expectation;
import io.maas.v1.Itinerary;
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
  private final boolean hasCommonLines;

  /** The stops and open zones that have coordinates. */
  private final List<Spot> stops;

  TripPlanner(
      Network network, List<Hop> hops, Gazetteer places, Stages stages, Itineraries itineraries) {
    this.itineraries = itineraries;
    graph = new TripGraph(network.graph(), hops);
    this.stages = stages;
    hasCommonLines = network.hasCommonLines();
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
      Itinerary.Builder whole =
          Itinerary.newBuilder().addStages(walk).setTravelCost(walkCost(km)).setShare(1);
      itineraries.measure(whole);
      return between(origin, destination).setItinerary(settled(whole)).build();
    }
    return found.map(this::offer).orElseGet(() -> noPath(origin, destination, starts, ends));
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

  /** With the walks from and to coordinates. */
  private Itinerary itinerary(Access start, Itinerary way, Access end) {
    Itinerary.Builder whole =
        way.toBuilder().setTravelCost(start.cost() + way.getTravelCost() + end.cost());
    if (start.isOnFoot()) {
      if (whole.getStagesCount() == 0 || !whole.getStages(0).getOperator().isEmpty()) {
        whole.addStages(0, walkAt(start.stop()));
      }
      lengthen(whole, whole.getStagesBuilder(0).setFromName(start.spot().name()), start);
    }
    if (end.isOnFoot()) {
      if (whole.getStagesCount() == 0
          || !whole.getStages(whole.getStagesCount() - 1).getOperator().isEmpty()) {
        whole.addStages(walkAt(end.stop()));
      }
      lengthen(
          whole,
          whole.getStagesBuilder(whole.getStagesCount() - 1).setToName(end.spot().name()),
          end);
    }
    return settled(whole);
  }

  private void lengthen(Itinerary.Builder whole, Stage.Builder walk, Access access) {
    walk.setMinutes(walk.getMinutes() + minutes(access)).setWaitMinutes(0);
    whole.setMinutes(whole.getMinutes() + minutes(access));
  }

  private Itinerary settled(Itinerary.Builder way) {
    return way.setSettlement(itineraries.settle(way.getStagesList())).build();
  }

  private double minutes(Access access) {
    return access.isOnFoot() ? walking.minutes(access.spot().km(access.stop())) : 0;
  }

  private static Stage.Builder walkAt(Spot stop) {
    String name = stop.point().getName();
    return Stage.newBuilder().addNodes(stop.point().getId()).setFromName(name).setToName(name);
  }

  private TripQuote offer(Found found) {
    Ways<Integer> ways = new Ways<>(found.strategy(), stages, itineraries);
    List<Ways.Way<Integer>> likeliest = ways.from(found.node());
    List<Itinerary> told =
        likeliest.stream()
            .map(way -> itinerary(found.start(), way.itinerary(), found.end(way.end())))
            .toList();
    TripQuote.Builder quote =
        between(found.start().spot(), found.end(likeliest.get(0).end()).spot())
            .setItinerary(told.get(0))
            .addAllOtherItineraries(told.subList(1, told.size()))
            .addAllNotes(
                told.stream()
                    .flatMap(way -> itineraries.notes(way.getStagesList()).stream())
                    .distinct()
                    .toList());
    if (hasCommonLines) {
      // Every way has the first walk too, so it is counted with the last.
      Expectation.Builder mean =
          ways
              .expected(
                  found.node(),
                  last ->
                      Expectation.newBuilder()
                          .setMinutes(minutes(found.start()) + minutes(found.end(last)))
                          .setTravelCost(found.start().cost() + found.end(last).cost())
                          .build())
              .toBuilder();
      quote.setExpected(told.get(0).hasMinutes() ? mean : mean.clearMinutes());
    }
    return quote.build();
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

package io.maas.orchestrator.quote;

import io.maas.model.Walking;
import io.maas.v1.Itinerary;
import io.maas.v1.Stage;
import java.util.stream.Stream;

/**
 * Leads a way from and to the points where a traveler is. Such a walk is a straight line to the
 * stop, plus whatever detour the way's own walk there makes.
 */
final class EndWalks {
  private static final Stage NO_WALK = Stage.getDefaultInstance();

  private final Walking walking;
  private final Gazetteer places;

  EndWalks(Walking walking, Gazetteer places) {
    this.walking = walking;
    this.places = places;
  }

  /** A way without stages is walked whole. */
  Itinerary joined(Spot origin, Itinerary way, Spot destination) {
    Itinerary.Builder whole = way.toBuilder();
    if (way.getStagesCount() == 0) {
      Stage.Builder walk = whole.addStagesBuilder();
      Stream.of(origin, destination)
          .filter(Spot::isNode)
          .forEach(spot -> walk.addNodes(spot.point().getId()));
      walk.setFromName(origin.name()).setToName(destination.name());
      lengthen(whole, walk, straight(origin, destination));
      return whole.build();
    }
    if (!origin.isNode()) {
      Stage first = way.getStages(0);
      Stage.Builder walk =
          isWalk(first)
              ? whole.getStagesBuilder(0)
              : whole
                  .addStagesBuilder(0)
                  .addNodes(first.getNodes(0))
                  .setToName(first.getFromName());
      lengthen(whole, walk.setFromName(origin.name()), addedAtStart(origin, way, destination));
    }
    if (!destination.isNode()) {
      Stage last = way.getStages(way.getStagesCount() - 1);
      Stage.Builder walk =
          isWalk(last)
              ? whole.getStagesBuilder(whole.getStagesCount() - 1)
              : whole.addStagesBuilder().addNodes(lastNode(last)).setFromName(last.getToName());
      lengthen(whole, walk.setToName(destination.name()), addedAtEnd(origin, way, destination));
    }
    return whole.build();
  }

  /** What {@link #joined} adds to the travel cost of a way that has stages. */
  double addedCost(Spot origin, Itinerary way, Spot destination) {
    return walking.cost(
        (origin.isNode() ? 0 : addedAtStart(origin, way, destination))
            + (destination.isNode() ? 0 : addedAtEnd(origin, way, destination)));
  }

  private double addedAtStart(Spot origin, Itinerary way, Spot destination) {
    Stage first = way.getStages(0);
    Spot start = places.station(first.getNodes(0));
    if (!isWalk(first)) {
      return added(origin, start, boarding(first), NO_WALK);
    }
    return added(
        origin, start, way.getStagesCount() == 1 ? destination : boarding(way.getStages(1)), first);
  }

  private double addedAtEnd(Spot origin, Itinerary way, Spot destination) {
    int count = way.getStagesCount();
    Stage last = way.getStages(count - 1);
    Spot end = places.station(lastNode(last));
    if (!isWalk(last)) {
      return added(destination, end, alighting(last), NO_WALK);
    } else if (count > 1) {
      return added(destination, end, alighting(way.getStages(count - 2)), last);
    }
    // A lone walk from a point has been led all the way already.
    return origin.isNode() ? added(destination, end, origin, last) : 0;
  }

  /** For a walk between the point and the stop, in place of one from the way's own end. */
  private double added(Spot point, Spot end, Spot stop, Stage walk) {
    double own =
        walk.getNodesCount() == 0
            ? 0
            : straight(places.station(walk.getNodes(0)), places.station(lastNode(walk)));
    return stop.isLocated() && Double.isFinite(own)
        ? straight(point, stop) - Math.min(own, walk.getMinutes())
        : straight(point, end);
  }

  private Spot boarding(Stage ride) {
    return ride.hasFromStop() ? Spot.at(ride.getFromStop()) : places.station(ride.getNodes(0));
  }

  private Spot alighting(Stage ride) {
    return ride.hasToStop() ? Spot.at(ride.getToStop()) : places.station(lastNode(ride));
  }

  private double straight(Spot from, Spot to) {
    return walking.minutes(from.km(to));
  }

  private void lengthen(Itinerary.Builder whole, Stage.Builder walk, double minutes) {
    walk.setMinutes(walk.getMinutes() + minutes).setWaitMinutes(0);
    whole
        .setMinutes(whole.getMinutes() + minutes)
        .setTravelCost(whole.getTravelCost() + walking.cost(minutes));
  }

  private static boolean isWalk(Stage stage) {
    return stage.getOperator().isEmpty();
  }

  private static String lastNode(Stage stage) {
    return stage.getNodes(stage.getNodesCount() - 1);
  }
}

package io.maas.orchestrator.quote;

import io.maas.model.GreatCircle;
import io.maas.model.text.Labels;
import io.maas.v1.FeedCall;
import io.maas.v1.FeedPattern;
import io.maas.v1.Node;
import io.maas.v1.Place;
import io.maas.v1.Scenario;
import io.maas.v1.TransitLink;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * The feed's own stop behind each node on board. A station may stand for several stops, and a line
 * calls at the one of its own that is nearest. Both lists of calls are in order, which tells the
 * two sides of a street apart where a line passes twice.
 */
final class FeedStops {
  /** In km: a stop where one may not get on, or off, loses to the others of its station. */
  private static final double FORBIDDEN = 0.5;

  private final Map<String, Place> boarding = new HashMap<>();
  private final Map<String, Place> alighting = new HashMap<>();

  FeedStops(Scenario scenario, Labels labels) {
    Map<String, Place> stops = new HashMap<>();
    scenario
        .getTimetable()
        .getStopsList()
        .forEach(
            stop ->
                stops.put(
                    stop.getId(),
                    Place.newBuilder()
                        .setStop(stop.getId())
                        .setName(stop.getName())
                        .setLongitude(stop.getX())
                        .setLatitude(stop.getY())
                        .build()));
    Map<String, Node> nodes = new HashMap<>();
    scenario.getNodesList().forEach(node -> nodes.put(node.getId(), node));
    Map<String, List<String>> onBoard = onBoard(scenario);
    for (FeedPattern pattern : scenario.getTimetable().getPatternsList()) {
      List<String> ids = onBoard.getOrDefault(pattern.getId(), List.of());
      List<Node> stations =
          ids.stream()
              .map(id -> nodes.getOrDefault(labels.station(id), Node.getDefaultInstance()))
              .toList();
      List<FeedCall> calls =
          pattern.getCallsList().stream()
              .filter(call -> stops.containsKey(call.getStop()))
              .toList();
      if (calls.isEmpty() || ids.isEmpty() || !stations.stream().allMatch(GreatCircle::holds)) {
        continue;
      }
      List<Place> places =
          calls.stream().map(call -> Objects.requireNonNull(stops.get(call.getStop()))).toList();
      double[][] km = distances(stations, places);
      int[] on = aligned(km, calls, FeedCall::getNoPickup);
      int[] off = aligned(km, calls, FeedCall::getNoDropOff);
      for (int i = 0; i < ids.size(); i++) {
        boarding.put(ids.get(i), places.get(on[i]));
        alighting.put(ids.get(i), places.get(off[i]));
      }
    }
  }

  /** By pattern, in the order of its rides. */
  private static Map<String, List<String>> onBoard(Scenario scenario) {
    Map<String, List<String>> nodes = new HashMap<>();
    for (TransitLink link : scenario.getTransitLinksList()) {
      if (link.hasPattern() && !link.getBoarding()) {
        nodes
            .computeIfAbsent(link.getPattern(), id -> new ArrayList<>(List.of(link.getFromNode())))
            .add(link.getToNode());
      }
    }
    return nodes;
  }

  private static double[][] distances(List<Node> stations, List<Place> stops) {
    List<Node> points = stops.stream().map(stop -> Spot.at(stop).point()).toList();
    return stations.stream()
        .map(station -> points.stream().mapToDouble(at -> GreatCircle.km(station, at)).toArray())
        .toArray(double[][]::new);
  }

  /** A call for each station, never going back, with the least sum of distances. */
  private static int[] aligned(double[][] km, List<FeedCall> calls, Predicate<FeedCall> forbids) {
    // least[i][j]: the least sum for the stations from i on, with the calls from j on.
    double[][] least = new double[km.length + 1][calls.size() + 1];
    for (int i = km.length - 1; i >= 0; i--) {
      least[i][calls.size()] = Double.POSITIVE_INFINITY;
      for (int j = calls.size() - 1; j >= 0; j--) {
        double here = km[i][j] + (forbids.test(calls.get(j)) ? FORBIDDEN : 0);
        least[i][j] = Math.min(here + least[i + 1][j], least[i][j + 1]);
      }
    }
    int[] chosen = new int[km.length];
    for (int i = 0, j = 0; i < km.length; i++) {
      while (least[i][j] == least[i][j + 1]) {
        j++;
      }
      chosen[i] = j;
    }
    return chosen;
  }

  /** Where one gets on to pass these nodes. */
  Optional<Place> boarding(List<String> nodes) {
    return nodes.stream().map(boarding::get).filter(Objects::nonNull).findFirst();
  }

  /** Where one gets off after them. */
  Optional<Place> alighting(List<String> nodes) {
    for (int i = nodes.size() - 1; i >= 0; i--) {
      Place stop = alighting.get(nodes.get(i));
      if (stop != null) {
        return Optional.of(stop);
      }
    }
    return Optional.empty();
  }
}

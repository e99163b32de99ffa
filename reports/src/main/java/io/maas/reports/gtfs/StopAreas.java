package io.maas.reports.gtfs;

import static java.util.Comparator.comparingDouble;

import io.maas.model.GreatCircle;
import io.maas.model.Periods;
import io.maas.model.text.Labels;
import io.maas.v1.FeedStop;
import io.maas.v1.Node;
import io.maas.v1.Scenario;
import io.maas.v1.WalkLink;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** The stops of a feed that each station of the plan stands for. */
final class StopAreas {
  private final Map<String, Node> nodes = new HashMap<>();
  private final Map<String, List<String>> stopsByStation = new HashMap<>();
  private final Map<String, Set<String>> walks = new HashMap<>();

  /** As in the import, a stop belongs to the nearest station: here, of those of its routes. */
  StopAreas(Scenario scenario, List<Run> runs, List<RouteFares> routes) {
    Periods periods = new Periods(scenario.getStudy());
    scenario.getNodesList().forEach(node -> nodes.put(periods.plain(node.getId()), node));
    Labels labels = new Labels(scenario);
    for (WalkLink walk : scenario.getWalkLinksList()) {
      walks
          .computeIfAbsent(periods.plain(labels.station(walk.getFromNode())), id -> new TreeSet<>())
          .add(periods.plain(labels.station(walk.getToNode())));
    }
    Map<String, Set<String>> stationsOfRoute = new HashMap<>();
    for (RouteFares fares : routes) {
      Set<String> stations = stationsOfRoute.computeIfAbsent(fares.route, id -> new TreeSet<>());
      fares.rides.keySet().forEach(ends -> stations.addAll(List.of(ends.from(), ends.to())));
    }
    Map<String, Set<String>> routesOfStop = new TreeMap<>();
    for (Run run : runs) {
      run.calls()
          .forEach(
              call ->
                  routesOfStop
                      .computeIfAbsent(call.getStop(), id -> new TreeSet<>())
                      .add(run.signs().getRoute()));
    }
    for (FeedStop stop : scenario.getTimetable().getStopsList()) {
      routesOfStop.getOrDefault(stop.getId(), Set.of()).stream()
          .flatMap(route -> stationsOfRoute.getOrDefault(route, Set.of()).stream())
          .min(comparingDouble(station -> km(stop, station)))
          .ifPresent(
              station ->
                  stopsByStation
                      .computeIfAbsent(station, id -> new ArrayList<>())
                      .add(stop.getId()));
    }
  }

  List<String> stopsOf(String station) {
    return stopsByStation.getOrDefault(station, List.of());
  }

  /** The station, and what is one walk from it. */
  Set<String> around(String station) {
    Set<String> near = new TreeSet<>(walks.getOrDefault(station, Set.of()));
    near.add(station);
    return near;
  }

  String name(String station) {
    return node(station).getName();
  }

  private double km(FeedStop stop, String station) {
    if (station.equals(stop.getId()) || station.equals(stop.getParent())) {
      return -1;
    }
    return GreatCircle.km(
        Node.newBuilder().setX(stop.getX()).setY(stop.getY()).build(), node(station));
  }

  private Node node(String station) {
    return nodes.getOrDefault(station, Node.getDefaultInstance());
  }
}

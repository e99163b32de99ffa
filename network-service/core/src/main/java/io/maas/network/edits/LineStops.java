package io.maas.network.edits;

import static io.maas.network.input.Problem.quote;
import static java.util.Comparator.comparingDouble;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import io.maas.model.GreatCircle;
import io.maas.model.Walking;
import io.maas.network.Aliases;
import io.maas.network.input.NameIndex;
import io.maas.network.input.NameIndex.Meaning;
import io.maas.network.input.Problem;
import io.maas.network.input.Problem.Kind;
import io.maas.network.lines.StationSides;
import io.maas.v1.AddLine;
import io.maas.v1.FeedStop;
import io.maas.v1.Node;
import io.maas.v1.Scenario;
import io.maas.v1.Study;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/** Finds the stops that a new line names, and joins them to the places around them. */
final class LineStops {
  // For a study that does not say; an import has the same default.
  private static final double TRANSFER_KM = 0.3;

  private final AddLine edit;
  private final Step step;
  private final Scenario before;
  private final Map<String, String> sides;
  private final NameIndex stopNames;
  private final Map<String, Node> nodes = new LinkedHashMap<>();

  /** Where lines are boarded now. */
  private final Set<String> stations = new TreeSet<>();

  LineStops(AddLine edit, Step step) {
    this.edit = edit;
    this.step = step;
    before = step.before();
    sides = StationSides.of(before);
    stopNames = new Aliases(before).stops();
    OperatorEdits.nodesOf(before).forEach(id -> nodes.put(id, Node.newBuilder().setId(id).build()));
    before.getNodesList().forEach(node -> nodes.put(node.getId(), node));
    before.getNodesList().stream()
        .filter(Node::hasStation)
        .forEach(node -> stations.add(node.getStation()));
    for (int i = 0; i < edit.getNewStopsCount(); i++) {
      Node stop = edit.getNewStops(i);
      String field = "new_stops[" + i + "]";
      if (nodes.putIfAbsent(stop.getId(), stop) != null) {
        step.report(
            Kind.REPEATED,
            field + ".id",
            "There is a node " + quote(stop.getId()) + " already.",
            "Choose another id.");
      } else if (!GreatCircle.holds(stop)) {
        step.report(
            Kind.MISSING,
            field,
            "The stop has no place.",
            "Give x and y as longitude and latitude.");
      }
    }
  }

  boolean isOnStreet(String node) {
    return !nodes.getOrDefault(whole(node), Node.getDefaultInstance()).hasStation();
  }

  private String whole(String node) {
    return sides.getOrDefault(node, node);
  }

  /** Where the scenario's walks do not chain, those to the new line must not either. */
  void partStations(Scenario.Builder scenario) {
    if (!sides.isEmpty()) {
      Set<String> fleetZones = new HashSet<>();
      before
          .getOnDemandOperatorsList()
          .forEach(fleet -> fleet.getZonesList().forEach(zone -> fleetZones.add(zone.getNode())));
      StationSides.part(scenario, ends(), fleetZones);
    }
  }

  private Set<String> ends() {
    Set<String> ends = new TreeSet<>();
    before
        .getGroupsList()
        .forEach(group -> ends.addAll(List.of(group.getOrigin(), group.getDestination())));
    return ends;
  }

  /** The node at which the line calls for each of its stops. Those that are unknown are errors. */
  List<Node> find(String list) {
    List<Node> found = new ArrayList<>();
    for (int i = 0; i < edit.getStopsCount(); i++) {
      String name = edit.getStops(i);
      String field = list + "[" + i + "]";
      List<Node> matches = matches(name);
      if (matches.isEmpty()) {
        List<String> known =
            nodes.values().stream()
                .filter(node -> !node.hasStation())
                .flatMap(node -> Stream.of(node.getId(), node.getName()))
                .filter(other -> !other.equals(name))
                .toList();
        step.requireKnown(field, "stop", name, known);
      } else if (matches.size() > 1) {
        String ids = matches.stream().map(node -> quote(node.getId())).collect(joining(", "));
        step.report(
            Kind.CONFLICT,
            field,
            "Several stops are called " + quote(name) + ".",
            "Give one of " + ids + ".");
      } else if (!found.isEmpty() && found.get(found.size() - 1).equals(matches.get(0))) {
        step.report(
            Kind.REPEATED,
            field,
            quote(name) + " is the same station as the stop before it.",
            "Leave it out.");
      } else {
        found.add(matches.get(0));
      }
    }
    return found;
  }

  /**
   * A feed's stop stands for the nearest station, since it may be a platform or have been merged.
   */
  private List<Node> matches(String name) {
    if (stations.contains(name)
        || edit.getNewStopsList().stream().anyMatch(stop -> stop.getId().equals(name))) {
      return Stream.ofNullable(nodes.get(name)).toList();
    }
    List<FeedStop> stops = before.getTimetable().getStopsList();
    List<FeedStop> byId = stops.stream().filter(stop -> stop.getId().equals(name)).toList();
    if (byId.isEmpty() && nodes.containsKey(name)) {
      return List.of(nodes.get(name));
    }
    List<Node> named =
        Stream.concat(
                stations.stream().map(nodes::get).filter(Objects::nonNull),
                edit.getNewStopsList().stream())
            .filter(
                node -> byId.isEmpty() && node.hasName() && node.getName().equalsIgnoreCase(name))
            .toList();
    if (!named.isEmpty()) {
      return named;
    }
    Set<String> meant = stopNames.meanings(name).stream().map(Meaning::id).collect(toSet());
    return (byId.isEmpty()
            ? stops.stream().filter(stop -> meant.contains(stop.getId()))
            : byId.stream())
        .flatMap(stop -> stationOf(stop).stream())
        .distinct()
        .toList();
  }

  private Optional<Node> stationOf(FeedStop stop) {
    Node place = Node.newBuilder().setX(stop.getX()).setY(stop.getY()).build();
    return stations.contains(stop.getParent())
        ? Optional.ofNullable(nodes.get(stop.getParent()))
        : nearest(place, stations.stream().map(nodes::get).filter(Objects::nonNull).toList());
  }

  /**
   * From each trip end in reach to the line's nearest stop, and from new stops to their neighbors.
   */
  void addWalks(List<Node> stops, Scenario.Builder scenario) {
    Study study = before.getStudy();
    double access = new Walking(study).accessKm();
    double transfer = study.hasTransferDistance() ? study.getTransferDistance() : TRANSFER_KM;
    Set<List<String>> walks = new HashSet<>();
    before
        .getWalkLinksList()
        .forEach(walk -> walks.add(List.of(whole(walk.getFromNode()), whole(walk.getToNode()))));
    Set<String> ends = ends();
    ends.removeAll(stations);
    List<Node> passable =
        before.getNodesList().stream()
            .filter(node -> !node.hasStation() && GreatCircle.holds(node))
            .filter(node -> !node.getNoThrough() || stations.contains(node.getId()))
            .toList();
    for (Node end : before.getNodesList()) {
      if (ends.contains(end.getId()) && end.getNoThrough() && GreatCircle.holds(end)) {
        nearest(end, stops)
            .filter(stop -> GreatCircle.km(end, stop) <= access)
            .ifPresent(stop -> join(end, stop, walks, scenario));
      }
    }
    for (Node stop : edit.getNewStopsList()) {
      passable.stream()
          .filter(node -> stations.contains(node.getId()) && GreatCircle.km(stop, node) <= transfer)
          .forEach(node -> join(stop, node, walks, scenario));
      nearest(stop, passable)
          .filter(node -> GreatCircle.km(stop, node) <= access)
          .ifPresent(node -> join(stop, node, walks, scenario));
      if (walks.stream().noneMatch(walk -> walk.contains(stop.getId()))) {
        String complaint =
            "No trip end or other stop is within "
                + Problem.number(access)
                + " km of "
                + quote(stop.getId())
                + ".";
        step.report(
            Kind.NO_PATH,
            "new_stops",
            complaint,
            "Check that x is its longitude and y its latitude.");
      }
    }
  }

  private void join(Node one, Node other, Set<List<String>> walks, Scenario.Builder scenario) {
    Walking walking = new Walking(before.getStudy());
    double minutes = walking.minutes(GreatCircle.km(one, other));

    for (List<String> ends :
        List.of(List.of(one.getId(), other.getId()), List.of(other.getId(), one.getId()))) {
      if (!one.equals(other) && walks.add(ends)) {
        String id = edit.getId() + ":" + String.join(">", ends);
        scenario.addWalkLinks(walking.link(id, ends.get(0), ends.get(1), minutes));
      }
    }
  }

  private static Optional<Node> nearest(Node place, List<Node> candidates) {
    return candidates.stream()
        .filter(GreatCircle::holds)
        .min(comparingDouble(node -> GreatCircle.km(place, node)));
  }
}

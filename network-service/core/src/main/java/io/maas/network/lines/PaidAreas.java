package io.maas.network.lines;

import io.maas.v1.Node;
import io.maas.v1.ScenarioOrBuilder;
import io.maas.v1.TransitLink;
import io.maas.v1.WalkLink;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Where a ticket is still good after a ride. A station has such a node for each fare group with
 * cheaper transfers. Rides end there, and it leads to the group's transfer links, to the paid areas
 * within a walk, and out to the station.
 */
final class PaidAreas {
  private final Additions additions;
  private final Map<String, String> sides;

  /** By group, then by station. */
  private final Map<String, Map<String, String>> nodes = new LinkedHashMap<>();

  /** By each group that earns cheaper transfers, the stations that its riders can get to. */
  private final Map<String, Set<String>> reach = new HashMap<>();

  private final Set<String> added = new HashSet<>();

  /** A scenario does not name its fare groups, so the areas that it has go by their operator. */
  PaidAreas(ScenarioOrBuilder scenario, List<Line> lines, Additions additions) {
    this.additions = additions;
    sides = StationSides.of(scenario);
    findReach(lines, scenario.getWalkLinksList());
    Map<String, String> stations = new HashMap<>();
    scenario.getNodesList().stream()
        .filter(Node::hasStation)
        .forEach(node -> stations.put(node.getId(), node.getStation()));
    Map<String, String> operatorOnBoard = new HashMap<>();
    for (TransitLink link : scenario.getTransitLinksList()) {
      operatorOnBoard.put(link.getToNode(), link.getOperator());
      String area = whole(link.getFromNode());
      String station = stations.get(area);
      if (link.getBoarding() && station != null) {
        of(link.getOperator()).putIfAbsent(station, area);
      }
    }
    for (WalkLink walk : scenario.getWalkLinksList()) {
      String operator = operatorOnBoard.get(walk.getFromNode());
      String area = whole(walk.getToNode());
      String station = stations.get(area);
      if (operator != null && station != null && !operatorOnBoard.containsKey(area)) {
        of(operator).putIfAbsent(station, area);
      }
    }
  }

  private void findReach(List<Line> lines, List<WalkLink> walks) {
    List<Line.Pattern> patterns = lines.stream().flatMap(line -> line.patterns().stream()).toList();
    patterns.stream()
        .flatMap(pattern -> pattern.fare().stream())
        .flatMap(fare -> fare.transfers().keySet().stream())
        .forEach(group -> reach.putIfAbsent(group, new HashSet<>()));
    for (Line.Pattern pattern : patterns) {
      pattern
          .fare()
          .map(fare -> reach.get(fare.group()))
          .ifPresent(own -> pattern.calls().forEach(call -> own.add(call.station().getId())));
    }
    for (Set<String> stations : reach.values()) {
      stations.addAll(
          walks.stream()
              .filter(walk -> stations.contains(whole(walk.getFromNode())))
              .map(walk -> whole(walk.getToNode()))
              .toList());
    }
  }

  boolean earnsTransfers(String group) {
    return reach.containsKey(group);
  }

  boolean isReached(String station, String group) {
    return reach.getOrDefault(group, Set.of()).contains(station);
  }

  private String whole(String node) {
    return sides.getOrDefault(node, node);
  }

  private Map<String, String> of(String group) {
    return nodes.computeIfAbsent(group, first -> new HashMap<>());
  }

  String at(Node station, String group) {
    return of(group)
        .computeIfAbsent(
            station.getId(),
            first -> {
              String id = additions.nodeWithin(station, station.getId() + ":paid");
              additions.freeWalk(id + ":exit", id, station.getId());
              added.add(id);
              return id;
            });
  }

  /** Repeats each walk between two stations for their paid areas, if one of those is new. */
  void join(List<WalkLink> walks) {
    for (Map<String, String> areas : nodes.values()) {
      for (WalkLink walk : walks) {
        String from = areas.get(whole(walk.getFromNode()));
        String to = areas.get(whole(walk.getToNode()));
        if (from != null
            && to != null
            && !from.equals(to)
            && (added.contains(from) || added.contains(to))) {
          additions.walkLike(walk, from + ">" + to, from, to);
        }
      }
    }
  }
}

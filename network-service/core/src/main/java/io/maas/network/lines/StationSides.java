package io.maas.network.lines;

import static java.util.stream.Collectors.toMap;

import io.maas.v1.Node;
import io.maas.v1.Scenario;
import io.maas.v1.ScenarioOrBuilder;
import io.maas.v1.TransitLink;
import io.maas.v1.WalkLink;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;

/**
 * Keeps walks from chaining, at the price of one node for a station. Rides end at its side {@code
 * S:off}, which walks leave from. They lead to {@code S}, which only lines leave. A station where
 * trips start or end is then passed by no path, and is boarded at a side {@code S:on}.
 */
public final class StationSides {
  private final Scenario.Builder scenario;
  private final Map<String, Node> nodes = new LinkedHashMap<>();
  private final Set<String> stations = new HashSet<>();
  private final Set<String> onBoard = new HashSet<>();

  /** By the station or paid area that they belong to. */
  private final Map<String, String> arrivals = new HashMap<>();

  private final Map<String, String> departures = new HashMap<>();

  private StationSides(Scenario.Builder scenario) {
    this.scenario = scenario;
    scenario.getNodesList().forEach(node -> nodes.put(node.getId(), node));
    nodes.values().stream().filter(Node::hasStation).forEach(n -> stations.add(n.getStation()));
    for (TransitLink link : scenario.getTransitLinksList()) {
      if (node(link.getToNode()).hasStation()) {
        onBoard.add(link.getToNode());
      }
    }
    for (WalkLink walk : scenario.getWalkLinksList()) {
      if (node(walk.getFromNode()).hasSideOf()
          && node(walk.getToNode()).hasSideOf()
          && isWithinOne(walk)) {
        departures.put(whole(walk.getToNode()), walk.getToNode());
      }
    }
    for (Node node : nodes.values()) {
      if (node.hasSideOf() && !departure(node.getSideOf()).equals(node.getId())) {
        arrivals.put(node.getSideOf(), node.getId());
      }
    }
  }

  /** By the id of each side, the station or paid area that it is a side of. */
  public static Map<String, String> of(ScenarioOrBuilder scenario) {
    return scenario.getNodesList().stream()
        .filter(Node::hasSideOf)
        .collect(toMap(Node::getId, Node::getSideOf));
  }

  /**
   * Parts each station where one walk could follow another, and moves the links to their sides.
   * Doing it again changes only what was added since.
   *
   * @param ends where trips start or end
   * @param spared the stations to leave whole
   */
  public static void part(Scenario.Builder scenario, Set<String> ends, Set<String> spared) {
    StationSides sides = new StationSides(scenario);
    Set<String> passed = sides.passedOnFoot();
    passed.removeAll(spared);
    sides.arrivals.keySet().forEach(part -> passed.add(sides.station(part)));
    Additions additions = new Additions(scenario);
    for (Node node : sides.nodes.values()) {
      String id = node.getId();
      if (passed.contains(sides.station(id))
          && !node.hasSideOf()
          && !sides.onBoard.contains(id)
          && !sides.arrivals.containsKey(id)) {
        sides.addSides(node, ends.contains(id), additions);
      }
    }
    sides.moveLinks();
    scenario.mergeFrom(additions.build());
  }

  /** The stations with a walk in, and one out to somewhere else. */
  private Set<String> passedOnFoot() {
    Map<String, Set<String>> before = new HashMap<>();
    Map<String, Set<String>> after = new HashMap<>();
    for (WalkLink walk : scenario.getWalkLinksList()) {
      String from = station(walk.getFromNode());
      String to = station(walk.getToNode());
      if (!from.equals(to) && !onBoard.contains(walk.getFromNode())) {
        before.computeIfAbsent(to, first -> new HashSet<>()).add(from);
        after.computeIfAbsent(from, first -> new HashSet<>()).add(to);
      }
    }
    Set<String> passed = new HashSet<>();
    before.forEach(
        (station, in) -> {
          Set<String> out = after.getOrDefault(station, Set.of());
          if (stations.contains(station) && !out.isEmpty() && (in.size() > 1 || !in.equals(out))) {
            passed.add(station);
          }
        });
    return passed;
  }

  private void addSides(Node part, boolean isEnd, Additions additions) {
    String id = part.getId();
    String off = additions.side(part, id + ":off");
    arrivals.put(id, off);
    if (isEnd) {
      String on = additions.side(part, id + ":on");
      departures.put(id, on);
      additions.freeWalk(id + ":start", id, off);
      additions.freeWalk(id + ":end", on, id);
    }
    additions.freeWalk(id + ":stay", off, departure(id));
  }

  private void moveLinks() {
    for (int i = 0; i < scenario.getNodesCount(); i++) {
      if (departures.containsKey(scenario.getNodes(i).getId())) {
        scenario.setNodes(i, scenario.getNodes(i).toBuilder().setNoThrough(true));
      }
    }
    for (int i = 0; i < scenario.getWalkLinksCount(); i++) {
      if (!isWithinOne(scenario.getWalkLinks(i))) {
        scenario.setWalkLinks(i, moved(scenario.getWalkLinks(i)));
      }
    }
    for (int i = 0; i < scenario.getTransitLinksCount(); i++) {
      TransitLink link = scenario.getTransitLinks(i);
      if (link.getBoarding() && departures.containsKey(link.getFromNode())) {
        scenario.setTransitLinks(i, link.toBuilder().setFromNode(departure(link.getFromNode())));
      }
    }
  }

  /** Getting off and leaving a paid area are no walks, nor is a free step from a trip's end. */
  private WalkLink moved(WalkLink walk) {
    String from = whole(walk.getFromNode());
    String to = whole(walk.getToNode());
    boolean free = walk.getTravelCost() == 0;
    boolean starts = free && node(from).getNoThrough() && !stations.contains(from);
    boolean ends = free && node(to).getNoThrough() && !stations.contains(to);
    return walk.toBuilder()
        .setFromNode(ends ? departure(from) : arrival(from))
        .setToNode(starts || station(from).equals(station(to)) ? arrival(to) : departure(to))
        .build();
  }

  private boolean isWithinOne(WalkLink walk) {
    return whole(walk.getFromNode()).equals(whole(walk.getToNode()));
  }

  private String arrival(String part) {
    return arrivals.getOrDefault(part, part);
  }

  private String departure(String part) {
    return departures.getOrDefault(part, part);
  }

  private String whole(String id) {
    return node(id).hasSideOf() ? node(id).getSideOf() : id;
  }

  private String station(String id) {
    return node(id).hasStation() ? node(id).getStation() : id;
  }

  private Node node(String id) {
    return nodes.getOrDefault(id, Node.getDefaultInstance());
  }
}

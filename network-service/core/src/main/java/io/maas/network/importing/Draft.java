package io.maas.network.importing;

import io.maas.v1.Node;
import io.maas.v1.TransitLink;
import io.maas.v1.WalkLink;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/** The scenario so far. Sources add to it, and its trips become groups last. */
public final class Draft {
  /** Two nodes. */
  public record Pair(String origin, String destination) {}

  /** A one-way link that cars may use. It sets the cost of rides and of opting out. */
  public record Road(String from, String to, double km, double minutes) {}

  private final Map<String, Node> nodes = new LinkedHashMap<>();
  private final Map<String, Set<String>> zones = new LinkedHashMap<>();
  private final Set<String> places = new TreeSet<>();
  private final List<WalkLink> walkLinks = new ArrayList<>();
  private final List<TransitLink> transitLinks = new ArrayList<>();
  private final List<Road> roads = new ArrayList<>();
  private final Map<Pair, Double> trips = new LinkedHashMap<>();

  /** Adds a node, or replaces the one of its id. */
  public void putNode(Node node) {
    nodes.put(node.getId(), node);
  }

  public Optional<Node> node(String id) {
    return Optional.ofNullable(nodes.get(id));
  }

  public Collection<Node> nodes() {
    return Collections.unmodifiableCollection(nodes.values());
  }

  /** Adds a node in degrees that stands off the network, such as a zone's center. */
  public void putPlace(Node place) {
    putNode(place.toBuilder().setNoThrough(true).build());
    places.add(place.getId());
  }

  /** Takes out a place that no link touches yet. */
  public void removePlace(String id) {
    places.remove(id);
    nodes.remove(id);
  }

  /** Where trips start and end off the network. Each needs walks to it, and no path passes one. */
  public List<Node> places() {
    return places.stream().flatMap(id -> node(id).stream()).toList();
  }

  /** The ends of the roads that are placed in degrees. */
  public List<Node> roadNodes() {
    return roads.stream()
        .flatMap(road -> Stream.of(road.from(), road.to()))
        .distinct()
        .sorted()
        .filter(id -> !places.contains(id))
        .flatMap(id -> node(id).stream())
        .filter(Earth::holds)
        .toList();
  }

  /** Makes a zone stand for this node alone, as when it is merged into another. */
  public void moveZone(String zone, String node) {
    zones.remove(zone);
    addToZone(zone, node);
  }

  /** Lets trip tables name the node by a zone's id. */
  public void addToZone(String zone, String node) {
    zones.computeIfAbsent(zone, id -> new LinkedHashSet<>()).add(node);
  }

  /** The nodes of each zone. */
  public Map<String, Set<String>> zones() {
    return Collections.unmodifiableMap(zones);
  }

  /**
   * Where a zone's trips start and end: its only node, or else a new one with free links to and
   * from all of its nodes, which no path may pass.
   */
  public String centroid(String zone) {
    Set<String> members = new TreeSet<>(zones.getOrDefault(zone, Set.of()));
    if (members.size() == 1) {
      return members.iterator().next();
    }
    String id = "zone:" + zone;
    if (!nodes.containsKey(id)) {
      Node.Builder centroid = Node.newBuilder().setId(id).setNoThrough(true);
      List<Node> placed =
          members.stream().flatMap(m -> node(m).stream()).filter(Node::hasX).toList();
      placed.stream().mapToDouble(Node::getX).average().ifPresent(centroid::setX);
      placed.stream().mapToDouble(Node::getY).average().ifPresent(centroid::setY);
      putNode(centroid.build());
      for (String member : members) {
        connect(id, member);
        connect(member, id);
      }
    }
    return id;
  }

  private void connect(String from, String to) {
    addWalkLink(from + ">" + to, from, to, 0);
    addRoad(new Road(from, to, 0, 0));
  }

  public void addWalkLink(String id, String from, String to, double cost) {
    walkLinks.add(
        WalkLink.newBuilder()
            .setId(id)
            .setFromNode(from)
            .setToNode(to)
            .setTravelCost(cost)
            .build());
  }

  public List<WalkLink> walkLinks() {
    return Collections.unmodifiableList(walkLinks);
  }

  public void addTransitLink(TransitLink link) {
    transitLinks.add(link);
  }

  public List<TransitLink> transitLinks() {
    return Collections.unmodifiableList(transitLinks);
  }

  public void addRoad(Road road) {
    roads.add(road);
  }

  public List<Road> roads() {
    return Collections.unmodifiableList(roads);
  }

  /** Adds to the trips between two different nodes. */
  public void addTrips(String origin, String destination, double count) {
    trips.merge(new Pair(origin, destination), count, Double::sum);
  }

  /** The trips of each pair. A step that merges or thins them changes this map. */
  public Map<Pair, Double> trips() {
    return trips;
  }
}

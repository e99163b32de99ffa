package io.maas.network.importing;

import static java.util.Comparator.comparing;

import io.maas.v1.AssumedInput;
import io.maas.v1.FeedStop;
import io.maas.v1.Node;
import io.maas.v1.Scenario;
import io.maas.v1.TransitLink;
import io.maas.v1.WalkLink;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.UnaryOperator;

/** The scenario builder of an import. Sources add to it, and its trips become groups last. */
public final class Draft {
  /** Two nodes. */
  public record Pair(String origin, String destination) {}

  /** A one-way link that cars may use. It sets the cost of rides and of opting out. */
  public record Road(String from, String to, double km, double minutes) {}

  /** Before a zone's id, names the node that is made for it. */
  public static final String CENTROID = "zone:";

  private final Map<String, Node> nodes = new LinkedHashMap<>();
  private final Map<String, Set<String>> zones = new LinkedHashMap<>();
  private final Set<String> places = new TreeSet<>();
  private final List<FeedStop> stops = new ArrayList<>();
  private final Set<String> roadNodes = new TreeSet<>();
  private final List<WalkLink> walkLinks = new ArrayList<>();
  private final List<TransitLink> transitLinks = new ArrayList<>();
  private final List<Road> roads = new ArrayList<>();
  private final Map<Pair, Double> trips = new LinkedHashMap<>();

  private final Scenario.Builder facts = Scenario.newBuilder();
  private final Map<String, Node> sites = new TreeMap<>();
  private final List<Node> calls = new ArrayList<>();
  private final List<FeedFleet> fleets = new ArrayList<>();
  private double hours = 1;

  private double planeScale = 1;

  /**
   * What the road network's planar coordinates were multiplied by. Points in that plane must
   * follow.
   */
  public double planeScale() {
    return planeScale;
  }

  public void setPlaneScale(double scale) {
    planeScale = scale;
  }

  public Set<String> nodeIds() {
    return Collections.unmodifiableSet(nodes.keySet());
  }

  /** The parts of the scenario beside its network and groups: the study, names, today, and pins. */
  public Scenario.Builder facts() {
    return facts;
  }

  /**
   * All that it has but trips. Nodes and walks are sorted, so the order of rows changes nothing.
   */
  public Scenario.Builder network() {
    return facts
        .clone()
        .addAllNodes(
            nodes.values().stream()
                .sorted(comparing(Node::getId, TravelerGroups.ID_ORDER))
                .toList())
        .addAllWalkLinks(
            walkLinks.stream().sorted(comparing(WalkLink::getId, TravelerGroups.ID_ORDER)).toList())
        .addAllTransitLinks(transitLinks);
  }

  /** Notes for reports that an input was neither observed nor given. */
  public void assume(String input, String text) {
    facts.getStudyBuilder().addAssumptions(AssumedInput.newBuilder().setInput(input).setText(text));
  }

  /** Notes a node as one whose trips are known, before zones are merged or pairs left out. */
  public void addSite(String id) {
    node(id).ifPresent(node -> sites.put(id, node));
  }

  public Collection<Node> sites() {
    return Collections.unmodifiableCollection(sites.values());
  }

  /** The station of each call of the period's lines, known before the trips are made. */
  public List<Node> calls() {
    return calls;
  }

  /** Those of GTFS-Flex and GBFS, known before the trips are made. */
  public List<FeedFleet> fleets() {
    return fleets;
  }

  /** How long the study's period lasts. Trips, capacities and operating costs are for that long. */
  public double hours() {
    return hours;
  }

  public void setHours(double hours) {
    this.hours = hours;
  }

  /** Adds a node, or replaces the one of its id. */
  public void putNode(Node node) {
    nodes.put(node.getId(), node);
  }

  /** Takes out a node that no link or trip touches. */
  public void removeNode(String id) {
    nodes.remove(id);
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

  /** Makes each zone stand at the center of its node, and takes out the places that are none. */
  public void merge(Map<String, String> centers) {
    zones.replaceAll(
        (zone, members) -> {
          String node = members.size() == 1 ? members.iterator().next() : CENTROID + zone;
          String center = centers.get(node);
          return center == null ? members : new LinkedHashSet<>(List.of(center));
        });
    centers.forEach(
        (node, center) -> {
          if (!node.equals(center) && places.remove(node)) {
            nodes.remove(node);
          }
        });
  }

  /** Where trips start and end off the network. Each needs walks to it, and no path passes one. */
  public List<Node> places() {
    return places.stream().flatMap(id -> node(id).stream()).toList();
  }

  public void addRoadNodes(String... ids) {
    roadNodes.addAll(List.of(ids));
  }

  /** The ends of the road links that allow walking, if they are placed in degrees. */
  public List<Node> roadNodes() {
    return roadNodes.stream().flatMap(id -> node(id).stream()).filter(Earth::holds).toList();
  }

  /** Lets trip tables name a stop's node by its code or its name. */
  public void addStop(FeedStop stop) {
    stops.add(stop);
  }

  public List<FeedStop> stops() {
    return Collections.unmodifiableList(stops);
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
    Set<String> members = zones.getOrDefault(zone, Set.of());
    if (members.size() == 1) {
      return members.iterator().next();
    }
    String id = CENTROID + zone;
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

  public void addWalkLink(WalkLink link) {
    walkLinks.add(link);
  }

  /** Adds the nodes and links of a part of a scenario. */
  public void addLinks(Scenario part) {
    part.getNodesList().forEach(this::putNode);
    walkLinks.addAll(part.getWalkLinksList());
    transitLinks.addAll(part.getTransitLinksList());
  }

  /** Takes the nodes and links of a {@link #network} that was changed. */
  public void replaceNetwork(Scenario network) {
    walkLinks.clear();
    transitLinks.clear();
    addLinks(network);
  }

  public List<WalkLink> walkLinks() {
    return Collections.unmodifiableList(walkLinks);
  }

  public void addTransitLink(TransitLink link) {
    transitLinks.add(link);
  }

  public void replaceTransitLinks(UnaryOperator<TransitLink> change) {
    transitLinks.replaceAll(change);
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

  /** The trips that start or end at each node, rounded so that the order of sums breaks no tie. */
  public Map<String, Double> tripEnds() {
    Map<String, Double> ends = new HashMap<>();
    trips.forEach(
        (pair, count) -> {
          ends.merge(pair.origin(), count, Double::sum);
          ends.merge(pair.destination(), count, Double::sum);
        });
    ends.replaceAll((node, count) -> Costs.roundTrips(count));
    return ends;
  }

  /** The trips of each pair. A step that merges or thins them changes this map. */
  public Map<Pair, Double> trips() {
    return trips;
  }
}

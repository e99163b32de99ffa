package io.maas.pricing.verify.market;

import io.maas.pricing.verify.errors.Unreadable;
import io.maas.pricing.verify.errors.WorstError;
import io.maas.pricing.verify.market.Edge.Kind;
import io.maas.v1.Group;
import io.maas.v1.Node;
import io.maas.v1.OnDemandOperator;
import io.maas.v1.Ride;
import io.maas.v1.RideCost;
import io.maas.v1.Scenario;
import io.maas.v1.TransitLink;
import io.maas.v1.TransitOption;
import io.maas.v1.WaitCost;
import io.maas.v1.WalkLink;
import io.maas.v1.Zone;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** The verifier's own expansion of a valid scenario. */
public final class Market {
  public static final String UNKNOWN = "is not in the scenario";

  private static final double UNLIMITED = Double.POSITIVE_INFINITY;

  /** A group, with its nodes and its opt-out cost resolved. */
  public record Travelers(
      int index,
      String id,
      String segment,
      int origin,
      int destination,
      double demand,
      double utility,
      double optOutCost) {

    public String label() {
      return WorstError.named("group", id);
    }
  }

  public final Scenario scenario;
  public final Rules rules;
  final List<Edge> edges = new ArrayList<>();
  public final Map<String, Travelers> groups = new LinkedHashMap<>();
  final Map<String, Edge> walkLinks = new LinkedHashMap<>();
  final Map<String, List<Edge>> transitOptions = new HashMap<>();
  final Map<String, List<Layer>> layers = new HashMap<>();
  public final Set<String> operators = new LinkedHashSet<>();
  final BitSet noThrough = new BitSet();
  private final Map<String, Integer> places = new HashMap<>();
  private final List<List<Edge>> leaving = new ArrayList<>();

  /** By arc, the wait for a common line alone. Empty if there is none. */
  private final double[] lineWaits;

  public Market(Scenario scenario) {
    this.scenario = scenario;
    rules = new Rules(scenario);
    for (Node node : scenario.getNodesList()) {
      noThrough.set(place(node.getId()), node.getNoThrough());
    }
    scenario.getWalkLinksList().forEach(this::addWalk);
    scenario.getTransitLinksList().forEach(this::addTransit);
    List<OnDemandOperator> onDemand = scenario.getOnDemandOperatorsList();
    onDemand.forEach(operator -> operator.getZonesList().forEach(zone -> place(zone.getNode())));
    Dijkstra overLinks = dijkstra(Edge::travelCost);
    for (OnDemandOperator operator : onDemand) {
      operators.add(operator.getId());
      List<Ride> rides =
          operator.getRidesCount() > 0 ? operator.getRidesList() : imply(operator, overLinks);
      operator.getFleetSizesList().forEach(size -> addLayer(operator, size, rides));
    }
    scenario.getGroupsList().forEach(this::addGroup);
    lineWaits = lineWaits();
  }

  private double[] lineWaits() {
    double[] waits = new double[edges.size()];
    for (TransitLink link : scenario.getTransitLinksList()) {
      List<Edge> options = Objects.requireNonNull(transitOptions.get(link.getId()));
      for (int option = 0; option < options.size(); option++) {
        waits[options.get(option).index()] = link.getOptions(option).getWaitCost();
      }
    }
    return Arrays.stream(waits).anyMatch(wait -> wait > 0) ? waits : new double[0];
  }

  int nodeCount() {
    return leaving.size();
  }

  public boolean hasCommonLines() {
    return lineWaits.length > 0;
  }

  /** The part of an arc's travel cost that is the wait for it alone; 0 off common lines. */
  double lineWait(Edge edge) {
    return hasCommonLines() ? lineWaits[edge.index()] : 0;
  }

  /** Shortest paths at these costs; an infinite cost closes an arc. */
  public Dijkstra dijkstra(ToDoubleFunction<Edge> cost) {
    return new Dijkstra(leaving, edges.size(), noThrough, cost);
  }

  public Travelers group(String id) throws Unreadable {
    return Unreadable.find(groups, "group", id, UNKNOWN);
  }

  Edge access(Layer layer, String zone) throws Unreadable {
    return edges.get(Unreadable.find(layer.access(), "zone", zone, UNKNOWN));
  }

  public Edge egress(Edge access) {
    return edges.get(access.index() + 1);
  }

  /** All of a fleet's rides, open or not, in the order of its zones. */
  Stream<Edge> rides(Layer layer) {
    return layer.access().values().stream()
        .sorted()
        .flatMap(access -> leaving.get(edges.get(access).to()).stream())
        .filter(edge -> edge.kind() == Kind.RIDE);
  }

  /** The ride between the zones of two access arcs. */
  Edge ride(Edge from, Edge to) throws Unreadable {
    for (Edge edge : leaving.get(from.to())) {
      if (edge.to() == to.to()) {
        return edge;
      }
    }
    throw new Unreadable(
        "there is no ride from %s to %s"
            .formatted(WorstError.named("zone", from.name()), WorstError.named("zone", to.name())));
  }

  private void addGroup(Group group) {
    groups.put(
        group.getId(),
        new Travelers(
            groups.size(),
            group.getId(),
            group.getSegment(),
            place(group.getOrigin()),
            place(group.getDestination()),
            group.getDemand(),
            group.getUtility(),
            group.hasOptOutCost() ? group.getOptOutCost() : group.getUtility()));
  }

  private void addWalk(WalkLink link) {
    int from = place(link.getFromNode());
    int to = place(link.getToNode());
    double cost = link.getTravelCost();
    Edge edge =
        new Edge(edges.size(), Kind.WALK, from, to, link.getId(), "", cost, 0, UNLIMITED, 0, null);
    add(edge);
    walkLinks.put(link.getId(), edge);
  }

  private void addTransit(TransitLink link) {
    List<Edge> options = new ArrayList<>();
    for (TransitOption option : link.getOptionsList()) {
      Edge edge =
          new Edge(
              edges.size(),
              Kind.TRANSIT,
              place(link.getFromNode()),
              place(link.getToNode()),
              link.getId(),
              link.getOperator(),
              option.getTravelCost(),
              option.getOperatingCost(),
              option.hasCapacity() ? option.getCapacity() : UNLIMITED,
              link.getLength(),
              null);
      add(edge);
      options.add(edge);
    }
    transitOptions.put(link.getId(), options);
    operators.add(link.getOperator());
  }

  private List<Ride> imply(OnDemandOperator operator, Dijkstra overLinks) {
    List<Ride> rides = new ArrayList<>();
    for (Zone from : operator.getZonesList()) {
      double[] distance = overLinks.distances(place(from.getNode()), UNLIMITED, Set.of());
      for (Zone to : operator.getZonesList()) {
        double length = distance[place(to.getNode())];
        if (length < UNLIMITED && !from.getNode().equals(to.getNode())) {
          rides.add(
              Ride.newBuilder()
                  .setFromNode(from.getNode())
                  .setToNode(to.getNode())
                  .setTravelCost(operator.getRideTimeFactor() * length)
                  .build());
        }
      }
    }
    return rides;
  }

  private void addLayer(OnDemandOperator operator, double size, List<Ride> rides) {
    WaitCost wait = operator.getWaitCost();
    RideCost perRider = operator.getRideCost();
    Layer layer =
        new Layer(
            size,
            wait.getCoefficient() * Math.pow(size, wait.getFleetExponent()),
            wait.hasFlowExponent() ? wait.getFlowExponent() : 1,
            perRider.getCoefficient() * Math.pow(size, perRider.getFleetExponent()),
            operator.getVehicleCost() * size,
            operator.hasRideCapacity() ? operator.getRideCapacity() * size : UNLIMITED,
            operator.getPostedFare(),
            operator.getPostedRate(),
            new HashMap<>(),
            new HashMap<>());
    String owner = operator.getId();
    layers.computeIfAbsent(owner, unused -> new ArrayList<>()).add(layer);
    for (Zone zone : operator.getZonesList()) {
      String id = zone.getNode();
      int street = place(id);
      int stop = newNode();
      double opening = zone.getOpeningCost();
      layer.access().put(id, edges.size());
      add(
          new Edge(
              edges.size(), Kind.ACCESS, street, stop, id, owner, 0, opening, UNLIMITED, 0, layer));
      add(new Edge(edges.size(), Kind.EGRESS, stop, street, id, owner, 0, 0, UNLIMITED, 0, layer));
    }
    for (Ride ride : rides) {
      Edge from = edges.get(Objects.requireNonNull(layer.access().get(ride.getFromNode())));
      Edge to = edges.get(Objects.requireNonNull(layer.access().get(ride.getToNode())));
      layer.rideFares().put(edges.size(), ride.getPostedFare());
      add(
          new Edge(
              edges.size(),
              Kind.RIDE,
              from.to(),
              to.to(),
              to.name(),
              owner,
              ride.getTravelCost(),
              to.fixedCost(),
              UNLIMITED,
              ride.getLength(),
              layer));
    }
  }

  private void add(Edge edge) {
    edges.add(edge);
    leaving.get(edge.from()).add(edge);
  }

  private int place(String id) {
    return places.computeIfAbsent(id, unused -> newNode());
  }

  private int newNode() {
    leaving.add(new ArrayList<>());
    return leaving.size() - 1;
  }
}

package io.maas.network;

import static io.maas.model.Network.NONE;
import static java.util.Comparator.comparing;

import io.maas.model.Arc;
import io.maas.model.Decision;
import io.maas.model.Graph;
import io.maas.model.Network;
import io.maas.model.Service;
import io.maas.model.ShortestPaths;
import io.maas.model.TravelerGroup;
import io.maas.model.Wait;
import io.maas.v1.BranchLimits;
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
import java.util.BitSet;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.function.Function;

/** Expands a valid scenario into its {@link Network} (section 3 of the paper). */
public final class Expansion {
  private static final double UNLIMITED = Double.POSITIVE_INFINITY;

  /** A ride between two of an operator's zones, each counted within the operator. */
  private record ZoneRide(int from, int to, double travelCost, double postedFare) {}

  private final Scenario scenario;
  private final List<String> places;
  private final List<String> operators;
  private final List<String> nodeIds;
  private final List<Arc> arcs = new ArrayList<>();
  private final List<Service> services = new ArrayList<>();
  private final List<Decision> decisions = new ArrayList<>();
  private int siteCount;
  private int nextLayer;

  private Expansion(Scenario scenario) {
    this.scenario = scenario;
    places = places(scenario);
    nodeIds = new ArrayList<>(places);
    TreeSet<String> names = new TreeSet<>();
    scenario.getTransitLinksList().forEach(link -> names.add(link.getOperator()));
    scenario.getOnDemandOperatorsList().forEach(operator -> names.add(operator.getId()));
    operators = List.copyOf(names);
  }

  public static Network expand(Scenario scenario) {
    return new Expansion(scenario).build();
  }

  private Network build() {
    sorted(scenario.getWalkLinksList(), WalkLink::getId).forEach(this::addWalk);
    lines().forEach(this::addLine);
    ShortestPaths overLinks = new ShortestPaths(graph());
    double[] linkCosts = arcs.stream().mapToDouble(Arc::travelCost).toArray();
    // Layers are numbered after all services.
    nextLayer = services.size();
    scenario
        .getOnDemandOperatorsList()
        .forEach(o -> nextLayer += o.getFleetSizesCount() * o.getZonesCount());
    for (OnDemandOperator operator :
        sorted(scenario.getOnDemandOperatorsList(), OnDemandOperator::getId)) {
      List<Zone> zones = sorted(operator.getZonesList(), Zone::getNode);
      List<String> nodes = zones.stream().map(Zone::getNode).toList();
      List<ZoneRide> rides =
          operator.getRidesCount() > 0
              ? listedRides(operator, nodes)
              : impliedRides(operator.getRideTimeFactor(), nodes, overLinks, linkCosts);
      addFleet(operator, zones, rides);
    }
    Network network =
        new Network(
            scenario,
            List.copyOf(nodeIds),
            operators,
            List.copyOf(arcs),
            List.copyOf(services),
            List.copyOf(decisions),
            groups(),
            graph(),
            BranchLimits.getDefaultInstance());
    if (scenario.getPinsCount() > 0) {
      network = network.withPins(new Pins(network).fixings(scenario.getPinsList()));
    }
    return network.withLimits(LimitRows.of(network, scenario.getLimitsList()));
  }

  private static List<String> places(Scenario scenario) {
    TreeSet<String> ids = new TreeSet<>();
    scenario.getNodesList().forEach(node -> ids.add(node.getId()));
    scenario
        .getWalkLinksList()
        .forEach(l -> Collections.addAll(ids, l.getFromNode(), l.getToNode()));
    scenario
        .getTransitLinksList()
        .forEach(l -> Collections.addAll(ids, l.getFromNode(), l.getToNode()));
    scenario
        .getOnDemandOperatorsList()
        .forEach(o -> o.getZonesList().forEach(zone -> ids.add(zone.getNode())));
    return List.copyOf(ids);
  }

  private void addWalk(WalkLink link) {
    arcs.add(
        new Arc(
            arcs.size(),
            Arc.Kind.WALK,
            place(link.getFromNode()),
            place(link.getToNode()),
            link.getId(),
            NONE,
            NONE,
            link.getTravelCost(),
            0,
            0,
            UNLIMITED,
            Wait.NONE));
  }

  private Collection<List<TransitLink>> lines() {
    Map<String, List<TransitLink>> lines = new LinkedHashMap<>();
    for (TransitLink link : sorted(scenario.getTransitLinksList(), TransitLink::getId)) {
      String key = link.getLine().isEmpty() ? "link " + link.getId() : "line " + link.getLine();
      lines.computeIfAbsent(key, unused -> new ArrayList<>()).add(link);
    }
    return lines.values();
  }

  private void addLine(List<TransitLink> links) {
    TransitLink first = links.get(0);
    String name = first.getLine().isEmpty() ? first.getId() : first.getLine();
    Decision line = addDecision(name, first.getOperator(), List.of(), first.getOptionsCount(), 1);
    for (int k = 0; k < line.options(); k++) {
      double cost = 0;
      for (TransitLink link : links) {
        TransitOption option = link.getOptions(k);
        cost += option.getOperatingCost();
        arcs.add(
            new Arc(
                arcs.size(),
                Arc.Kind.TRANSIT,
                place(link.getFromNode()),
                place(link.getToNode()),
                link.getId(),
                line.operator(),
                services.size(),
                option.getTravelCost(),
                0,
                option.getOperatingCost(),
                option.hasCapacity() ? option.getCapacity() : UNLIMITED,
                Wait.NONE,
                link.getPostedFare(),
                option.getWaitCost(),
                NONE));
      }
      services.add(new Service(services.size(), line.index(), k, line.firstSite(), NONE, cost));
    }
  }

  private static List<ZoneRide> listedRides(OnDemandOperator operator, List<String> zones) {
    List<ZoneRide> rides = new ArrayList<>();
    for (Ride ride : operator.getRidesList()) {
      rides.add(
          new ZoneRide(
              indexOf(zones, ride.getFromNode()),
              indexOf(zones, ride.getToNode()),
              ride.getTravelCost(),
              ride.getPostedFare()));
    }
    rides.sort(comparing(ZoneRide::from).thenComparing(ZoneRide::to));
    return rides;
  }

  private List<ZoneRide> impliedRides(
      double factor, List<String> zones, ShortestPaths overLinks, double[] linkCosts) {
    int[] nodes = zones.stream().mapToInt(this::place).toArray();
    List<ZoneRide> rides = new ArrayList<>();
    for (int from = 0; from < nodes.length; from++) {
      overLinks.grow(nodes[from], linkCosts);
      for (int to = 0; to < nodes.length; to++) {
        double distance = overLinks.distance(nodes[to]);
        if (to != from && distance < UNLIMITED) {
          rides.add(new ZoneRide(from, to, factor * distance, 0));
        }
      }
    }
    return rides;
  }

  private void addFleet(OnDemandOperator operator, List<Zone> zones, List<ZoneRide> rides) {
    List<Double> sizes = operator.getFleetSizesList().stream().sorted().toList();
    Decision fleet =
        withLayers(
            addDecision(operator.getId(), operator.getId(), sizes, sizes.size(), zones.size()),
            operator);
    for (int k = 0; k < sizes.size(); k++) {
      Wait wait = waitAt(operator.getWaitCost(), sizes.get(k));
      for (int site = 0; site < zones.size(); site++) {
        Zone zone = zones.get(site);
        Service service =
            new Service(
                services.size(),
                fleet.index(),
                k,
                fleet.firstSite() + site,
                nodeIds.size(),
                zone.getOpeningCost());
        services.add(service);
        nodeIds.add(zone.getNode());
        addOnDemandArc(
            Arc.Kind.ACCESS,
            place(zone.getNode()),
            service.node(),
            service,
            0,
            0,
            wait,
            operator.getPostedFare());
        addOnDemandArc(
            Arc.Kind.EGRESS, service.node(), place(zone.getNode()), service, 0, 0, Wait.NONE, 0);
      }
      RideCost cost = operator.getRideCost();
      double perRider = cost.getCoefficient() * Math.pow(sizes.get(k), cost.getFleetExponent());
      for (ZoneRide ride : rides) {
        Service from = services.get(fleet.service(k, ride.from()));
        Service to = services.get(fleet.service(k, ride.to()));
        addOnDemandArc(
            Arc.Kind.RIDE,
            from.node(),
            to.node(),
            to,
            ride.travelCost(),
            perRider,
            Wait.NONE,
            operator.getPostedRate() * ride.travelCost() + ride.postedFare());
      }
    }
  }

  /** A fleet's size needs a variable only where it has a cost or a capacity, or may be limited. */
  private Decision withLayers(Decision fleet, OnDemandOperator operator) {
    if (operator.getVehicleCost() > 0
        || operator.hasRideCapacity()
        || scenario.getLimitsCount() > 0) {
      double capacity = operator.hasRideCapacity() ? operator.getRideCapacity() : UNLIMITED;
      decisions.set(
          fleet.index(), fleet.withLayers(operator.getVehicleCost(), nextLayer, capacity));
      nextLayer += fleet.options();
    }
    return decisions.get(fleet.index());
  }

  private Wait waitAt(WaitCost cost, double fleetSize) {
    return new Wait(
        cost.getCoefficient() * Math.pow(fleetSize, cost.getFleetExponent()),
        cost.hasFlowExponent() ? cost.getFlowExponent() : 1,
        scenario.getSystemOptimal());
  }

  private void addOnDemandArc(
      Arc.Kind kind,
      int tail,
      int head,
      Service zone,
      double travelCost,
      double rideCost,
      Wait wait,
      double postedFare) {
    Decision fleet = decisions.get(zone.decision());
    arcs.add(
        new Arc(
            /* index= */ arcs.size(),
            kind,
            tail,
            head,
            "",
            fleet.operator(),
            zone.index(),
            travelCost,
            rideCost,
            0,
            UNLIMITED,
            wait,
            postedFare,
            0,
            kind == Arc.Kind.RIDE && fleet.hasRideCapacity() ? fleet.layer(zone.option()) : NONE));
  }

  private Decision addDecision(
      String name, String operator, List<Double> fleetSizes, int options, int sites) {
    Decision decision =
        new Decision(
            decisions.size(),
            name,
            indexOf(operators, operator),
            fleetSizes,
            options,
            sites,
            services.size(),
            siteCount);
    decisions.add(decision);
    siteCount += sites;
    return decision;
  }

  private List<TravelerGroup> groups() {
    List<TravelerGroup> groups = new ArrayList<>();
    for (Group group : sorted(scenario.getGroupsList(), Group::getId)) {
      groups.add(
          new TravelerGroup(
              groups.size(),
              group.getId(),
              place(group.getOrigin()),
              place(group.getDestination()),
              group.getDemand(),
              group.getUtility(),
              group.hasOptOutCost() ? group.getOptOutCost() : group.getUtility()));
    }
    return List.copyOf(groups);
  }

  private Graph graph() {
    BitSet noThrough = new BitSet();
    scenario.getNodesList().stream()
        .filter(Node::getNoThrough)
        .forEach(node -> noThrough.set(place(node.getId())));
    return new Graph(
        nodeIds.size(),
        arcs.stream().mapToInt(Arc::tail).toArray(),
        arcs.stream().mapToInt(Arc::head).toArray(),
        noThrough);
  }

  private int place(String id) {
    return indexOf(places, id);
  }

  private static int indexOf(List<String> sortedIds, String id) {
    int index = Collections.binarySearch(sortedIds, id);
    if (index < 0) {
      throw new IllegalArgumentException("\"" + id + "\" is unknown; validate the scenario first");
    }
    return index;
  }

  private static <T> List<T> sorted(List<T> rows, Function<T, String> id) {
    return rows.stream().sorted(comparing(id)).toList();
  }
}

package io.maas.pricing.verify.market;

import static io.maas.pricing.verify.errors.Unreadable.find;
import static io.maas.pricing.verify.errors.Unreadable.readEach;
import static io.maas.pricing.verify.errors.Unreadable.require;
import static io.maas.pricing.verify.errors.WorstError.named;
import static io.maas.pricing.verify.market.Market.UNKNOWN;

import io.maas.pricing.verify.errors.Unreadable;
import io.maas.pricing.verify.errors.WorstError;
import io.maas.v1.Fleet;
import io.maas.v1.OpenLink;
import io.maas.v1.Result;
import io.maas.v1.TransitLink;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What a result says is open, and at which capacity prices. */
public final class Supply {

  /** The walk links and the open transit links, by id. */
  public final Map<String, Edge> links = new LinkedHashMap<>();

  /** The open transit links and the access arcs of the open zones: all that has a fixed cost. */
  public final List<Edge> services = new ArrayList<>();

  /** By operator, the fleets that have an open zone. */
  final Map<String, Layer> running = new LinkedHashMap<>();

  private final Market market;
  private final Map<String, Layer> fleets = new HashMap<>();
  private final BitSet open = new BitSet();
  private final BitSet openZones = new BitSet();
  private final double[] capacityPrice;

  /** By operator, for each unit of travel cost ridden. */
  private final Map<String, Double> fleetPrices = new HashMap<>();

  public Supply(Market market, Result result, WorstError faults) {
    this.market = market;
    capacityPrice = new double[market.edges.size()];
    readEach("openLinks", result.getOpenLinksList(), faults, this::openLink);
    readEach("fleets", result.getFleetsList(), faults, this::openFleet);
    checkLines(result, faults);
    links.putAll(market.walkLinks);
  }

  public boolean isOpen(Edge edge) {
    return switch (edge.kind()) {
      case WALK -> true;
      case TRANSIT, ACCESS -> open.get(edge.index());
      case RIDE -> openZones.get(edge.from()) && openZones.get(edge.to());
      case EGRESS -> openZones.get(edge.from());
    };
  }

  /** For one traveler: a link's price, or a ride's part of its fleet's. */
  public double capacityPrice(Edge edge) {
    return capacityPrice[edge.index()];
  }

  double fleetPrice(String operator) {
    return fleetPrices.getOrDefault(operator, 0.0);
  }

  /** What a switcher pays to open the arc's link, or the zone that it enters and its fleet. */
  double costToOpen(Edge edge) {
    if (open.get(edge.index()) || openZones.get(edge.to()) || edge.kind() == Edge.Kind.EGRESS) {
      return 0;
    } else if (market.rules.postsFares(edge.operator())) {
      return Double.POSITIVE_INFINITY;
    }
    Layer layer = edge.kind() == Edge.Kind.ACCESS ? edge.layer() : null;
    Layer runs = running.get(edge.operator());
    return layer == null || (runs != null && runs.fleetSize() == layer.fleetSize())
        ? edge.fixedCost()
        : edge.fixedCost() + layer.vehicleCost();
  }

  public Edge link(String id) throws Unreadable {
    return find(links, "link", id, "is closed or unknown");
  }

  public Edge access(String operator, String zone) throws Unreadable {
    Layer layer = find(fleets, "operator", operator, "runs no fleet");
    Edge access = market.access(layer, zone);
    if (!isOpen(access)) {
      throw new Unreadable(
          named("zone", zone) + " of " + named("operator", operator) + " is closed");
    }
    return access;
  }

  Edge ride(String operator, String fromZone, String toZone) throws Unreadable {
    return market.ride(access(operator, fromZone), access(operator, toZone));
  }

  /** Requires of a leg, a fare or a bar that it names one thing. */
  static void requireOneOf(boolean link, boolean operator) throws Unreadable {
    require(link != operator, "it must name either a link or an operator");
  }

  private void openLink(OpenLink entry) throws Unreadable {
    List<Edge> options = find(market.transitOptions, "transit link", entry.getLink(), UNKNOWN);
    String link = named("link", entry.getLink());
    int option = entry.getOption();
    require(option >= 0 && option < options.size(), link + " has no option " + option);
    Edge edge = options.get(option);
    require(links.putIfAbsent(edge.name(), edge) == null, link + " is listed twice");
    open.set(edge.index());
    services.add(edge);
    double price = Unreadable.atLeast(0, "capacityPrice", entry.getCapacityPrice());
    require(
        price == 0 || Double.isFinite(edge.capacity()),
        link + " is never full, but has a capacity price");
    capacityPrice[edge.index()] = price;
  }

  private void openFleet(Fleet fleet) throws Unreadable {
    String operator = named("operator", fleet.getOperator());
    Layer layer =
        find(market.layers, "on-demand operator", fleet.getOperator(), UNKNOWN).stream()
            .filter(candidate -> candidate.fleetSize() == fleet.getFleetSize())
            .findFirst()
            .orElseThrow(
                () -> new Unreadable(operator + " has no fleet size " + fleet.getFleetSize()));
    require(fleets.putIfAbsent(fleet.getOperator(), layer) == null, operator + " has two fleets");
    for (String zone : fleet.getZonesList()) {
      Edge access = market.access(layer, zone);
      require(!open.get(access.index()), named("zone", zone) + " is listed twice");
      open.set(access.index());
      openZones.set(access.to());
      services.add(access);
      running.put(fleet.getOperator(), layer);
    }
    double price = Unreadable.atLeast(0, "capacityPrice", fleet.getCapacityPrice());
    if (price > 0) {
      require(
          Double.isFinite(layer.capacity()) && fleet.getZonesCount() > 0,
          operator + " has a fleet that is never full, but has a capacity price");
      fleetPrices.put(fleet.getOperator(), price);
      market.rides(layer).forEach(ride -> capacityPrice[ride.index()] = price * ride.travelCost());
    }
  }

  private void checkLines(Result result, WorstError faults) {
    Map<String, Integer> options = new HashMap<>();
    result.getOpenLinksList().forEach(link -> options.put(link.getLink(), link.getOption()));
    Map<String, String> firstLinks = new HashMap<>();
    for (TransitLink link : market.scenario.getTransitLinksList()) {
      if (link.getLine().isEmpty()) {
        continue;
      }
      String first = firstLinks.computeIfAbsent(link.getLine(), unused -> link.getId());
      if (!options.getOrDefault(first, -1).equals(options.getOrDefault(link.getId(), -1))) {
        faults.fault(
            "%s: %s and %s must both be closed, or on the same option"
                .formatted(
                    named("line", link.getLine()),
                    named("link", first),
                    named("link", link.getId())));
      }
    }
  }
}

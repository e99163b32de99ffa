package io.maas.model;

import static io.maas.model.MatchingProblems.quoted;
import static io.maas.model.MatchingProblems.refusal;

import io.maas.v1.Fleet;
import io.maas.v1.Matching;
import io.maas.v1.OpenLink;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Reads what a matching message opens, and then finds open arcs by their ids. */
final class DesignReader {
  private final Network network;

  /** By link id: a transit link's arc at each option, or a walk link's one arc. */
  private final Map<String, List<Arc>> links = new HashMap<>();

  private final Map<String, Arc> openLinks = new HashMap<>();

  /** By operator and node id. */
  private final Map<String, Map<String, Service>> openZones = new HashMap<>();

  private final Map<Integer, Integer> optionOfLine = new HashMap<>();
  private final Map<Integer, Double> capacityPrices = new TreeMap<>();
  private final Map<Integer, Double> fleetPrices = new TreeMap<>();
  private final BitSet services = new BitSet();

  DesignReader(Network network) {
    this.network = network;
    for (Arc arc : network.arcs()) {
      if (arc.kind() == Arc.Kind.WALK || arc.kind() == Arc.Kind.TRANSIT) {
        links.computeIfAbsent(arc.link(), unused -> new ArrayList<>(1)).add(arc);
      }
    }
  }

  Design read(Matching matching, MatchingProblems problems) {
    problems.readEach("openLinks", matching.getOpenLinksList(), this::openLink);
    problems.readEach("fleets", matching.getFleetsList(), this::openFleet);
    for (Arc arc : network.arcs()) {
      if (arc.kind() == Arc.Kind.TRANSIT
          && services.get(arc.service())
          && !openLinks.containsKey(arc.link())) {
        problems.add(
            "openLinks",
            "line %s runs without its link %s. List all of a line's links or none."
                .formatted(quoted(network.decisionOf(arc.service()).name()), quoted(arc.link())));
      }
    }
    return Design.of(services);
  }

  Map<Integer, Double> capacityPrices() {
    return Map.copyOf(capacityPrices);
  }

  Map<Integer, Double> fleetPrices() {
    return Map.copyOf(fleetPrices);
  }

  /** A walk link, or an open transit link. */
  Arc link(String id) {
    Arc first = optionsOf(id).get(0);
    Arc arc = first.kind() == Arc.Kind.WALK ? first : openLinks.get(id);
    if (arc == null) {
      throw refusal("link " + quoted(id) + " is closed. List it in openLinks.");
    }
    return arc;
  }

  /** The access or egress arc of an open zone. */
  Arc gate(Arc.Kind kind, String operator, String node) {
    int zone = zone(operator, node).node();
    Graph graph = network.graph();
    for (int slot = graph.firstSlot(zone); slot < graph.firstSlot(zone + 1); slot++) {
      Arc arc = network.arc(graph.arcAt(slot));
      if (arc.kind() == Arc.Kind.EGRESS) {
        return kind == Arc.Kind.EGRESS ? arc : between(arc.head(), zone).get(0);
      }
    }
    throw new IllegalStateException("Zone " + quoted(node) + " has no egress arc.");
  }

  Arc ride(String operator, String from, String to) {
    List<Arc> rides = between(zone(operator, from).node(), zone(operator, to).node());
    if (rides.isEmpty()) {
      throw refusal(
          "operator %s has no ride from %s to %s."
              .formatted(quoted(operator), quoted(from), quoted(to)));
    }
    return rides.get(0);
  }

  private List<Arc> between(int tail, int head) {
    Graph graph = network.graph();
    List<Arc> arcs = new ArrayList<>(1);
    for (int slot = graph.firstSlot(tail); slot < graph.firstSlot(tail + 1); slot++) {
      if (graph.headAt(slot) == head) {
        arcs.add(network.arc(graph.arcAt(slot)));
      }
    }
    return arcs;
  }

  private Service zone(String operator, String node) {
    Map<String, Service> zones = openZones.get(operator);
    if (zones == null) {
      throw refusal("operator " + quoted(operator) + " runs no fleet. List it in fleets.");
    }
    Service zone = zones.get(node);
    if (zone == null) {
      throw refusal(
          "operator %s has no open zone at %s. List it in the fleet's zones."
              .formatted(quoted(operator), quoted(node)));
    }
    return zone;
  }

  private List<Arc> optionsOf(String link) {
    List<Arc> options = links.get(link);
    if (options == null) {
      throw refusal("the scenario has no link " + quoted(link) + ".");
    }
    return options;
  }

  private void openLink(OpenLink link) {
    String name = "link " + quoted(link.getLink());
    List<Arc> options = optionsOf(link.getLink());
    if (options.get(0).kind() == Arc.Kind.WALK) {
      throw refusal(name + " is a walk link, which is always open. Leave it out.");
    }
    if (link.getOption() < 0 || link.getOption() >= options.size()) {
      throw refusal(
          "%s has no option %s. Use 0 to %s."
              .formatted(name, link.getOption(), options.size() - 1));
    }
    Arc arc = options.get(link.getOption());
    if (openLinks.putIfAbsent(link.getLink(), arc) != null) {
      throw refusal(name + " is listed twice.");
    }
    Decision line = network.decisionOf(arc.service());
    int option = optionOfLine.computeIfAbsent(line.index(), unused -> link.getOption());
    if (option != link.getOption()) {
      throw refusal(
          "%s runs option %s, but its line %s runs option %s. Use one for the whole line."
              .formatted(name, link.getOption(), quoted(line.name()), option));
    }
    services.set(arc.service());
    if (isPriced(name, link.getCapacityPrice(), arc.hasCapacity())) {
      capacityPrices.put(arc.index(), link.getCapacityPrice());
    }
  }

  private static boolean isPriced(String name, double price, boolean canFill) {
    if (price == 0) {
      return false;
    }
    String has = name + " has a capacityPrice of " + price;
    if (!Double.isFinite(price) || price < 0) {
      throw refusal(has + ". Use a finite number, 0 or more.");
    }
    if (!canFill) {
      throw refusal(has + " but is never full. Leave the price out.");
    }
    return true;
  }

  private void openFleet(Fleet fleet) {
    String name = "operator " + quoted(fleet.getOperator());
    Decision decision =
        network.decisions().stream()
            .filter(d -> d.isFleet() && d.name().equals(fleet.getOperator()))
            .findFirst()
            .orElseThrow(() -> refusal("the scenario has no on-demand " + name + "."));
    int option = decision.fleetSizes().indexOf(fleet.getFleetSize());
    if (option < 0) {
      throw refusal(
          "%s has no fleet size %s. Use one of %s."
              .formatted(name, fleet.getFleetSize(), decision.fleetSizes()));
    }
    Map<String, Service> open = new HashMap<>();
    if (openZones.putIfAbsent(fleet.getOperator(), open) != null) {
      throw refusal(name + " is listed twice. It runs one fleet at most.");
    }
    if (isPriced(name, fleet.getCapacityPrice(), decision.hasRideCapacity())) {
      fleetPrices.put(decision.layer(option), fleet.getCapacityPrice());
    }
    Map<String, Service> layer = new HashMap<>();
    for (int site = 0; site < decision.sites(); site++) {
      Service zone = network.service(decision.service(option, site));
      layer.put(network.nodeIds().get(zone.node()), zone);
    }
    for (String node : fleet.getZonesList()) {
      Service zone = layer.get(node);
      if (zone == null) {
        throw refusal(name + " has no zone at " + quoted(node) + ".");
      }
      open.put(node, zone);
      services.set(zone.index());
    }
  }
}

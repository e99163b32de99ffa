package io.maas.network.fleets;

import static java.util.Comparator.comparingDouble;

import io.maas.model.GreatCircle;
import io.maas.model.Rounding;
import io.maas.model.Walking;
import io.maas.network.lines.StationSides;
import io.maas.v1.Group;
import io.maas.v1.Node;
import io.maas.v1.Scenario;
import io.maas.v1.WalkLink;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Where a scenario's travelers could meet a fleet, and the walks that lead to it there. */
public final class Places {
  private final Scenario.Builder scenario;
  private final Walking walking;
  private final Map<String, Node> nodes = new HashMap<>();
  private final Map<String, Double> tripEnds = new HashMap<>();
  private final Map<List<String>, Double> trips = new HashMap<>();
  private final Map<String, Double> calls = new HashMap<>();
  private final Set<String> parted;
  private final Set<String> taken = new HashSet<>();
  private boolean walksAdded;

  public Places(Scenario.Builder scenario) {
    this.scenario = scenario;
    walking = new Walking(scenario.getStudy());
    for (Node node : scenario.getNodesList()) {
      nodes.put(node.getId(), node);
      taken.add(node.getId());
      if (node.hasStation() && !node.hasSideOf()) {
        calls.merge(node.getStation(), 1.0, Double::sum);
      }
    }
    for (Group group : scenario.getGroupsList()) {
      tripEnds.merge(group.getOrigin(), group.getDemand(), Double::sum);
      tripEnds.merge(group.getDestination(), group.getDemand(), Double::sum);
      trips.merge(
          List.of(group.getOrigin(), group.getDestination()), group.getDemand(), Double::sum);
    }
    parted = Set.copyOf(StationSides.of(scenario).values());
  }

  /** Those with longitude and latitude, the busiest first. */
  public List<Node> tripEnds() {
    return ranked(tripEnds);
  }

  /** The one with the most calls first. */
  public List<Node> stations() {
    return ranked(calls);
  }

  private List<Node> ranked(Map<String, Double> weights) {
    // Rounded, so that the order of sums breaks no tie.
    Comparator<Node> mostFirst =
        comparingDouble(node -> -Rounding.round(weights.getOrDefault(node.getId(), 0.0)));
    return weights.keySet().stream()
        .flatMap(id -> Stream.ofNullable(nodes.get(id)))
        .filter(GreatCircle::holds)
        .sorted(mostFirst.thenComparing(Node::getId))
        .toList();
  }

  public double trips(String origin, String destination) {
    return trips.getOrDefault(List.of(origin, destination), 0.0);
  }

  /** A fleet's zone for a node: the node itself, unless riders could not walk on from there. */
  public String zoneAt(String fleet, Node node) {
    return parted.contains(node.getId()) ? addDock(fleet, node, List.of(node), 0) : node.getId();
  }

  /**
   * Adds a node of the fleet's own, with walks to and from its neighbors, and returns its id.
   *
   * @param penalty what walking there costs beside its minutes
   */
  public String addDock(String fleet, Node site, List<Node> neighbors, double penalty) {
    StringBuilder fresh = new StringBuilder(fleet + ":" + site.getId());
    while (!taken.add(fresh.toString())) {
      fresh.append('\'');
    }
    String id = fresh.toString();
    scenario
        .addNodesBuilder()
        .setId(id)
        .setX(site.getX())
        .setY(site.getY())
        .setName(site.hasName() ? site.getName() : site.getId());
    for (Node neighbor : neighbors) {
      String other = neighbor.getId();
      double minutes = walking.minutes(GreatCircle.km(site, neighbor));
      WalkLink in = walking.link(other + ">" + id, other, id, minutes);
      scenario.addWalkLinks(
          in.toBuilder().setTravelCost(Rounding.round(in.getTravelCost() + penalty)));
      scenario.addWalkLinks(walking.link(id + ">" + other, id, other, minutes));
      walksAdded = true;
    }
    return id;
  }

  /** Where the scenario's walks do not chain, moves the new ones to their stations' sides. */
  public void finish() {
    if (walksAdded && !parted.isEmpty()) {
      Set<String> zones = new HashSet<>();
      scenario
          .getOnDemandOperatorsList()
          .forEach(fleet -> fleet.getZonesList().forEach(zone -> zones.add(zone.getNode())));
      StationSides.part(scenario, tripEnds.keySet(), zones);
    }
  }
}

package io.maas.network;

import static java.util.Comparator.comparingDouble;

import io.maas.model.GreatCircle;
import io.maas.model.text.Headways;
import io.maas.v1.Area;
import io.maas.v1.Node;
import io.maas.v1.Scenario;
import io.maas.v1.TransitLink;
import io.maas.v1.WalkLink;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * What is near each of a scenario's areas: the stops within the study's access distance, in a
 * straight line. Without degrees or that distance, those one walk link from the area's node.
 */
public final class Catchments {
  private static final double KM_PER_DEGREE = Math.toRadians(GreatCircle.RADIUS_KM);

  private final Scenario scenario;
  private final Map<String, List<TransitLink>> boardings = new HashMap<>();
  private final Map<String, List<String>> walks = new HashMap<>();
  private final Map<String, Boolean> directions;

  /** The nodes where a line or a fleet can be boarded, by latitude. */
  private final List<Node> stops;

  private final double[] latitudes;

  public Catchments(Scenario scenario) {
    this.scenario = scenario;
    directions = Headways.directions(scenario);
    for (TransitLink link : scenario.getTransitLinksList()) {
      if (link.getBoarding() || !link.hasBoarding()) {
        boardings.computeIfAbsent(link.getFromNode(), node -> new ArrayList<>()).add(link);
      }
    }
    for (WalkLink walk : scenario.getWalkLinksList()) {
      walks.computeIfAbsent(walk.getFromNode(), node -> new ArrayList<>()).add(walk.getToNode());
    }
    Set<String> boarded = new HashSet<>(boardings.keySet());
    scenario
        .getOnDemandOperatorsList()
        .forEach(fleet -> fleet.getZonesList().forEach(zone -> boarded.add(zone.getNode())));
    stops =
        scenario.getNodesList().stream()
            .filter(node -> boarded.contains(node.getId()) && GreatCircle.holds(node))
            .sorted(comparingDouble(Node::getY))
            .toList();
    latitudes = stops.stream().mapToDouble(Node::getY).toArray();
  }

  /** What is near one area. */
  public final class Catchment {
    private final Set<String> nodes;

    /** By route, then pattern: one of the links by which it is boarded here. */
    private final Map<String, Map<String, TransitLink>> patterns = new HashMap<>();

    private Catchment(Set<String> nodes) {
      this.nodes = nodes;
      for (String node : nodes) {
        for (TransitLink link : boardings.getOrDefault(node, List.of())) {
          patterns
              .computeIfAbsent(TodaysOptions.idOf(link), route -> new HashMap<>())
              .putIfAbsent(link.getPattern(), link);
        }
      }
    }

    public boolean includes(String node) {
      return nodes.contains(node);
    }

    public Set<String> routes() {
      return patterns.keySet();
    }

    /**
     * Of those of the route's patterns that call here, in their busier direction, so a branch is
     * rarer than its trunk. Infinite if it is not known.
     */
    public double headway(String route, int option) {
      return Headways.of(patterns.getOrDefault(route, Map.of()).values(), directions, option)
          .orElse(Double.POSITIVE_INFINITY);
    }
  }

  public Catchment of(Area area) {
    Set<String> near = new HashSet<>();
    double km = scenario.getStudy().getAccessDistance();
    Node place = Node.newBuilder().setX(area.getLon()).setY(area.getLat()).build();
    if (!area.hasLon() || !area.hasLat() || km <= 0) {
      near.add(area.getNode());
      near.addAll(walks.getOrDefault(area.getNode(), List.of()));
      return new Catchment(near);
    }
    double band = km / KM_PER_DEGREE;
    int found = Arrays.binarySearch(latitudes, Math.nextDown(place.getY() - band));
    for (int i = found < 0 ? -found - 1 : found;
        i < latitudes.length && latitudes[i] <= place.getY() + band;
        i++) {
      if (GreatCircle.km(place, stops.get(i)) <= km) {
        near.add(stops.get(i).getId());
      }
    }
    return new Catchment(near);
  }
}

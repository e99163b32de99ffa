package io.maas.network.demand;

import static io.maas.network.input.Problem.quote;
import static java.util.Comparator.comparingDouble;

import io.maas.model.Walking;
import io.maas.network.importing.Assumptions;
import io.maas.network.importing.Draft;
import io.maas.network.importing.Draft.Road;
import io.maas.network.importing.Earth;
import io.maas.network.importing.Issues;
import io.maas.network.importing.Nearby;
import io.maas.network.importing.Nearby.Neighbor;
import io.maas.network.importing.Projection;
import io.maas.network.importing.Setting;
import io.maas.network.importing.StudyFacts;
import io.maas.network.importing.Words;
import io.maas.network.input.Problem;
import io.maas.network.input.Problem.Kind;
import io.maas.v1.Node;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Gives coordinates a node, and joins such nodes to the roads by connector links. */
final class Connectors {
  private final Draft draft;
  private final Issues issues;

  /** The nodes of a network whose coordinates are no degrees. */
  private final List<Node> projected;

  private final Optional<Projection> projection;

  Connectors(Draft draft, Assumptions assumptions, Issues issues) {
    projection = Projection.of(assumptions);
    this.draft = draft;
    this.issues = issues;
    projected =
        draft.nodes().stream()
            .filter(node -> node.hasX() && (draft.planeScale() != 1 || !Earth.holds(node)))
            .toList();
  }

  /** Whether a point that is no degrees can be placed, by the setting or by the roads' plane. */
  boolean takesPlanarPoints() {
    return projection.isPresent() || !projected.isEmpty();
  }

  /** In degrees, a new place of this id. In a network's projection, its nearest node. */
  String at(String id, double givenX, double givenY, String file, int row) {
    double x = givenX * draft.planeScale();
    double y = givenY * draft.planeScale();
    Node given = Node.newBuilder().setId(id).setX(x).setY(y).build();
    Node place =
        Earth.holds(given) ? given : projection.map(each -> each.toDegrees(given)).orElse(given);
    if (Double.isNaN(x + y)) {
      // The table has noted its bad cell.
      return id;
    }
    if (Earth.holds(place) && draft.planeScale() == 1) {
      draft.putPlace(place);
      return id;
    }
    String point = "(" + Problem.number(x) + ", " + Problem.number(y) + ")";
    if (projected.isEmpty()) {
      String complaint = point + " is no longitude and latitude.";
      String fix =
          "Give degrees, or set crs to their EPSG code, or add a road network in the same projection.";
      issues.error(Kind.OUT_OF_RANGE, file, row, complaint, fix);
      return id;
    }
    Node nearest =
        Collections.min(
            projected,
            comparingDouble(
                    (Node node) -> Math.pow(node.getX() - x, 2) + Math.pow(node.getY() - y, 2))
                .thenComparing(Node::getId));
    String text = point + " is moved to the nearest node, " + quote(nearest.getId()) + ".";
    issues.assumed("NEAREST_NODE", file, row, text);
    return nearest.getId();
  }

  /** Gives each place a walk and a drive to and from the nearest node that paths may pass. */
  void joinToRoads(Assumptions assumptions) {
    List<Node> places = draft.places();
    if (places.isEmpty() || (draft.roads().isEmpty() && draft.roadNodes().isEmpty())) {
      return;
    }
    Nearby walkable = passable(draft.roadNodes().stream());
    Nearby drivable = passable(draft.roads().stream().flatMap(r -> draft.node(r.from()).stream()));
    double reach = assumptions.number(Setting.ROAD_ACCESS_DISTANCE);
    double detour = assumptions.number(Setting.DETOUR_FACTOR);
    Walking walking = new Walking(StudyFacts.rates(assumptions));
    int joined = 0;
    for (Node place : places) {
      String id = place.getId();
      Optional<Neighbor> walk = nearest(walkable, place, reach);
      if (walk.isPresent()) {
        String node = walk.get().node().getId();
        double minutes = assumptions.walkMinutes(detour * walk.get().km());
        draft.addWalkLink(walking.link(id + ">road", id, node, minutes));
        draft.addWalkLink(walking.link("road>" + id, node, id, minutes));
        joined++;
      }
      Optional<Neighbor> drive = nearest(drivable, place, reach);
      if (drive.isPresent()) {
        double km = detour * drive.get().km();
        double minutes = 60 * km / assumptions.number(Setting.DRIVE_SPEED);
        draft.addRoad(new Road(id, drive.get().node().getId(), km, minutes));
        draft.addRoad(new Road(drive.get().node().getId(), id, km, minutes));
      }
    }
    String text =
        "%s of %s have a road node in degrees within %s km, and are joined to the nearest."
            .formatted(
                Words.amount(joined), Words.count(places.size(), "place"), Words.amount(reach));
    if (joined == places.size()) {
      issues.assumed("ROAD_ACCESS", text);
    } else {
      issues.warning("FAR_FROM_ROADS", text);
    }
  }

  private static Nearby passable(Stream<Node> nodes) {
    return new Nearby(nodes.filter(node -> !node.getNoThrough()).distinct().toList());
  }

  private static Optional<Neighbor> nearest(Nearby nodes, Node place, double reach) {
    return nodes.nearest(place, 1).stream().filter(near -> near.km() <= reach).findFirst();
  }
}

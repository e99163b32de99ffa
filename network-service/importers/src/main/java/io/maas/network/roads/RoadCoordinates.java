package io.maas.network.roads;

import static io.maas.network.input.Problem.NO_LINE;
import static io.maas.network.input.Problem.quote;
import static java.util.Comparator.comparingDouble;

import io.maas.network.importing.Assumptions;
import io.maas.network.importing.Costs;
import io.maas.network.importing.Draft;
import io.maas.network.importing.Earth;
import io.maas.network.importing.Issues;
import io.maas.network.importing.Projection;
import io.maas.network.importing.Setting;
import io.maas.network.importing.Unit;
import io.maas.network.importing.Words;
import io.maas.network.roads.RoadFiles.Link;
import io.maas.v1.Node;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * What a road network's coordinates are. Small numbers may be degrees or lie in a plane; they are
 * degrees unless the links' lengths or times then make no sense in any unit.
 */
final class RoadCoordinates {
  /** A length over the straight line, where sketch networks still count as fitting. */
  static final double LEAST_DETOUR = 0.5;

  static final double MOST_DETOUR = 5;

  /** In km/h along the straight line. */
  private static final double MOST_SPEED = 130;

  /** A few misplaced nodes do not make a plane. */
  private static final double MOSTLY = 0.9;

  /** A plane this wide is not in km or miles. */
  private static final double WIDE_PLANE = 5000;

  /** Nor is one this far from its origin, as the Earth is smaller. */
  private static final double FAR_FROM_ORIGIN = 40_000;

  /** Nor is one whose distances are a thousand times the lengths. */
  private static final double FINE_PLANE = 0.002;

  private final RoadFiles roads;
  private final Issues issues;
  private final boolean small;
  private final boolean degrees;

  RoadCoordinates(RoadFiles roads, Assumptions assumptions, Issues issues) {
    this.roads = roads;
    this.issues = issues;
    project(assumptions);
    small = looksLikeDegrees();
    degrees = small && fitsDegrees();
  }

  private List<Node> placed() {
    return roads.nodes.values().stream().filter(Node::hasX).toList();
  }

  private boolean looksLikeDegrees() {
    return placed().stream().filter(Earth::holds).count() >= MOSTLY * placed().size();
  }

  private void project(Assumptions assumptions) {
    Optional<Projection> set = Projection.of(assumptions);
    if (looksLikeDegrees()) {
      return;
    }
    Optional<Projection> projection = set.or(() -> Projection.named(roads.crs));
    projection.ifPresent(each -> roads.nodes.replaceAll((id, node) -> each.toDegrees(node)));
    String name = set.isPresent() ? assumptions.text(Setting.CRS) : roads.crs;
    if (projection.isPresent() && looksLikeDegrees()) {
      assumptions.use(Setting.CRS, name);
      issues.assumed(
          "CRS",
          roads.file,
          NO_LINE,
          "The nodes are turned from the system " + quote(name) + " into degrees.");
    } else if (!name.isEmpty()) {
      issues.warning(
          "CRS",
          roads.file,
          NO_LINE,
          Projection.flaw(name)
              .map(why -> why + " So the nodes stay in their plane. " + Projection.CONVERT)
              .orElse(
                  "The system "
                      + quote(name)
                      + " does not turn the nodes into degrees, so they stay in their plane. Set crs."));
    }
  }

  private boolean fitsDegrees() {
    Optional<Double> perKm = roads.median(link -> link.length() / sphereKm(link));
    if (perKm.isPresent()) {
      return Unit.LENGTHS.stream().anyMatch(unit -> fits(perKm.get() * unit.size()));
    }
    double minutesEach = Unit.called(roads.timeUnit, Unit.TIMES).orElse(Unit.MINUTE).size();
    return roads
        .median(link -> link.measured().km() / sphereKm(link))
        .map(RoadCoordinates::fits)
        .or(
            () ->
                roads
                    .median(link -> 60 * sphereKm(link) / link.time() / minutesEach)
                    .map(speed -> speed <= MOST_SPEED))
        .orElse(true);
  }

  static boolean fits(double detour) {
    return detour >= LEAST_DETOUR && detour <= MOST_DETOUR;
  }

  boolean areDegrees() {
    return degrees;
  }

  /** NaN unless both ends are placed in degrees. */
  double straightKm(Link link) {
    return degrees ? sphereKm(link) : Double.NaN;
  }

  /**
   * The median length in this unit over the straight line. In a plane, that is for the unit of the
   * coordinates that brings it nearest to 1. Empty if the coordinates say nothing of the unit.
   */
  Optional<Double> detour(Unit unit) {
    if (degrees) {
      return roads.median(link -> link.length() / sphereKm(link)).map(perKm -> perKm * unit.size());
    }
    double width =
        placed().stream().mapToDouble(Node::getX).max().orElse(0)
            - placed().stream().mapToDouble(Node::getX).min().orElse(0);
    return roads
        .median(link -> link.length() / planeDistance(link))
        .filter(ratio -> width > WIDE_PLANE || isProjected() || (!small && ratio < FINE_PLANE))
        .flatMap(
            ratio ->
                Stream.of(Unit.METER, Unit.FOOT)
                    .map(plane -> ratio * unit.size() / plane.size())
                    .min(comparingDouble(each -> Math.abs(Math.log(each)))));
  }

  private boolean isProjected() {
    return placed().stream()
        .allMatch(node -> Math.hypot(node.getX(), node.getY()) > FAR_FROM_ORIGIN);
  }

  /** Scales a plane that could pass for degrees to meters, so that no later step takes it so. */
  void settle(ToDoubleFunction<Link> km, Draft draft) {
    if (degrees || !small) {
      return;
    }
    double meters =
        roads.median(link -> 1000 * km.applyAsDouble(link) / planeDistance(link)).orElse(1000.0);
    double scale = new BigDecimal(meters, new MathContext(3)).doubleValue();
    issues.warning(
        "NOT_DEGREES",
        roads.file,
        NO_LINE,
        "As degrees, the coordinates put a median link's ends %s km apart, but its length or time says %s km. So they are taken for a plane, and multiplied by %s to give meters."
            .formatted(
                Words.amount(roads.median(this::sphereKm).orElse(0.0)),
                Words.amount(roads.median(km).orElse(0.0)),
                Words.amount(scale)));
    roads.nodes.replaceAll(
        (id, node) ->
            node.hasX()
                ? node.toBuilder()
                    .setX(Costs.round(scale * node.getX()))
                    .setY(Costs.round(scale * node.getY()))
                    .build()
                : node);
    draft.setPlaneScale(scale);
  }

  private double sphereKm(Link link) {
    Node from = roads.node(link.from());
    Node to = roads.node(link.to());
    return Earth.holds(from) && Earth.holds(to) ? Earth.km(from, to) : Double.NaN;
  }

  private double planeDistance(Link link) {
    Node from = roads.node(link.from());
    Node to = roads.node(link.to());
    return from.hasX() && to.hasX()
        ? Math.hypot(from.getX() - to.getX(), from.getY() - to.getY())
        : Double.NaN;
  }
}

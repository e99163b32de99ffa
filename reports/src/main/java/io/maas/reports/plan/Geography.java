package io.maas.reports.plan;

import io.maas.model.Coordinates;
import io.maas.model.text.Polyline;
import io.maas.model.text.Polyline.Point;
import io.maas.reports.page.Rows;
import io.maas.v1.FeedPattern;
import io.maas.v1.Timetable;
import io.maas.v1.TransitLink;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Where the routes, stops and zones of some plans are. */
public final class Geography {
  /** In degrees: about 10 m, which a page's map cannot show until it is far zoomed in. */
  private static final double UNSEEN = 1e-4;

  private final Map<String, List<Double>> points = new HashMap<>();
  private final Map<String, Set<List<Point>>> routes = new LinkedHashMap<>();
  private final Map<String, String> wholeRouteOf = new HashMap<>();
  private final Map<String, String> stops = new LinkedHashMap<>();
  private final Set<String> zones = new LinkedHashSet<>();
  private boolean geographic;

  public static Geography of(Change change) {
    Geography geography = new Geography();
    geography.add(change);
    return geography;
  }

  /** Adds what no earlier plan had. */
  public void add(Change change) {
    add(change.plan());
    change.base().ifPresent(this::add);
  }

  private void add(Plan plan) {
    Coordinates coordinates = Coordinates.of(plan.scenario());
    geographic |= coordinates.geographic();
    coordinates.points().forEach(points::putIfAbsent);
    coordinates.points().forEach((id, xy) -> points.putIfAbsent(plan.periods.plain(id), xy));
    plan.routes.keySet().forEach(id -> wholeRouteOf.put(id, plan.periods.plain(id)));
    plan.stops.keySet().forEach(id -> stops.putIfAbsent(id, plan.nameOf(id)));
    zones.addAll(plan.zones());
    if (!routes.keySet().containsAll(plan.routes.keySet())) {
      ways(plan).forEach(routes::putIfAbsent);
    }
  }

  /**
   * A pattern follows its shape, or else its calls. Other links are straight. A way back is drawn
   * once.
   */
  private Map<String, Set<List<Point>>> ways(Plan plan) {
    Timetable timetable = plan.scenario().getTimetable();
    Map<String, String> shapes = new HashMap<>();
    timetable.getShapesList().forEach(shape -> shapes.put(shape.getId(), shape.getPolyline()));
    Map<String, Point> calls = new HashMap<>();
    timetable
        .getStopsList()
        .forEach(stop -> calls.put(stop.getId(), new Point(stop.getX(), stop.getY())));
    Map<String, List<Point>> patterns = new HashMap<>();
    for (FeedPattern pattern : timetable.getPatternsList()) {
      List<Point> shape = Polyline.decode(shapes.getOrDefault(pattern.getShape(), ""));
      patterns.put(
          pattern.getId(),
          shape.size() > 1
              ? shape
              : pattern.getCallsList().stream()
                  .flatMap(call -> Stream.ofNullable(calls.get(call.getStop())))
                  .toList());
    }
    Map<String, Set<List<Point>>> ways = new LinkedHashMap<>();
    Set<String> drawn = new HashSet<>();
    for (TransitLink link : plan.scenario().getTransitLinksList()) {
      Set<List<Point>> own =
          ways.computeIfAbsent(RouteService.idOf(link), id -> new LinkedHashSet<>());
      List<Point> way = patterns.getOrDefault(link.getPattern(), List.of());
      if (way.size() < 2) {
        way =
            Stream.of(link.getFromNode(), link.getToNode())
                .flatMap(node -> point(plan.stations.of(node)).stream())
                .map(xy -> new Point(xy.get(0), xy.get(1)))
                .distinct()
                .toList();
      } else if (!drawn.add(link.getPattern())) {
        continue;
      }
      List<Point> back = new ArrayList<>(way);
      Collections.reverse(back);
      if (way.size() > 1 && !own.contains(back)) {
        own.add(way);
      }
    }
    return ways;
  }

  public boolean isEmpty() {
    return points.isEmpty();
  }

  public boolean isGeographic() {
    return geographic;
  }

  public Optional<List<Double>> point(String node) {
    return Optional.ofNullable(points.get(node));
  }

  /** Lines of x and y; none if the route's place is not known. */
  public List<List<List<Double>>> route(String id) {
    return routes.getOrDefault(id, Set.of()).stream().map(Geography::pairs).toList();
  }

  private static List<List<Double>> pairs(List<Point> way) {
    return way.stream().map(point -> List.of(point.x(), point.y())).toList();
  }

  /** What {@code plan/data.js} calls an atlas. Ways in degrees are thinned and encoded. */
  public Map<String, Object> forPage() {
    Rows ways = Rows.of("line ways");
    Map<String, Set<List<Point>>> whole = new LinkedHashMap<>();
    routes.forEach(
        (id, own) ->
            whole
                .computeIfAbsent(wholeRouteOf.getOrDefault(id, id), first -> new LinkedHashSet<>())
                .addAll(own));
    whole.forEach(
        (id, own) ->
            ways.add(
                id,
                own.stream()
                    .map(
                        way ->
                            geographic ? Polyline.encode(Polyline.thin(way, UNSEEN)) : pairs(way))
                    .toList()));
    Rows stopRows = Rows.of("stop name point");
    stops.forEach((id, name) -> point(id).ifPresent(xy -> stopRows.add(id, name, xy)));
    Rows zoneRows = Rows.of("zone point");
    zones.forEach(id -> point(id).ifPresent(xy -> zoneRows.add(id, xy)));
    return Map.of("geographic", geographic, "routes", ways, "stops", stopRows, "zones", zoneRows);
  }
}

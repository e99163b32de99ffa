package io.maas.network.gtfs;

import io.maas.network.gtfs.timetable.Mode;
import io.maas.network.gtfs.timetable.Route;
import io.maas.network.gtfs.timetable.Stop;
import io.maas.v1.Node;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LineSegment;

/**
 * The water that short ferry rides show, for walks without streets. It runs across the middle of
 * the ride and is as long as that, unless a line on land passes there too.
 */
final class FerryCrossings {
  private final Map<LineSegment, Route> waters = new LinkedHashMap<>();

  /** Only rides of up to {@code km} count, since nobody walks further. */
  FerryCrossings(List<TripPattern> patterns, double km) {
    List<LineSegment> onLand = new ArrayList<>();
    for (TripPattern pattern : patterns) {
      List<Stop> stops = pattern.stops();
      for (int i = 1; i < stops.size(); i++) {
        if (stops.get(i - 1).km(stops.get(i)) <= km) {
          LineSegment ride = line(stops.get(i - 1).node(), stops.get(i).node());
          if (pattern.route().mode() == Mode.FERRY) {
            waters.put(across(ride), pattern.route());
          } else if (pattern.route().mode() == Mode.BUS || pattern.route().mode() == Mode.TRAM) {
            onLand.add(ride);
          }
        }
      }
    }
    waters.keySet().removeIf(water -> onLand.stream().anyMatch(ride -> cross(ride, water)));
  }

  /** The ferry whose water lies between two places. */
  Optional<Route> between(Node from, Node to) {
    LineSegment walk = line(from, to);
    return waters.entrySet().stream()
        .filter(water -> cross(walk, water.getKey()))
        .map(Map.Entry::getValue)
        .findFirst();
  }

  private static boolean cross(LineSegment one, LineSegment other) {
    return one.intersection(other) != null;
  }

  private static LineSegment across(LineSegment ride) {
    Coordinate middle = ride.midPoint();
    double narrowing = Math.cos(Math.toRadians(middle.y));
    double east = (ride.p1.y - middle.y) / narrowing;
    double north = (middle.x - ride.p1.x) * narrowing;
    return new LineSegment(middle.x - east, middle.y - north, middle.x + east, middle.y + north);
  }

  private static LineSegment line(Node from, Node to) {
    return new LineSegment(from.getX(), from.getY(), to.getX(), to.getY());
  }
}

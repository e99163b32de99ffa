package io.maas.network.gtfs;

import static java.util.stream.Collectors.toSet;

import io.maas.network.gtfs.timetable.Route;
import io.maas.network.gtfs.timetable.Stop;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The feeds' patterns that are one line.
 *
 * @param patterns by id, such as "7/1"
 */
record FeedLine(String id, Map<String, TripPattern> patterns) {

  TripPattern first() {
    return patterns.values().iterator().next();
  }

  List<Route> routes() {
    return patterns.values().stream().map(TripPattern::route).distinct().toList();
  }

  Set<Stop> stations() {
    return patterns.values().stream().flatMap(pattern -> pattern.stops().stream()).collect(toSet());
  }
}

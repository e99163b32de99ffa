package io.maas.network.day;

import io.maas.model.Periods;
import io.maas.v1.FeedPattern;
import io.maas.v1.FeedShape;
import io.maas.v1.FeedStop;
import io.maas.v1.FeedTrip;
import io.maas.v1.FeedVariant;
import io.maas.v1.Timetable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiFunction;

/**
 * Joins the timetables of periods. An import names a line, or a route that two feeds have, by what
 * runs in its window. So these take their ids from the whole day, where the same trips are found.
 */
final class DayTimetable {
  private record Owner(String line, String route) {}

  private final Timetable whole;
  private final Map<List<String>, Owner> owners = new HashMap<>();
  private final Rows<FeedShape> shapes = new Rows<>((row, id) -> row.toBuilder().setId(id).build());
  private final Rows<FeedVariant> variants =
      new Rows<>((row, id) -> row.toBuilder().setId(id).build());
  private final Map<String, FeedStop> stops = new TreeMap<>();
  private final List<FeedPattern> patterns = new ArrayList<>();

  /** Keeps once what several periods have, and apart what only shares an id. */
  private static final class Rows<T> {
    final Map<String, T> byId = new LinkedHashMap<>();
    private final Map<String, String> latest = new HashMap<>();
    private final BiFunction<T, String, T> withId;

    Rows(BiFunction<T, String, T> withId) {
      this.withId = withId;
    }

    void add(String id, T row, String period) {
      String free = byId.getOrDefault(id, row).equals(row) ? id : Periods.id(id, period);
      byId.put(free, withId.apply(row, free));
      latest.put(id, free);
    }

    /** Of the row that was last added under this one. */
    String id(String given) {
      return latest.getOrDefault(given, given);
    }
  }

  DayTimetable(Timetable whole) {
    this.whole = whole;
    whole.getStopsList().forEach(stop -> stops.put(stop.getId(), stop));
    for (FeedPattern pattern : whole.getPatternsList()) {
      for (FeedTrip trip : pattern.getTripsList()) {
        String route = trip.hasRoute() ? trip.getRoute() : pattern.getRoute();
        owners.put(key(trip), new Owner(pattern.getLine(), route));
      }
    }
  }

  private static List<String> key(FeedTrip trip) {
    return List.of(trip.getId(), trip.getSeconds());
  }

  /** The day's id of each of a period's lines. None if two would become one. */
  Map<String, String> lineIds(Timetable part) {
    Map<String, String> ids = new HashMap<>();
    for (FeedPattern pattern : part.getPatternsList()) {
      for (FeedTrip trip : pattern.getTripsList()) {
        ids.putIfAbsent(pattern.getLine(), owner(pattern, trip).line());
      }
    }
    return ids.values().stream().distinct().count() == ids.size() ? ids : Map.of();
  }

  private Owner owner(FeedPattern pattern, FeedTrip trip) {
    return owners.getOrDefault(key(trip), new Owner(pattern.getLine(), pattern.getRoute()));
  }

  /** Its patterns have their period already. */
  void add(Timetable part, String period) {
    part.getShapesList().forEach(shape -> shapes.add(shape.getId(), shape, period));
    part.getVariantsList().forEach(variant -> variants.add(variant.getId(), variant, period));
    part.getStopsList().forEach(stop -> stops.putIfAbsent(stop.getId(), stop));
    part.getPatternsList().forEach(pattern -> patterns.add(withDayIds(pattern)));
  }

  private FeedPattern withDayIds(FeedPattern given) {
    FeedPattern.Builder pattern = given.toBuilder().setShape(shapes.id(given.getShape()));
    for (FeedTrip.Builder trip : pattern.getTripsBuilderList()) {
      String route = owner(given, trip.build()).route();
      if (trip.hasRoute()) {
        trip.setRoute(route);
      } else {
        pattern.setRoute(route);
      }
      if (trip.hasShape()) {
        trip.setShape(shapes.id(trip.getShape()));
      }
      if (trip.hasVariant()) {
        trip.setVariant(variants.id(trip.getVariant()));
      }
    }
    return pattern.build();
  }

  Timetable build() {
    return whole.toBuilder()
        .clearStops()
        .addAllStops(stops.values())
        .clearPatterns()
        .addAllPatterns(patterns)
        .clearShapes()
        .addAllShapes(shapes.byId.values())
        .clearVariants()
        .addAllVariants(variants.byId.values())
        .build();
  }
}

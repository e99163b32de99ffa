package io.maas.network.gtfs;

import static io.maas.network.input.Problem.quote;
import static java.util.Comparator.comparing;
import static java.util.Comparator.comparingDouble;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;

import io.maas.network.gtfs.feed.Feed;
import io.maas.network.gtfs.feed.UniqueIds;
import io.maas.network.gtfs.timetable.Route;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Names the patterns, and gathers them into lines. */
final class Lines {
  private Lines() {}

  /**
   * The id of each route that runs: its own, with its feed's name in front if two feeds have it.
   */
  static Map<Route, String> routeIds(List<TripPattern> patterns) {
    List<Route> routes =
        patterns.stream()
            .map(TripPattern::route)
            .distinct()
            .sorted(comparing(Route::feed).thenComparing(Route::id))
            .toList();
    UniqueIds unique = new UniqueIds();
    routes.forEach(route -> unique.declare(List.of(route.id())));
    Map<Route, String> ids = new LinkedHashMap<>();
    for (Route route : routes) {
      String id = unique.of(route.feed(), route.id());
      if (!id.equals(route.id())) {
        String text = "Another feed also has a route %s, so this is %s.";
        route.row().assumed("SHARED_ID", text.formatted(quote(route.id()), quote(id)));
      }
      ids.put(route, id);
    }
    return ids;
  }

  /** A line for each pattern, under its id. */
  static List<FeedLine> ofPatterns(List<TripPattern> patterns, Map<Route, String> routeIds) {
    return named(patterns, routeIds).entrySet().stream()
        .map(each -> new FeedLine(each.getKey(), Map.of(each.getKey(), each.getValue())))
        .toList();
  }

  /** A line for each family of routes, under the id of its first route. */
  static List<FeedLine> ofRoutes(
      List<TripPattern> patterns, Map<Route, String> routeIds, List<Feed> feeds) {
    RouteFamilies families = new RouteFamilies();
    feeds.forEach(families::add);
    Map<Route, FeedLine> lines = new LinkedHashMap<>();
    routeIds.forEach(
        (route, id) -> {
          FeedLine line =
              lines.computeIfAbsent(
                  families.head(route), head -> new FeedLine(id, new LinkedHashMap<>()));
          if (!line.id().equals(id)) {
            boolean back = !families.head(route).equals(families.namesake(route));
            String text =
                back
                    ? "Route %s is the way back of %s, so they are one line."
                    : "Route %s has the names of %s, so they are one line.";
            route
                .row()
                .assumed(
                    back ? "WAY_BACK" : "SAME_ROUTE", text.formatted(quote(id), quote(line.id())));
          }
        });
    List<TripPattern> byRoute =
        patterns.stream().sorted(comparing(each -> each.route().id())).toList();
    named(TripPattern.combine(byRoute, families::namesake), routeIds)
        .forEach(
            (id, pattern) ->
                requireNonNull(lines.get(families.head(pattern.route())))
                    .patterns()
                    .put(id, pattern));
    return List.copyOf(lines.values());
  }

  /** The patterns of route "7" are "7/1", "7/2" and so on, the most frequent first. */
  private static Map<String, TripPattern> named(
      List<TripPattern> patterns, Map<Route, String> routeIds) {
    Map<Route, List<TripPattern>> byRoute =
        patterns.stream().collect(groupingBy(TripPattern::route));
    Map<String, TripPattern> named = new LinkedHashMap<>();
    routeIds.forEach(
        (route, id) -> {
          List<TripPattern> ranked = new ArrayList<>(byRoute.getOrDefault(route, List.of()));
          ranked.sort(comparingDouble(pattern -> -pattern.departures()));
          for (int i = 0; i < ranked.size(); i++) {
            named.put(id + "/" + (i + 1), ranked.get(i));
          }
        });
    return named;
  }
}

package io.maas.model.text;

import io.maas.v1.FeedPattern;
import io.maas.v1.Scenario;
import io.maas.v1.TransitLink;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;

/** The headway of each line at each option, from those of its patterns. */
public final class Headways {
  /** In minutes. Each pattern's headway is rounded, and yet a sum of 15 must come out as 15. */
  private static final double PRECISION = 1e-3;

  /** An express shares a ride with the local if it skips no more stations than this in between. */
  private static final int MOST_SKIPPED = 15;

  /** The stations of a pattern that names none. All such share them. */
  private static final List<String> ANYWHERE = List.of("", "");

  /** By line, then pattern: one of the pattern's boarding links. */
  private final Map<String, Map<String, TransitLink>> boardings = new HashMap<>();

  private final Map<String, Boolean> directions;

  /** By pattern, the stations that its rides pass. */
  private final Map<String, List<String>> stations = new HashMap<>();

  private final Map<List<Object>, OptionalDouble> known = new ConcurrentHashMap<>();

  /**
   * A pattern with its departures per minute.
   *
   * @param direction equal for those that go one way
   */
  public record Way(Object direction, List<String> stations, double frequency) {}

  Headways(Scenario scenario) {
    directions = directions(scenario);
    Map<String, String> stationOf = new HashMap<>();
    scenario.getNodesList().forEach(node -> stationOf.put(node.getId(), node.getStation()));
    for (TransitLink link : scenario.getTransitLinksList()) {
      if (link.hasPattern() && !link.getBoarding()) {
        String from = stationOf.getOrDefault(link.getFromNode(), "");
        String to = stationOf.getOrDefault(link.getToNode(), "");
        if (!from.equals(to)) {
          stations.computeIfAbsent(link.getPattern(), id -> new ArrayList<>(List.of(from))).add(to);
        }
      }
      if (link.getOptionsCount() > 0 && link.getOptions(0).hasHeadwayMinutes()) {
        boardings
            .computeIfAbsent(
                link.getLine().isEmpty() ? link.getId() : link.getLine(), line -> new TreeMap<>())
            .putIfAbsent(link.getPattern(), link);
      }
    }
  }

  /** By pattern, whether it runs against its line's first. */
  public static Map<String, Boolean> directions(Scenario scenario) {
    Map<String, Boolean> directions = new HashMap<>();
    for (FeedPattern pattern : scenario.getTimetable().getPatternsList()) {
      directions.put(pattern.getId(), pattern.getReverse());
    }
    return directions;
  }

  OptionalDouble of(String line, int option) {
    return known.computeIfAbsent(
        List.of(line, option),
        first -> of(boardings.getOrDefault(line, Map.of()).values(), directions, stations, option));
  }

  /**
   * That of the best served ride, from one station to another. Branches add up on their trunk, and
   * the two halves of a route do not.
   */
  public static double frequency(List<Way> ways) {
    if (ways.size() == 1) {
      return ways.get(0).frequency();
    }
    Map<List<Object>, Double> rides = new HashMap<>();
    for (Way way : ways) {
      Set<List<Object>> own = new HashSet<>();
      for (int to = 1; to < way.stations().size(); to++) {
        for (String from : way.stations().subList(Math.max(0, to - MOST_SKIPPED - 1), to)) {
          own.add(List.of(way.direction(), from, way.stations().get(to)));
        }
      }
      own.forEach(ride -> rides.merge(ride, way.frequency(), Double::sum));
    }
    return rides.values().stream().mapToDouble(sum -> sum).max().orElse(0);
  }

  /** In the busier direction of some patterns, each given by one of its boarding links. */
  public static OptionalDouble of(
      Collection<TransitLink> patterns, Map<String, Boolean> directions, int option) {
    return of(patterns, directions, Map.of(), option);
  }

  private static OptionalDouble of(
      Collection<TransitLink> patterns,
      Map<String, Boolean> directions,
      Map<String, List<String>> stations,
      int option) {
    List<Way> ways = new ArrayList<>();
    for (TransitLink link : patterns) {
      double minutes = link.getOptions(option).getHeadwayMinutes();
      // A pattern that the timetable lacks counts as a direction of its own.
      Boolean reverse = directions.get(link.getPattern());
      if (minutes > 0) {
        ways.add(
            new Way(
                reverse == null ? link.getPattern() : reverse,
                stations.getOrDefault(link.getPattern(), ANYWHERE),
                1 / minutes));
      }
    }
    double minutes = Math.rint(1 / frequency(ways) / PRECISION) / (1 / PRECISION);
    return minutes > 0 && Double.isFinite(minutes)
        ? OptionalDouble.of(minutes)
        : OptionalDouble.empty();
  }
}

package io.maas.model.text;

import io.maas.v1.FeedPattern;
import io.maas.v1.Scenario;
import io.maas.v1.TransitLink;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;

/** The headway of each line at each option, from those of its patterns. */
public final class Headways {
  /** In minutes. Each pattern's headway is rounded, and yet a sum of 15 must come out as 15. */
  private static final double PRECISION = 1e-3;

  /** By line, then pattern: one of the pattern's boarding links. */
  private final Map<String, Map<String, TransitLink>> boardings = new HashMap<>();

  private final Map<String, Boolean> directions;

  Headways(Scenario scenario) {
    directions = directions(scenario);
    for (TransitLink link : scenario.getTransitLinksList()) {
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
    return of(boardings.getOrDefault(line, Map.of()).values(), directions, option);
  }

  /** In the busier direction of some patterns, each given by one of its boarding links. */
  public static OptionalDouble of(
      Collection<TransitLink> patterns, Map<String, Boolean> directions, int option) {
    Map<Object, Double> frequencies = new HashMap<>();
    for (TransitLink link : patterns) {
      double minutes = link.getOptions(option).getHeadwayMinutes();
      // A pattern that the timetable lacks counts as a direction of its own.
      Boolean reverse = directions.get(link.getPattern());
      if (minutes > 0) {
        frequencies.merge(reverse == null ? link.getPattern() : reverse, 1 / minutes, Double::sum);
      }
    }
    return frequencies.values().stream()
        .mapToDouble(frequency -> Math.rint(1 / frequency / PRECISION) / (1 / PRECISION))
        .filter(minutes -> minutes > 0 && Double.isFinite(minutes))
        .min();
  }
}

package io.maas.reports.gtfs;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import io.maas.model.Clock;
import io.maas.model.Periods;
import io.maas.v1.FeedPattern;
import io.maas.v1.Result;
import io.maas.v1.Scenario;
import io.maas.v1.TransitLink;
import io.maas.v1.TransitOption;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A line that a result runs, in one period.
 *
 * @param patterns those that have stops, times and a headway
 * @param unchanged whether it runs at today's option
 */
record RunningLine(
    String id, List<RunningPattern> patterns, double cost, double vehicles, boolean unchanged) {
  /** More trips than this of one pattern are a mistake in its headway. */
  private static final int MOST_TRIPS = 10_000;

  static List<RunningLine> all(Scenario scenario, Result result) {
    Map<String, Integer> options = new HashMap<>();
    result.getOpenLinksList().forEach(open -> options.put(open.getLink(), open.getOption()));
    Map<String, Integer> today = new HashMap<>();
    scenario.getTodayList().stream()
        .filter(pin -> pin.hasLine() && !pin.getClosed())
        .forEach(pin -> today.put(pin.getLine(), pin.getOption()));
    Map<String, List<FeedPattern>> patterns =
        scenario.getTimetable().getPatternsList().stream()
            .collect(groupingBy(FeedPattern::getLine));
    Periods periods = new Periods(scenario.getStudy());
    List<RunningLine> lines = new ArrayList<>();
    scenario.getTransitLinksList().stream()
        .filter(link -> options.containsKey(link.getId()))
        .collect(
            groupingBy(
                link -> link.getLine().isEmpty() ? link.getId() : link.getLine(),
                LinkedHashMap::new,
                toList()))
        .forEach(
            (id, links) -> {
              int option = options.getOrDefault(links.get(0).getId(), 0);
              List<TransitOption> chosen = links.stream().map(l -> l.getOptions(option)).toList();
              lines.add(
                  new RunningLine(
                      id,
                      running(
                          patterns.getOrDefault(id, List.of()), links, option, periods.clock(id)),
                      chosen.stream().mapToDouble(TransitOption::getOperatingCost).sum(),
                      chosen.stream().mapToDouble(TransitOption::getVehicles).sum(),
                      today.getOrDefault(id, -1) == option));
            });
    return lines;
  }

  private static List<RunningPattern> running(
      List<FeedPattern> patterns, List<TransitLink> links, int option, Clock clock) {
    Map<String, Double> headways = new HashMap<>();
    links.stream()
        .filter(link -> link.getOptions(option).hasHeadwayMinutes())
        .forEach(l -> headways.put(l.getPattern(), l.getOptions(option).getHeadwayMinutes()));
    return patterns.stream()
        .filter(pattern -> pattern.getCallsCount() > 1)
        .map(
            pattern ->
                RunningPattern.of(pattern, headways.getOrDefault(pattern.getId(), 0.0), clock))
        .filter(running -> running.departures() <= MOST_TRIPS)
        .toList();
  }

  boolean keepsItsTrips() {
    return unchanged && patterns.stream().anyMatch(one -> one.pattern().getTripsCount() > 0);
  }
}

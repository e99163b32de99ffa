package io.maas.network.gtfs;

import io.maas.model.text.Headways;
import io.maas.network.gtfs.timetable.Call;
import io.maas.network.gtfs.timetable.Mode;
import io.maas.network.gtfs.timetable.Route;
import io.maas.network.gtfs.timetable.Stop;
import io.maas.network.gtfs.timetable.Trip;
import io.maas.network.importing.Assumptions;
import io.maas.network.importing.Draft;
import io.maas.network.importing.Issues;
import io.maas.network.importing.StudyFacts;
import io.maas.network.importing.Words;
import io.maas.network.input.Problem;
import io.maas.network.lines.Line;
import io.maas.network.lines.LineBuilder;
import io.maas.v1.Pin;
import io.maas.v1.Scenario;
import io.maas.v1.Study;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;

/** Gives the feeds' lines the vehicles, frequencies and fares of the settings. */
final class TodaysLines {
  /** In minutes, less rounding. A shorter stay counts as riding, which saves a node and a link. */
  private static final double LEAST_DWELL = 1 - 1e-9;

  private final Assumptions assumptions;
  private final Study study;
  private final StudyPeriod period;
  private final Map<Route, FareRule> fares;
  private final LineOptions options;

  /** The lines are routes, whose vehicles rest and return. */
  private final boolean whole;

  TodaysLines(
      Assumptions assumptions, StudyPeriod period, Map<Route, FareRule> fares, boolean whole) {
    this.assumptions = assumptions;
    this.period = period;
    this.fares = fares;
    this.whole = whole;
    study =
        StudyFacts.rates(assumptions).toBuilder().setTimeWindow(period.window().toString()).build();
    options = new LineOptions(assumptions);
  }

  /** Adds their links to the network, and notes in the draft that they run today. */
  void addTo(Scenario.Builder network, List<FeedLine> given, Draft draft, Issues issues) {
    Map<String, List<Line.Seat>> seats =
        period.detailed() ? SeatedTransfers.of(given, period.feeds()) : Map.of();
    List<Line> lines = given.stream().map(line -> line(line, seats)).toList();
    if (!seats.isEmpty()) {
      String text = "Riders may stay on board from the end of a trip onto %s, such as %s.";
      issues.assumed(
          "IN_SEAT",
          text.formatted(
              Words.count(seats.size(), "pattern"),
              Problem.quote(Collections.min(seats.keySet()))));
    }
    network.mergeFrom(LineBuilder.build(lines, network.setStudy(study)));
    for (Line line : lines) {
      int today = line.frequencies().indexOf(1.0);
      if (today >= 0) {
        draft.facts().addToday(Pin.newBuilder().setLine(line.id()).setOption(today));
      }
    }
    draft.facts().getStudyBuilder().setWholeVehicles(options.areHeadways());
    reportFrequencies(lines, issues);
    reportVehicles(given, draft, issues);
    if (whole) {
      String text =
          "A route's directions and variants are one line. Beside %s vehicle hours in service, today's lines pay for %s of layover and %s of empty returns.";
      double service = lines.stream().mapToDouble(Line::serviceMinutes).sum() / 60;
      double empty = lines.stream().mapToDouble(Line::emptyMinutes).sum() / 60;
      double spare =
          lines.stream().mapToDouble(line -> line.paidHours(1) - line.vehicleHours()).sum();
      issues.assumed(
          "VEHICLE_HOURS",
          text.formatted(
                  Words.amount(service),
                  Words.amount(service * study.getLayoverShare()),
                  Words.amount(empty))
              + (options.areHeadways() ? " Whole vehicles add " + Words.amount(spare) + "." : ""));
    }
  }

  private Line line(FeedLine line, Map<String, List<Line.Seat>> seats) {
    ServiceSpans spans = period.spans(line);
    spans.report();
    Route route = line.first().route();
    List<Line.Pattern> patterns =
        line.patterns().entrySet().stream()
            .map(each -> pattern(each.getKey(), each.getValue(), spans, seats))
            .toList();
    double headway = headway(line, spans);
    Line.Vehicles vehicles =
        new Line.Vehicles(
            assumptions.number(route.mode().costPerHour),
            assumptions.number(route.mode().capacity),
            whole ? study.getLayoverShare() : 0,
            whole,
            options.paidWholeFrom(headway),
            period.detailed() ? Math.max(mostAtOnce(line, false), mostAtOnce(line, true)) : 0);
    boolean common = Line.areCommon(study, fares.containsKey(route));
    Line today =
        new Line(
            line.id(), route.operator(), patterns, vehicles, spans.minutes(), List.of(1.0), common);
    return options.offer(today, headway);
  }

  private static double headway(FeedLine line, ServiceSpans spans) {
    List<Headways.Way> ways = new ArrayList<>();
    line.patterns()
        .forEach(
            (id, pattern) ->
                ways.add(
                    new Headways.Way(
                        Timetables.isReverse(pattern, line),
                        pattern.stops().stream().map(Stop::id).toList(),
                        departures(pattern) / spans.minutes(id))));
    return 1 / Headways.frequency(ways);
  }

  /** The most trips that are under way together in one direction. */
  private static int mostAtOnce(FeedLine line, boolean reverse) {
    SortedMap<Long, Integer> changes = new TreeMap<>();
    for (TripPattern pattern : line.patterns().values()) {
      if (Timetables.isReverse(pattern, line) != reverse) {
        continue;
      }
      for (Trip trip : pattern.trips()) {
        long seconds = Math.round(60 * trip.calls().get(trip.calls().size() - 1).minutes());
        for (long start : trip.starts().toArray()) {
          changes.merge(start, 1, Integer::sum);
          changes.merge(start + seconds, -1, Integer::sum);
        }
      }
    }
    int now = 0;
    int most = 0;
    for (int change : changes.values()) {
      now += change;
      most = Math.max(most, now);
    }
    return most;
  }

  /** Part of a period of frequencies.txt can come to less than one departure. */
  private static double departures(TripPattern pattern) {
    return Math.max(1, pattern.departures());
  }

  private Line.Pattern pattern(
      String id, TripPattern pattern, ServiceSpans spans, Map<String, List<Line.Seat>> seats) {
    List<Line.Call> calls = new ArrayList<>();
    for (Call call : pattern.calls()) {
      double dwell = period.detailed() && call.dwell() >= LEAST_DWELL ? call.dwell() : 0;
      calls.add(
          new Line.Call(
              call.stop().node(), call.boards(), call.alights(), call.minutes(), call.km(), dwell));
    }
    return new Line.Pattern(
        id,
        calls,
        departures(pattern),
        spans.minutes(id),
        pattern.runMinutes(),
        Optional.ofNullable(fares.get(pattern.route())).map(FareRule::fare),
        seats.getOrDefault(id, List.of()));
  }

  private void reportFrequencies(List<Line> lines, Issues issues) {
    options.report(issues);
    long common = lines.stream().filter(Line::common).count();
    issues.assumed(
        "COMMON_LINES",
        common == 0
            ? "A rider waits for one pattern, though others may do. Set common_lines = on to let riders board the first that comes."
            : "Riders board the first suitable vehicle that comes, on %s of %s (common_lines)."
                .formatted(Words.amount((double) common), Words.count(lines.size(), "line")));
  }

  private void reportVehicles(List<FeedLine> lines, Draft draft, Issues issues) {
    List<String> defaults = new ArrayList<>();
    for (Mode mode : Mode.values()) {
      long count = lines.stream().filter(line -> line.first().route().mode() == mode).count();
      String cost = Words.amount(assumptions.number(mode.costPerHour));
      if (count > 0) {
        issues.assumed(
            "VEHICLES",
            "On %s, a vehicle costs %s an hour and carries %s."
                .formatted(
                    Words.count((double) count, mode.word() + " line"),
                    cost,
                    Words.amount(assumptions.number(mode.capacity))));
        if (assumptions.isStandard(mode.costPerHour)) {
          defaults.add(cost + " by " + mode.word());
        }
      }
    }
    if (!defaults.isEmpty()) {
      draft.assume(
          "operating costs",
          "A vehicle hour costs the default: " + String.join(", ", defaults) + ".");
    }
  }
}

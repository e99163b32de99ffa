package io.maas.network.gtfs;

import io.maas.network.gtfs.timetable.Mode;
import io.maas.network.gtfs.timetable.Route;
import io.maas.network.importing.Assumptions;
import io.maas.network.importing.Draft;
import io.maas.network.importing.Issues;
import io.maas.network.importing.StudyFacts;
import io.maas.network.importing.Words;
import io.maas.network.lines.Line;
import io.maas.network.lines.LineBuilder;
import io.maas.v1.Pin;
import io.maas.v1.Scenario;
import io.maas.v1.Study;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Gives the feeds' lines the vehicles, frequencies and fares of the settings. */
final class TodaysLines {
  private final Assumptions assumptions;
  private final Study study;
  private final double periodMinutes;
  private final Map<Route, FareRule> fares;
  private final LineOptions options;

  /** The lines are routes, whose vehicles rest and return. */
  private final boolean whole;

  TodaysLines(
      Assumptions assumptions, double periodMinutes, Map<Route, FareRule> fares, boolean whole) {
    this.assumptions = assumptions;
    this.periodMinutes = periodMinutes;
    this.fares = fares;
    this.whole = whole;
    study = StudyFacts.rates(assumptions);
    options = new LineOptions(assumptions);
  }

  /** Adds their links to the network, and notes in the draft that they run today. */
  void addTo(Scenario.Builder network, List<FeedLine> given, Draft draft, Issues issues) {
    List<Line> lines = given.stream().map(this::line).toList();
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

  private Line line(FeedLine line) {
    Route route = line.first().route();
    List<Line.Pattern> patterns =
        line.patterns().entrySet().stream()
            .map(each -> pattern(each.getKey(), each.getValue()))
            .toList();
    double headway = headway(line);
    Line.Vehicles vehicles =
        new Line.Vehicles(
            assumptions.number(route.mode().costPerHour),
            assumptions.number(route.mode().capacity),
            whole ? study.getLayoverShare() : 0,
            whole,
            options.paidWholeFrom(headway));
    boolean common = Line.areCommon(study, fares.containsKey(route));
    Line today =
        new Line(
            line.id(), route.operator(), patterns, vehicles, periodMinutes, List.of(1.0), common);
    return options.offer(today, headway);
  }

  /** Today's, in the busier direction. */
  private double headway(FeedLine line) {
    double[] departures = new double[2];
    for (TripPattern pattern : line.patterns().values()) {
      departures[Timetables.isReverse(pattern, line) ? 1 : 0] += departures(pattern);
    }
    return periodMinutes / Math.max(departures[0], departures[1]);
  }

  /** Part of a period of frequencies.txt can come to less than one departure. */
  private static double departures(TripPattern pattern) {
    return Math.max(1, pattern.departures());
  }

  private Line.Pattern pattern(String id, TripPattern pattern) {
    return new Line.Pattern(
        id,
        pattern.calls().stream()
            .map(c -> new Line.Call(c.stop().node(), c.boards(), c.alights(), c.minutes(), c.km()))
            .toList(),
        departures(pattern),
        pattern.runMinutes(),
        Optional.ofNullable(fares.get(pattern.route())).map(FareRule::fare));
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

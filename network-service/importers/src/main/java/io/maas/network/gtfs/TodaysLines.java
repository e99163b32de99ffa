package io.maas.network.gtfs;

import static java.util.stream.Collectors.joining;

import io.maas.network.gtfs.timetable.Mode;
import io.maas.network.gtfs.timetable.Route;
import io.maas.network.importing.Assumptions;
import io.maas.network.importing.Draft;
import io.maas.network.importing.Issues;
import io.maas.network.importing.Setting;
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
  private final List<Double> factors;

  /** The lines are routes, whose vehicles rest and return. */
  private final boolean whole;

  TodaysLines(
      Assumptions assumptions, double periodMinutes, Map<Route, FareRule> fares, boolean whole) {
    this.assumptions = assumptions;
    this.periodMinutes = periodMinutes;
    this.fares = fares;
    this.whole = whole;
    study = StudyFacts.rates(assumptions);
    factors = assumptions.numbers(Setting.FREQUENCY_FACTORS).stream().distinct().sorted().toList();
  }

  /** Adds their links to the network, and notes in the draft that they run today. */
  void addTo(Scenario.Builder network, List<FeedLine> given, Draft draft, Issues issues) {
    List<Line> lines = given.stream().map(this::line).toList();
    network.mergeFrom(LineBuilder.build(lines, network.setStudy(study)));
    for (Line line : lines) {
      if (factors.contains(1.0)) {
        draft.facts().addToday(Pin.newBuilder().setLine(line.id()).setOption(factors.indexOf(1.0)));
      }
    }
    reportFrequencies(lines, issues);
    reportVehicles(given, draft, issues);
    if (whole) {
      String text =
          "A route's directions and variants are one line. Beside %s vehicle hours in service, today's lines pay for %s of layover and %s of empty returns.";
      double service = lines.stream().mapToDouble(Line::serviceMinutes).sum() / 60;
      double empty = lines.stream().mapToDouble(Line::emptyMinutes).sum() / 60;
      issues.assumed(
          "VEHICLE_HOURS",
          text.formatted(
              Words.amount(service),
              Words.amount(service * study.getLayoverShare()),
              Words.amount(empty)));
    }
  }

  private Line line(FeedLine line) {
    Route route = line.first().route();
    return new Line(
        line.id(),
        route.operator(),
        line.patterns().entrySet().stream()
            .map(each -> pattern(each.getKey(), each.getValue()))
            .toList(),
        new Line.Vehicles(
            assumptions.number(route.mode().costPerHour),
            assumptions.number(route.mode().capacity),
            whole ? study.getLayoverShare() : 0,
            whole),
        periodMinutes,
        factors,
        Line.areCommon(study, fares.containsKey(route)));
  }

  private Line.Pattern pattern(String id, TripPattern pattern) {
    return new Line.Pattern(
        id,
        pattern.calls().stream()
            .map(c -> new Line.Call(c.stop().node(), c.boards(), c.alights(), c.minutes(), c.km()))
            .toList(),
        // Part of a period of frequencies.txt can come to less than one departure.
        Math.max(1, pattern.departures()),
        pattern.runMinutes(),
        Optional.ofNullable(fares.get(pattern.route())).map(FareRule::fare));
  }

  private void reportFrequencies(List<Line> lines, Issues issues) {
    String options = factors.stream().map(Words::amount).collect(joining(", "));
    String text =
        "A line may close, or run at %s times today's frequency. Boarding costs the wait.";
    issues.assumed("FREQUENCY_OPTIONS", text.formatted(options));
    if (!factors.contains(1.0)) {
      issues.warning(
          "NO_TODAY", "frequency_factors lacks 1, so the scenario does not know today's network.");
    }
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

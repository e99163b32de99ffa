package io.maas.network.edits;

import static io.maas.network.input.Problem.quote;
import static java.util.Comparator.comparingInt;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toSet;

import io.maas.model.GreatCircle;
import io.maas.model.StudyWindow;
import io.maas.network.input.FieldPaths;
import io.maas.network.input.Problem.Kind;
import io.maas.network.lines.ClockFace;
import io.maas.network.lines.Fare;
import io.maas.network.lines.Line;
import io.maas.network.lines.LineBuilder;
import io.maas.v1.AddLine;
import io.maas.v1.CommonLines;
import io.maas.v1.Node;
import io.maas.v1.Scenario;
import io.maas.v1.Study;
import io.maas.v1.TransitLink;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Makes a line of an edit's stops and headway. What the edit leaves out is as on other lines. */
final class NewLine {
  private static final double USUAL_LAYOVER_SHARE = 0.15;

  private final AddLine edit;
  private final Step step;
  private final Study study;
  private final String operator;
  private final List<TransitLink> own;

  /** Of the operator's lines, or of all if it has none. */
  private final LineRates rates;

  private NewLine(AddLine edit, Step step) {
    this.edit = edit;
    this.step = step;
    study = step.before().getStudy();
    List<TransitLink> all = step.before().getTransitLinksList();
    operator = edit.hasOperator() ? edit.getOperator() : largestOperator(all);
    own = all.stream().filter(link -> link.getOperator().equals(operator)).toList();
    rates = new LineRates(own.isEmpty() ? all : own, study);
    if (!operator.isEmpty() && !step.operators().contains(operator)) {
      String complaint = "Operator " + quote(operator) + " is new.";
      step.report(
          Kind.SIDE_EFFECT, "operator", complaint, "Check its spelling if it should not be.");
    }
  }

  static void add(AddLine edit, Scenario.Builder scenario, Step step) {
    check(edit, step);
    LineStops finder = new LineStops(edit, step);
    List<Node> stops = finder.find("stops");
    if (step.hasFailed()) {
      return;
    }
    Line line = new NewLine(edit, step).line(stops, finder);
    if (step.hasFailed()) {
      return;
    }
    finder.addWalks(stops, scenario.addAllNodes(edit.getNewStopsList()));
    scenario.mergeFrom(LineBuilder.build(List.of(line), scenario));
    finder.partStations(scenario);
    scenario.addTransitLinesBuilder().setId(line.id()).setName(line.id());
    if (scenario.hasTimetable() && line.patterns().get(0).isPlaced()) {
      LineTimetable.add(line, scenario.getTimetableBuilder(), step);
    }
  }

  private static void check(AddLine edit, Step step) {
    step.requireValueOfTime();
    if (edit.getId().isEmpty()) {
      step.report(Kind.MISSING, "id", "The line has no id.", "Give it one.");
    } else if (step.before().getTransitLinksList().stream()
        .anyMatch(link -> link.getLine().equals(edit.getId()))) {
      step.report(
          Kind.REPEATED,
          "id",
          "There is a line " + quote(edit.getId()) + " already.",
          "Choose another id.");
    }
    if (edit.getStopsCount() < 2) {
      step.report(Kind.MISSING, "stops", "A line needs two stops or more.", "List them in order.");
    }
    step.requirePositive(true, "headway_minutes", edit.getHeadwayMinutes());
    step.requirePositive(edit.hasSpeed(), "speed", edit.getSpeed());
    step.requirePositive(edit.hasVehicleCapacity(), "vehicle_capacity", edit.getVehicleCapacity());
    step.requireAmount("cost_per_hour", edit.getCostPerHour());
    step.requireAmount("fare", edit.getFare());
    edit.getMinutesList().forEach(minutes -> step.requireAmount("minutes", minutes));
    if (edit.getMinutesCount() > 0 && edit.hasSpeed()) {
      step.report(Kind.CONFLICT, "speed", "It has speed and minutes.", "Keep one.");
    } else if (edit.getMinutesCount() > 0 && edit.getMinutesCount() != edit.getStopsCount() - 1) {
      step.report(
          Kind.CONFLICT,
          "minutes",
          "It has " + edit.getMinutesCount() + " times for " + edit.getStopsCount() + " stops.",
          "Give one from each stop to the next.");
    }
  }

  private static String largestOperator(List<TransitLink> links) {
    return links.stream()
        .collect(
            groupingBy(
                TransitLink::getOperator,
                TreeMap::new,
                Collectors.mapping(TransitLink::getLine, toSet())))
        .entrySet()
        .stream()
        .max(comparingInt(lines -> lines.getValue().size()))
        .map(Map.Entry::getKey)
        .orElse("");
  }

  private Line line(List<Node> stops, LineStops finder) {
    Optional<Fare> fare = fare(finder);
    double period = 60 * StudyWindow.hours(study);
    double departures = period / edit.getHeadwayMinutes();
    List<Double> minutes =
        edit.getMinutesCount() > 0 ? edit.getMinutesList() : minutesBySpeed(stops);
    List<Line.Pattern> patterns = new ArrayList<>();
    patterns.add(pattern(1, stops, minutes, departures, fare));
    if (!edit.getOneWay() && !stops.get(0).equals(stops.get(stops.size() - 1))) {
      patterns.add(pattern(2, reversed(stops), reversed(minutes), departures, fare));
    }
    Line.Vehicles vehicles =
        new Line.Vehicles(
            known(
                "cost_per_hour",
                edit.hasCostPerHour() ? edit.getCostPerHour() : rates.costPerHour()),
            edit.hasVehicleCapacity() ? edit.getVehicleCapacity() : rates.vehicleCapacity(),
            study.hasLayoverShare() ? study.getLayoverShare() : USUAL_LAYOVER_SHARE,
            true,
            study.getWholeVehicles()
                ? edit.getHeadwayMinutes() / ClockFace.LONGEST
                : Double.POSITIVE_INFINITY);
    boolean common =
        (own.isEmpty() && study.getCommonLines() != CommonLines.COMMON_LINES_UNSPECIFIED)
            ? Line.areCommon(study, fare.isPresent())
            : rates.areCommon();
    return new Line(edit.getId(), operator, patterns, vehicles, period, List.of(1.0), common);
  }

  private Optional<Fare> fare(LineStops finder) {
    Optional<Fare> usual = new LineRates(own, study).fare(operator, finder::isOnStreet);
    boolean postsOnFleet =
        step.fleetOf(operator).filter(f -> f.hasPostedFare() || f.hasPostedRate()).isPresent();
    if (!edit.hasFare()) {
      if (postsOnFleet && own.isEmpty()) {
        String complaint = "Operator " + quote(operator) + " posts its fares, so the line is free.";
        step.report(Kind.SIDE_EFFECT, "fare", complaint, "Give a fare if it should not be.");
      }
      return usual;
    }
    if (!own.isEmpty() && usual.isEmpty() && !postsOnFleet) {
      String complaint =
          "The fares of %s are bargained, and a posted one would make its other lines free."
              .formatted(quote(operator));
      step.report(Kind.CONFLICT, "fare", complaint, "Leave it out, or name a new operator.");
    }
    return Optional.of(new Fare(operator, edit.getFare(), 0, OptionalDouble.empty()));
  }

  private Line.Pattern pattern(
      int number, List<Node> stops, List<Double> minutes, double departures, Optional<Fare> fare) {
    boolean placed = stops.stream().allMatch(GreatCircle::holds);
    List<Line.Call> calls = new ArrayList<>();
    double time = 0;
    double km = 0;
    for (int i = 0; i < stops.size(); i++) {
      if (i > 0) {
        time += minutes.get(i - 1);
        km += placed ? GreatCircle.km(stops.get(i - 1), stops.get(i)) : 0;
      }
      calls.add(new Line.Call(stops.get(i), i + 1 < stops.size(), i > 0, time, km, 0));
    }
    double span = 60 * StudyWindow.hours(study);
    return new Line.Pattern(
        edit.getId() + "/" + number, calls, departures, span, time, fare, List.of());
  }

  private List<Double> minutesBySpeed(List<Node> stops) {
    if (!stops.stream().allMatch(GreatCircle::holds)) {
      step.report(
          Kind.MISSING,
          "minutes",
          "A stop has no longitude and latitude.",
          "Give the minutes from each stop to the next.");
      return Collections.nCopies(stops.size() - 1, Double.NaN);
    }
    double speed = known("speed", edit.hasSpeed() ? edit.getSpeed() : rates.speed());
    return IntStream.range(1, stops.size())
        .mapToObj(i -> 60 * GreatCircle.km(stops.get(i - 1), stops.get(i)) / speed)
        .toList();
  }

  private double known(String field, double value) {
    if (Double.isNaN(value)) {
      step.report(
          Kind.MISSING,
          field,
          "The other lines do not show " + FieldPaths.inJson(field) + ".",
          "Give it.");
    }
    return value;
  }

  private static <T> List<T> reversed(List<T> list) {
    List<T> reversed = new ArrayList<>(list);
    Collections.reverse(reversed);
    return reversed;
  }
}

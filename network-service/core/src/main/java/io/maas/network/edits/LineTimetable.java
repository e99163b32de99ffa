package io.maas.network.edits;

import static io.maas.network.input.Problem.quote;

import io.maas.model.Rounding;
import io.maas.network.input.Problem.Kind;
import io.maas.network.lines.Line;
import io.maas.v1.FeedAgency;
import io.maas.v1.FeedPattern;
import io.maas.v1.FeedRoute;
import io.maas.v1.FeedStop;
import io.maas.v1.Node;
import io.maas.v1.Timetable;
import java.util.List;
import java.util.Optional;

/** Puts a new line in the timetable, so that it can be drawn, and written as a feed. */
final class LineTimetable {
  private static final int BUS = 3;

  private LineTimetable() {}

  /** The line has one pattern for each direction. */
  static void add(Line line, Timetable.Builder timetable, Step step) {
    addRoute(line, timetable, step);
    for (int way = 0; way < line.patterns().size(); way++) {
      FeedPattern.Builder pattern =
          timetable
              .addPatternsBuilder()
              .setId(line.patterns().get(way).id())
              .setLine(line.id())
              .setRoute(line.id())
              .setDirectionId(way)
              .setReverse(way == 1);
      for (Line.Call call : line.patterns().get(way).calls()) {
        pattern
            .addCallsBuilder()
            .setStop(platform(call.station(), timetable))
            .setMinutes(Rounding.round(call.minutes()));
      }
    }
  }

  private static void addRoute(Line line, Timetable.Builder timetable, Step step) {
    if (timetable.getRoutesList().stream().anyMatch(route -> route.getId().equals(line.id()))) {
      step.report(
          Kind.REPEATED,
          "id",
          "There is a route " + quote(line.id()) + " already.",
          "Choose another id.");
    }
    String operator = line.operator();
    Optional<FeedAgency> known =
        timetable.getAgenciesList().stream()
            .filter(agency -> agency.getOperator().equals(operator))
            .findFirst();
    if (known.isEmpty()) {
      FeedAgency like =
          timetable.getAgenciesList().stream().findFirst().orElse(FeedAgency.getDefaultInstance());
      timetable.addAgencies(
          like.toBuilder().setId(operator).setOperator(operator).setName(operator));
    }
    String agency = known.map(FeedAgency::getId).orElse(operator);
    int type =
        timetable.getRoutesList().stream()
            .filter(route -> route.getAgency().equals(agency))
            .map(FeedRoute::getType)
            .findFirst()
            .orElse(BUS);
    timetable
        .addRoutesBuilder()
        .setId(line.id())
        .setAgency(agency)
        .setShortName(line.id())
        .setType(type);
  }

  /** A feed's trips call at platforms, not at their station. */
  private static String platform(Node station, Timetable.Builder timetable) {
    List<FeedStop> stops = timetable.getStopsList();
    return stops.stream()
        .filter(stop -> stop.getParent().equals(station.getId()))
        .findFirst()
        .or(() -> stops.stream().filter(stop -> stop.getId().equals(station.getId())).findFirst())
        .map(FeedStop::getId)
        .orElseGet(
            () ->
                timetable
                    .addStopsBuilder()
                    .setId(station.getId())
                    .setName(station.hasName() ? station.getName() : station.getId())
                    .setX(station.getX())
                    .setY(station.getY())
                    .getId());
  }
}

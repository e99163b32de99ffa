package io.maas.network.gtfs;

import static io.maas.network.input.Problem.NO_LINE;
import static java.util.Comparator.comparingDouble;
import static java.util.Comparator.comparingLong;

import io.maas.network.gtfs.feed.Feed;
import io.maas.network.gtfs.timetable.ServiceTime;
import io.maas.network.gtfs.timetable.StudyClock;
import io.maas.network.gtfs.timetable.Trip;
import io.maas.network.importing.Assumptions;
import io.maas.network.importing.Issues;
import io.maas.network.importing.Setting;
import java.util.List;
import java.util.function.Predicate;

/** Puts feeds of several time zones on one clock. */
final class TimeZones {
  private static final double SECONDS_A_DEGREE = ServiceTime.DAY / 360.0;

  private TimeZones() {}

  /** All of a feed's times are in its first agency's zone. Empty if none is named. */
  static String of(Feed feed) {
    return feed.routes().stream()
        .map(route -> route.agency().getTimezone())
        .filter(zone -> !zone.isEmpty())
        .findFirst()
        .orElse("");
  }

  /** As set, or else that of the feed with most trips near the demand, or else by the sun. */
  static String choose(List<ServiceDay> days, Predicate<Trip> near, Assumptions assumptions) {
    if (!assumptions.isAuto(Setting.TIME_ZONE)) {
      String zone = assumptions.text(Setting.TIME_ZONE);
      if (days.get(0).clock().offset(zone).isEmpty()) {
        throw assumptions.refuse(Setting.TIME_ZONE, "Give auto, or a zone such as Europe/Rome.");
      }
      return zone;
    }
    return days.stream()
        .filter(day -> day.clock().offset(of(day.feed())).isPresent())
        .max(
            comparingLong(
                    (ServiceDay day) ->
                        day.feed().trips().stream().filter(day::runs).filter(near).count())
                .thenComparing(comparingDouble(TimeZones::offTheSun).reversed()))
        .map(day -> of(day.feed()))
        .orElse("");
  }

  private static double offTheSun(ServiceDay day) {
    double longitude =
        day.feed().stops().stream().mapToDouble(stop -> stop.node().getX()).average().orElse(0);
    return Math.abs(day.clock().offset(of(day.feed())).orElse(0) - SECONDS_A_DEGREE * longitude);
  }

  static void report(ServiceDay day, Issues issues) {
    StudyClock clock = day.clock();
    if (day.ahead() != 0) {
      String text =
          "The time zones differ: this feed's is %s, and the study's %s. Its times are moved %s %s. Set time_zone for another clock.";
      issues.warning(
          "TIME_ZONES",
          day.feed().folder(),
          NO_LINE,
          text.formatted(
              of(day.feed()),
              clock.zone(),
              day.ahead() > 0 ? "back by" : "on by",
              ServiceTime.text(Math.abs(day.ahead()))));
    }
  }
}

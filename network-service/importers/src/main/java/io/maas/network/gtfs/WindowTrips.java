package io.maas.network.gtfs;

import static io.maas.network.input.Problem.quote;

import io.maas.network.gtfs.timetable.Call;
import io.maas.network.gtfs.timetable.Route;
import io.maas.network.gtfs.timetable.ServiceTime;
import io.maas.network.gtfs.timetable.Stop;
import io.maas.network.gtfs.timetable.TimeWindow;
import io.maas.network.gtfs.timetable.Trip;
import io.maas.network.importing.Issues;
import io.maas.network.importing.Words;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Picks the trips of a study's window, and reports the trips and routes that it leaves out. */
final class WindowTrips {
  private final StudyPeriod study;
  private final TimeWindow window;
  private final DemandArea area;
  private final RepeatedTrips repeated = new RepeatedTrips();
  private final List<TripPattern> patterns = new ArrayList<>();

  private WindowTrips(StudyPeriod study, DemandArea area) {
    this.study = study;
    this.area = area;
    window = study.window();
  }

  static List<TripPattern> patterns(StudyPeriod study, DemandArea area, Issues issues) {
    WindowTrips trips = new WindowTrips(study, area);
    study.days().forEach(day -> trips.add(day, issues));
    return TripPattern.combine(trips.patterns);
  }

  private void add(ServiceDay day, Issues issues) {
    Set<Route> running = new HashSet<>();
    double total = 0;
    for (Trip trip : day.feed().trips()) {
      double departures = day.departures(trip, window);
      String name = "Trip " + quote(trip.id());
      if (departures == 0 && day.runs(trip)) {
        String verb = day.approach().applyAsInt(trip) > 0 ? "reach the zones" : "start";
        trip.row().dropped("OUTSIDE_WINDOW", name + " does not " + verb + " in " + window + ".");
      } else if (departures == 0) {
        trip.row().dropped("OTHER_DAY", name + " does not run on " + day.date() + ".");
      } else if (add(day, trip, departures)) {
        running.add(trip.route());
        total += departures;
      }
    }
    Set<Route> warned = new HashSet<>();
    for (Trip trip : day.feed().trips()) {
      if (!running.contains(trip.route()) && passes(day, trip) && warned.add(trip.route())) {
        String text =
            "Route %s is left out, since none of its trips starts in %s. Yet trip %s, which started earlier, calls near the demand then. Start the window sooner to have it.";
        trip.route()
            .row()
            .warning(
                "STARTED_EARLIER",
                text.formatted(quote(trip.route().id()), window, quote(trip.id())));
      }
    }
    for (Route route : day.feed().routes()) {
      if (!running.contains(route)) {
        route.row().dropped("IDLE_ROUTE", "Route " + quote(route.id()) + " has no trip left.");
      }
    }
    issues.read(
        "GTFS_SERVICE",
        day.feed().folder(),
        "%s on %s in %s on %s."
            .formatted(
                Words.count(Math.rint(total), "departure"),
                Words.count(running.size(), "route"),
                window,
                ServiceTime.text(day.date())));
  }

  /** Whether it is of use. */
  private boolean add(ServiceDay day, Trip trip, double departures) {
    String name = "Trip " + quote(trip.id());
    Trip timed = day.within(trip, window);
    TripPattern pattern = TripPattern.of(timed, departures).at(Stop::station);
    if (pattern.calls().isEmpty()) {
      trip.row().dropped("NO_RIDE", name + " takes nobody from one station to another.");
      return false;
    }
    Optional<Trip> original =
        study.detailed() ? repeated.originalOf(timed, day.date()) : Optional.empty();
    if (original.isPresent()) {
      String text =
          "%s repeats trip %s of %s, at the same stops and times, so it is left out. To count both, set timetables = plain.";
      trip.row()
          .warning(
              "REPEATED_TRIP",
              text.formatted(name, quote(original.get().id()), original.get().row().file()));
      return false;
    }
    int approach = day.approach().applyAsInt(trip) / ServiceTime.MINUTE;
    if (approach > 0) {
      String text = "%s counts from when it reaches the zones, %s minutes after its start.";
      trip.row().assumed("THROUGH_TRIP", text.formatted(name, approach));
    }
    patterns.add(pattern);
    return true;
  }

  /**
   * Whether it counts before the window, though one could ride it near the demand in the window.
   */
  private boolean passes(ServiceDay day, Trip trip) {
    if (day.departures(trip, window) > 0) {
      return false;
    }
    int approach = day.approach().applyAsInt(trip);
    List<Call> near = trip.calls().stream().filter(call -> area.covers(call.stop())).toList();
    if (near.size() < 2) {
      return false;
    }
    int last = (int) Math.round(ServiceTime.MINUTE * near.get(near.size() - 2).minutes());
    return day.departures(trip, new TimeWindow(window.start() + approach - last, window.start()))
        > 0;
  }
}

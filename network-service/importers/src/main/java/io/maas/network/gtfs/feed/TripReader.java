package io.maas.network.gtfs.feed;

import static io.maas.network.input.Problem.quote;
import static java.util.Comparator.comparingInt;
import static java.util.Objects.requireNonNull;

import io.maas.network.gtfs.feed.TripTimes.Run;
import io.maas.network.gtfs.timetable.Route;
import io.maas.network.gtfs.timetable.RowRef;
import io.maas.network.gtfs.timetable.Stop;
import io.maas.network.gtfs.timetable.Trip;
import io.maas.network.gtfs.timetable.Trip.Period;
import io.maas.network.importing.KnownIds;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Reads trips.txt with its stop times and frequencies. */
final class TripReader {
  /** The pickup_type or drop_off_type of a stop where there is none. */
  private static final int NOT_ALLOWED = 1;

  private static final int LAST_TYPE = 3;

  private record Entry(String route, String service, Trip.Signs signs) {}

  private final FeedFiles files;
  private final Map<String, Stop> stops;
  private final RowsById<Entry> entries = new RowsById<>("trip_id");
  private final Map<String, List<StopTime>> stopTimes = new HashMap<>();

  /** By trip, its calls within a window. */
  private final Map<String, List<RowRef>> windowed = new TreeMap<>();

  private final Set<String> routesOnDemand = new HashSet<>();
  private final FrequencyReader frequencies;
  private final KnownIds stopIds;
  private final KnownIds tripIds;
  private final RowNotes notes = new RowNotes();
  private int stopTimeCount;
  private int blankArrivals;

  TripReader(FeedFiles files, Map<String, Stop> stops) {
    this.files = files;
    this.stops = stops;
    stopIds = new KnownIds(stops.keySet(), files.issues());
    tripIds = new KnownIds(entries.values().keySet(), files.issues());
    files.read(
        FeedTable.TRIPS,
        row ->
            entries.add(row, new Entry(row.text("route_id"), row.text("service_id"), signs(row))));
    entries.values().keySet().forEach(id -> stopTimes.put(id, new ArrayList<>()));
    files.read(FeedTable.STOP_TIMES, this::addStopTime);
    frequencies = new FrequencyReader(files, stopTimes.keySet());
    windowed.forEach(this::setAside);
  }

  /** A trip with nothing but windows is {@link FlexReader}'s. */
  private void setAside(String trip, List<RowRef> calls) {
    if (stopTimes.getOrDefault(trip, List.of()).isEmpty()) {
      routesOnDemand.add(requireNonNull(entries.values().remove(trip)).route());
    } else {
      calls.forEach(
          call ->
              call.dropped(
                  "FLEX_STOP",
                  "This is a GTFS-Flex deviation from a timetabled trip, which keeps only its stops."));
    }
  }

  /** Whether the route has trips on demand, and no others. */
  boolean isOnDemand(String route) {
    return routesOnDemand.contains(route)
        && entries.values().values().stream().noneMatch(entry -> entry.route().equals(route));
  }

  private static Trip.Signs signs(FeedRow row) {
    double direction = row.hint("direction_id");
    return new Trip.Signs(
        direction == 0 || direction == 1 ? OptionalInt.of((int) direction) : OptionalInt.empty(),
        row.text("trip_headsign"),
        row.text("shape_id"),
        RowNotes.ofTrip(row));
  }

  KnownIds tripIds() {
    return tripIds;
  }

  Set<String> services() {
    return entries.values().values().stream().map(Entry::service).collect(Collectors.toSet());
  }

  int tripCount() {
    return entries.values().size();
  }

  int stopTimeCount() {
    return stopTimeCount;
  }

  int blankArrivals() {
    return blankArrivals;
  }

  /** The trips that can run, by id. Ask once: their stop times are let go on the way. */
  List<Trip> trips(Map<String, Route> routes, ServiceCalendar calendar) {
    List<Trip> trips = new ArrayList<>();
    KnownIds routeIds = new KnownIds(routes.keySet(), files.issues());
    KnownIds services = new KnownIds(calendar.services(), files.issues());
    for (Map.Entry<String, Entry> each : entries.values().entrySet()) {
      String id = each.getKey();
      Entry entry = each.getValue();
      RowRef row = entries.row(id);
      Route route = routes.get(routeIds.resolve(entry.route(), row.file(), row.line()));
      String service = services.resolve(entry.service(), row.file(), row.line());
      if (route == null) {
        row.dropped("UNKNOWN_ROUTE", "route_id " + quote(entry.route()) + " is not in routes.txt.");
      } else if (!calendar.services().contains(service)) {
        row.dropped(
            "UNKNOWN_SERVICE", "service_id " + quote(entry.service()) + " has no calendar.");
      } else {
        Optional<Run> run = TripTimes.run(files, id, inOrder(id));
        if (run.isEmpty()) {
          row.dropped("SHORT_TRIP", "Trip " + quote(id) + " has fewer than two stops with times.");
        } else {
          List<Period> given = frequencies.of(id);
          List<Period> periods = given.isEmpty() ? List.of(Period.once(run.get().start())) : given;
          trips.add(new Trip(id, route, service, entry.signs(), row, run.get().calls(), periods));
        }
      }
      stopTimes.remove(id);
    }
    return trips;
  }

  private List<StopTime> inOrder(String trip) {
    List<StopTime> given = stopTimes.getOrDefault(trip, new ArrayList<>());
    given.sort(comparingInt(StopTime::sequence));
    List<StopTime> distinct = new ArrayList<>(given.size());
    for (StopTime time : given) {
      StopTime last = distinct.isEmpty() ? null : distinct.get(distinct.size() - 1);
      if (last == null || last.sequence() != time.sequence()) {
        distinct.add(time);
      } else {
        boolean same = last.stop().equals(time.stop()) && last.departure() == time.departure();
        String text = "Row %s has stop_sequence %s of trip %s, and it holds.";
        files
            .row(FeedTable.STOP_TIMES, time.line())
            .dropped(
                same ? "REPEATED_ID" : "CONFLICTING_ID",
                text.formatted(last.line(), time.sequence(), quote(trip)));
      }
    }
    return distinct;
  }

  private void addStopTime(FeedRow row) {
    int arrival = row.time("arrival_time").orElse(StopTime.BLANK);
    int departure = row.time("departure_time").orElse(arrival);
    int sequence = row.requiredInteger("stop_sequence", 0, Integer.MAX_VALUE);
    stopTimeCount++;
    blankArrivals += arrival == StopTime.BLANK ? 1 : 0;
    List<StopTime> ofTrip = stopTimes.get(row.reference("trip_id", tripIds));
    Stop stop = stops.get(row.reference("stop_id", stopIds));
    if (ofTrip == null) {
      String text = "trip_id " + quote(row.text("trip_id")) + " is not in trips.txt.";
      row.ref().dropped("UNKNOWN_TRIP", text);
    } else if (!row.text("start_pickup_drop_off_window").isEmpty() && departure == StopTime.BLANK) {
      windowed
          .computeIfAbsent(row.reference("trip_id", tripIds), first -> new ArrayList<>())
          .add(row.ref());
    } else if (stop == null) {
      String text = "stop_id " + quote(row.text("stop_id")) + " is no stop with coordinates.";
      row.ref().dropped("UNKNOWN_STOP", text);
    } else {
      ofTrip.add(
          new StopTime(
              sequence,
              stop,
              arrival == StopTime.BLANK ? departure : arrival,
              departure,
              row.hint("shape_dist_traveled"),
              row.integer("pickup_type", 0, LAST_TYPE) != NOT_ALLOWED,
              row.integer("drop_off_type", 0, LAST_TYPE) != NOT_ALLOWED,
              row.ref().line(),
              notes.ofCall(row, departure == StopTime.BLANK)));
    }
  }
}

package io.maas.network.gtfs.feed;

import static io.maas.network.importing.GeoJson.entries;
import static io.maas.network.importing.GeoJson.member;
import static io.maas.network.importing.GeoJson.text;
import static io.maas.network.input.Problem.quote;
import static java.util.Comparator.comparingInt;
import static java.util.Objects.requireNonNull;

import io.maas.network.csv.Column;
import io.maas.network.csv.CsvRow;
import io.maas.network.csv.CsvTable;
import io.maas.network.gtfs.feed.ServiceCalendar.Days;
import io.maas.network.gtfs.timetable.Route;
import io.maas.network.gtfs.timetable.RowRef;
import io.maas.network.gtfs.timetable.ServiceTime;
import io.maas.network.gtfs.timetable.Stop;
import io.maas.network.gtfs.timetable.TimeWindow;
import io.maas.network.importing.FeedFleet.Area;
import io.maas.network.importing.FileSet;
import io.maas.network.importing.GeoJson;
import io.maas.network.importing.InputFile;
import io.maas.network.importing.Issues;
import io.maas.network.input.Problem.Kind;
import io.maas.network.input.Problems;
import io.maas.v1.Node;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;

/** Reads the trips of GTFS-Flex that have no timed call: service on demand between areas. */
public final class FlexReader {
  /** The riders of a trip may board or alight in an area, within a window. */
  public record Call(int sequence, Area area, TimeWindow window, boolean boards, boolean alights) {}

  /**
   * One trip, with its calls in order.
   *
   * @param days empty if the feed has no calendar
   */
  public record Trip(Route route, Optional<Days> days, List<Call> calls) {}

  /** A feed without its timetable, for its fares, and its trips on demand. */
  public record Service(Feed feed, List<Trip> trips) {}

  private static final Column TRIP = Column.required("trip_id");
  private static final Column SEQUENCE = Column.required("stop_sequence");
  private static final Column START = Column.required("start_pickup_drop_off_window");
  private static final Column END = Column.optional("end_pickup_drop_off_window");
  private static final Column TIME = Column.optional("departure_time", "arrival_time");
  private static final Column LOCATION = Column.optional("location_id");
  private static final Column GROUP = Column.optional("location_group_id");
  private static final Column STOP = Column.optional("stop_id");
  private static final Column PICKUP = Column.optional("pickup_type");
  private static final Column DROP_OFF = Column.optional("drop_off_type");
  private static final List<Column> CALL =
      List.of(TRIP, SEQUENCE, START, END, TIME, LOCATION, GROUP, STOP, PICKUP, DROP_OFF);

  /** The pickup_type or drop_off_type where there is none. */
  private static final int NOT_ALLOWED = 1;

  private final FeedFiles files;
  private final Issues issues;

  /** The reader of the timetable reports on the tables that both read. */
  private final FeedFiles quiet;

  private final Map<String, Stop> stops;

  /** GTFS gives stops, locations and location groups ids that differ. */
  private final Map<String, Area> areas = new HashMap<>();

  private FlexReader(FeedFiles files) {
    this.files = files;
    issues = files.issues();
    quiet = new FeedFiles(files.name(), files.folder(), files.tables(), new Issues());
    stops = files.has(FeedTable.STOPS) ? new StopReader(quiet).stops(new UniqueIds()) : Map.of();
    stops.forEach((id, stop) -> areas.put(id, new Area(place -> false, List.of(stop.node()))));
  }

  /** Whether the feed has calls within a window. */
  public static boolean hasWindows(FeedFiles files) {
    InputFile times = files.tables().get(FeedTable.STOP_TIMES);
    return times != null && CsvTable.hasColumns(times.content(), List.of(TRIP, SEQUENCE, START));
  }

  /** Takes the feed's locations out of {@code all}. Empty if it has no such trip. */
  public static Optional<Service> read(FeedFiles files, FileSet all) {
    if (!hasWindows(files) || !files.has(FeedTable.TRIPS) || !files.has(FeedTable.ROUTES)) {
      return Optional.empty();
    }
    Map<String, List<CsvRow>> rows =
        rowsByTrip(requireNonNull(files.tables().get(FeedTable.STOP_TIMES)));
    if (rows.isEmpty()) {
      return Optional.empty();
    }
    FlexReader reader = new FlexReader(files);
    for (String name : List.of("locations.geojson", "location_group_stops.txt")) {
      all.find(files.folder(), name)
          .ifPresent(
              file -> {
                all.take(file);
                if (name.endsWith(".txt")) {
                  reader.readGroups(file);
                } else {
                  reader.readLocations(file);
                }
              });
    }
    return Optional.of(reader.service(rows));
  }

  private static Map<String, List<CsvRow>> rowsByTrip(InputFile times) {
    Map<String, List<CsvRow>> rows = new TreeMap<>();
    Set<String> timed = new HashSet<>();
    for (CsvRow row :
        CsvTable.open(times.name(), times.content(), CALL, new Problems()).lenient(row -> {})) {
      if (row.has(TIME)) {
        timed.add(row.text(TRIP));
      } else if (row.has(START)) {
        rows.computeIfAbsent(row.text(TRIP), first -> new ArrayList<>()).add(row);
      }
    }
    rows.keySet().removeAll(timed);
    return rows;
  }

  private void readLocations(InputFile file) {
    for (Object feature : entries(member(GeoJson.parse(file, issues), "features"))) {
      String id = text(feature, "id");
      areas.put(
          id, new Area(GeoJson.region(feature, "Location " + quote(id), file, issues), List.of()));
    }
  }

  private void readGroups(InputFile file) {
    if (file.opening().isBlank()) {
      return;
    }
    Column group = Column.required("location_group_id");
    Column stop = Column.required("stop_id");
    Map<String, List<Node>> members = new HashMap<>();
    for (CsvRow row :
        CsvTable.open(file.name(), file.content(), List.of(group, stop), issues.problems())) {
      Stop found = stops.get(row.text(stop));
      if (found == null) {
        issues.dropped(
            "UNKNOWN_STOP",
            file.name(),
            row.line(),
            "stop_id " + quote(row.text(stop)) + " is no stop with coordinates.");
      } else {
        members.computeIfAbsent(row.text(group), first -> new ArrayList<>()).add(found.node());
      }
    }
    members.forEach((id, nodes) -> areas.put(id, new Area(place -> false, nodes)));
  }

  private Service service(Map<String, List<CsvRow>> rows) {
    FeedFiles tables = files.hasTimetable() ? quiet : files;
    Map<String, Route> routes = RouteReader.read(tables);
    ServiceCalendar calendar = new ServiceCalendar(tables, Set.of());
    Map<String, Trip> trips = new TreeMap<>();
    tables.read(
        FeedTable.TRIPS,
        row -> {
          List<CsvRow> own = rows.getOrDefault(row.text("trip_id"), List.of());
          Route route = routes.get(row.text("route_id"));
          if (!own.isEmpty() && route == null) {
            files
                .row(FeedTable.TRIPS, row.ref().line())
                .dropped(
                    "UNKNOWN_ROUTE",
                    "route_id " + quote(row.text("route_id")) + " is not in routes.txt.");
          } else if (!own.isEmpty() && route != null) {
            Optional<Days> days =
                Optional.of(calendar.days(row.text("service_id")))
                    .filter(unused -> files.isDated());
            List<Call> calls =
                own.stream()
                    .flatMap(cells -> call(cells).stream())
                    .sorted(comparingInt(Call::sequence))
                    .toList();
            trips.putIfAbsent(row.text("trip_id"), new Trip(route, days, calls));
          }
        });
    issues.problems().throwIfErrors();
    ServiceCalendar.Span always = new ServiceCalendar.Span(LocalDate.MIN, LocalDate.MAX);
    return new Service(
        new Feed(
            tables, stops, List.copyOf(routes.values()), List.of(), List.of(), calendar, always),
        List.copyOf(trips.values()));
  }

  private Optional<Call> call(CsvRow row) {
    RowRef ref = files.row(FeedTable.STOP_TIMES, row.line());
    String id = row.text(row.has(LOCATION) ? LOCATION : row.has(GROUP) ? GROUP : STOP);
    Area area = areas.get(id);
    OptionalInt start = ServiceTime.seconds(row.text(START));
    OptionalInt end = ServiceTime.seconds(row.text(END));
    double sequence = row.tryNumber(SEQUENCE);
    if (start.isEmpty() || end.isEmpty() || start.getAsInt() > end.getAsInt()) {
      String complaint =
          "The window is from %s to %s.".formatted(quote(row.text(START)), quote(row.text(END)));
      issues.error(
          Kind.OUT_OF_RANGE,
          ref.file(),
          ref.line(),
          complaint,
          "Give a start and a later end, such as 07:00:00, or 25:00:00 after midnight.");
    } else if (!(sequence >= 0)) {
      issues.error(
          Kind.OUT_OF_RANGE,
          ref.file(),
          ref.line(),
          "stop_sequence is " + quote(row.text(SEQUENCE)) + ".",
          "Give a whole number, 0 or more.");
    } else if (area == null) {
      ref.warning(
          "UNKNOWN_LOCATION",
          quote(id) + " is no location, location group or stop, so the call is left out.");
    } else {
      return Optional.of(
          new Call(
              (int) sequence,
              area,
              new TimeWindow(start.getAsInt(), end.getAsInt()),
              row.tryNumber(PICKUP) != NOT_ALLOWED,
              row.tryNumber(DROP_OFF) != NOT_ALLOWED));
    }
    return Optional.empty();
  }
}

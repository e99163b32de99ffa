package io.maas.network.gtfs;

import static java.util.Comparator.comparingInt;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;
import static java.util.stream.Collectors.toSet;

import io.maas.network.gtfs.feed.Feed;
import io.maas.network.gtfs.feed.ShapeReader;
import io.maas.network.gtfs.feed.UniqueIds;
import io.maas.network.gtfs.timetable.Call;
import io.maas.network.gtfs.timetable.Route;
import io.maas.network.gtfs.timetable.Stop;
import io.maas.network.gtfs.timetable.TimeWindow;
import io.maas.network.gtfs.timetable.Trip;
import io.maas.network.importing.Costs;
import io.maas.v1.FeedAgency;
import io.maas.v1.FeedCall;
import io.maas.v1.FeedPattern;
import io.maas.v1.FeedRoute;
import io.maas.v1.FeedStop;
import io.maas.v1.Node;
import io.maas.v1.Scenario;
import io.maas.v1.Timetable;
import io.maas.v1.TransitLine;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Keeps what people know the lines by, and enough of the feeds to write a plan as one. */
final class Timetables {
  /** What follows the name that two directions share, as in "Yellow-N" or "7 outbound". */
  private static final Pattern LOOSE_END = Pattern.compile("[^\\p{L}\\p{N}]++[\\p{L}\\p{N}]*+$");

  private record Variant(List<String> stops, String shape) {}

  private Timetables() {}

  static void addTo(
      Scenario.Builder scenario,
      List<FeedLine> lines,
      Map<Route, String> routeIds,
      StudyPeriod study) {
    lines.forEach(line -> scenario.addTransitLines(label(line)));
    Timetable.Builder timetable = scenario.getTimetableBuilder();
    List<Trip> all =
        lines.stream()
            .flatMap(line -> line.patterns().values().stream())
            .flatMap(pattern -> pattern.trips().stream())
            .toList();
    addRoutes(
        timetable,
        Stream.concat(
                lines.stream().flatMap(line -> line.routes().stream()),
                all.stream().map(Trip::route).filter(routeIds::containsKey))
            .distinct()
            .toList(),
        routeIds);
    if (study.days().stream().anyMatch(day -> day.ahead() != 0)) {
      // The trips that are kept are on the study's clock.
      String zone = study.days().get(0).clock().zone();
      timetable.getAgenciesBuilderList().forEach(agency -> agency.setTimezone(zone));
    }
    Map<String, List<Trip>> typical = new HashMap<>();
    lines.forEach(line -> line.patterns().forEach((id, each) -> typical.put(id, typical(each))));
    Map<List<String>, String> shapes = addShapes(timetable, all, study.feeds());
    SourceTrips sources = new SourceTrips(timetable, routeIds, shapes);
    for (FeedLine line : lines) {
      ServiceSpans spans = study.spans(line);
      line.patterns()
          .forEach(
              (id, pattern) -> {
                List<Trip> trips = requireNonNull(typical.get(id));
                Trip.Signs signs = trips.get(0).signs();
                FeedPattern.Builder kept =
                    timetable
                        .addPatternsBuilder()
                        .setId(id)
                        .setLine(line.id())
                        .setRoute(requireNonNull(routeIds.get(pattern.route())))
                        .setReverse(isReverse(pattern, line))
                        .setHeadsign(signs.headsign())
                        .setShape(
                            shapes.getOrDefault(List.of(pattern.route().feed(), signs.shape()), ""))
                        .addAllCalls(calls(trips, pattern.runMinutes()));
                signs.direction().ifPresent(kept::setDirectionId);
                for (TimeWindow span : starts(pattern, spans.of(id), study.window())) {
                  kept.addSpansBuilder().setStart(span.start()).setEnd(span.end());
                }
                sources.addTo(kept, pattern.trips());
              });
    }
    Map<String, Stop> stops = new TreeMap<>();
    for (Trip trip : all) {
      for (Call call : trip.calls()) {
        for (Stop stop = call.stop(); stop != null; stop = stop.parent()) {
          stops.put(stop.id(), stop);
        }
      }
    }
    stops.values().forEach(stop -> timetable.addStops(stop(stop)));
  }

  /** When its trips start, unless that is all through the window. One from afar starts sooner. */
  private static List<TimeWindow> starts(
      TripPattern pattern, List<TimeWindow> spans, TimeWindow window) {
    int first = IntStream.of(pattern.starts()).min().orElse(window.start());
    return spans.isEmpty() && first >= 0 && first < window.start()
        ? List.of(window.earlier(window.start() - first))
        : spans;
  }

  private static TransitLine label(FeedLine line) {
    FeedRoute first = line.first().route().label();
    List<String> names = line.routes().stream().map(RouteFamilies::name).distinct().toList();
    String name = names.get(0);
    if (names.size() > 1) {
      Matcher end = LOOSE_END.matcher(RouteFamilies.sharedStart(name, names.get(1)));
      name =
          end.find() && end.start() > 0
              ? name.substring(0, end.start())
              : name + " / " + names.get(1);
    }
    return TransitLine.newBuilder()
        .setId(line.id())
        .setName(name)
        .setLongName(first.getShortName().isEmpty() ? "" : first.getLongName())
        .setColor(first.getColor())
        .build();
  }

  private static void addRoutes(
      Timetable.Builder timetable, List<Route> routes, Map<Route, String> routeIds) {
    Map<List<String>, FeedAgency> agencies = new LinkedHashMap<>();
    routes.forEach(
        route -> agencies.put(List.of(route.feed(), route.agency().getId()), route.agency()));
    UniqueIds ids = new UniqueIds();
    agencies.values().forEach(agency -> ids.declare(List.of(agency.getId())));
    agencies.replaceAll(
        (key, agency) -> agency.toBuilder().setId(ids.of(key.get(0), key.get(1))).build());
    timetable.addAllAgencies(agencies.values());
    for (Route route : routes) {
      FeedAgency agency =
          requireNonNull(agencies.get(List.of(route.feed(), route.agency().getId())));
      timetable.addRoutes(
          route.label().toBuilder()
              .setId(requireNonNull(routeIds.get(route)))
              .setAgency(agency.getId()));
    }
  }

  /** Returns the new id of each, by feed and shape_id. */
  private static Map<List<String>, String> addShapes(
      Timetable.Builder timetable, List<Trip> trips, List<Feed> feeds) {
    Map<List<String>, String> shapes = new LinkedHashMap<>();
    UniqueIds ids = new UniqueIds();
    for (Feed feed : feeds) {
      String name = feed.files().name();
      Set<String> wanted =
          trips.stream()
              .filter(trip -> trip.route().feed().equals(name))
              .map(trip -> trip.signs().shape())
              .filter(id -> !id.isEmpty())
              .collect(toSet());
      Map<String, String> own = ShapeReader.read(feed.files(), wanted);
      ids.declare(own.keySet());
      own.forEach((id, polyline) -> shapes.put(List.of(name, id), polyline));
    }
    shapes.replaceAll(
        (key, polyline) ->
            timetable
                .addShapesBuilder()
                .setId(ids.of(key.get(0), key.get(1)))
                .setPolyline(polyline)
                .getId());
    return shapes;
  }

  /** The trips of the commonest platforms and shape. */
  private static List<Trip> typical(TripPattern pattern) {
    Map<Variant, List<Trip>> variants =
        pattern.trips().stream()
            .collect(
                groupingBy(
                    trip ->
                        new Variant(
                            trip.calls().stream().map(call -> call.stop().id()).toList(),
                            trip.signs().shape()),
                    LinkedHashMap::new,
                    toList()));
    return Collections.max(variants.values(), comparingInt(List::size));
  }

  /** At their mean times, stretched to the time that the pattern's cost is for. */
  private static List<FeedCall> calls(List<Trip> trips, double runMinutes) {
    List<Call> calls = trips.get(0).calls();
    double[] sums = new double[calls.size()];
    Arrays.setAll(
        sums, i -> trips.stream().mapToDouble(trip -> trip.calls().get(i).minutes()).sum());
    double whole = sums[sums.length - 1];
    List<FeedCall> kept = new ArrayList<>();
    for (int i = 0; i < sums.length; i++) {
      int at = i;
      double stretch = whole > 0 ? runMinutes / whole : 0;
      double dwell = trips.stream().mapToDouble(trip -> trip.calls().get(at).dwell()).sum();
      FeedCall.Builder call =
          SourceTrips.untimed(calls.get(i)).toBuilder().setMinutes(Costs.round(sums[i] * stretch));
      if (dwell > 0 && i > 0 && i < sums.length - 1) {
        call.setDwellMinutes(Costs.round(dwell * stretch));
      }
      kept.add(call.build());
    }
    return kept;
  }

  /** By direction_id where the line's trips have both values, else by the order of stops. */
  static boolean isReverse(TripPattern pattern, FeedLine line) {
    Set<OptionalInt> given =
        line.patterns().values().stream().map(Timetables::direction).collect(toSet());
    return given.equals(Set.of(OptionalInt.of(0), OptionalInt.of(1)))
        ? !direction(pattern).equals(direction(line.first()))
        : Directions.areOpposite(line.first().stops(), pattern.stops());
  }

  private static OptionalInt direction(TripPattern pattern) {
    return pattern.trips().get(0).signs().direction();
  }

  private static FeedStop stop(Stop stop) {
    Node node = stop.node();
    FeedStop.Builder kept =
        stop.notes().toBuilder()
            .setId(stop.id())
            .setName(node.getName())
            .setX(node.getX())
            .setY(node.getY());
    Optional.ofNullable(stop.parent()).ifPresent(parent -> kept.setParent(parent.id()));
    return kept.build();
  }
}

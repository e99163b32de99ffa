package io.maas.network.gtfs;

import static io.maas.network.importing.Words.count;
import static java.util.Comparator.comparingDouble;

import io.maas.network.gtfs.timetable.Call;
import io.maas.network.gtfs.timetable.Route;
import io.maas.network.gtfs.timetable.Stop;
import io.maas.network.importing.Assumptions;
import io.maas.network.importing.Issues;
import io.maas.network.importing.Nearby;
import io.maas.network.importing.Setting;
import io.maas.network.importing.Words;
import io.maas.network.input.Problem;
import io.maas.network.streets.Streets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * The nodes where travelers board and alight. The solver's time grows with the calls of all lines,
 * so in a large network each stop takes in the quieter ones near it.
 */
final class Stations {
  /** Stops are merged until the lines make no more calls than this, if nothing else is set. */
  private static final int FEW_CALLS = 5_000;

  /** The distances to try for that, in km. Merging moves a stop, so they end at a short walk. */
  private static final List<Double> DISTANCES = List.of(0.1, 0.2, 0.3, 0.4);

  /** In km. A longer distance is likely in meters. */
  private static final int MOST_DISTANCE = 5;

  /** In km. Stops are merged even if the next crossing is this much out of the way. */
  private static final double ACROSS_THE_STREET = 0.2;

  private final SortedMap<String, Stop> served = new TreeMap<>();
  private final Map<String, Stop> stationOfStop = new HashMap<>();
  private final List<TripPattern> patterns;
  private final List<TripPattern> withinOneStation = new ArrayList<>();

  private Stations(List<TripPattern> given, double km, Streets streets) {
    Map<Stop, Double> departures = new HashMap<>();
    for (TripPattern pattern : given) {
      for (Call call : pattern.calls()) {
        served.put(call.stop().id(), call.stop());
        departures.merge(call.stop(), pattern.departures(), Double::sum);
      }
    }
    merge(departures, km, streets);
    List<TripPattern> kept = new ArrayList<>();
    for (TripPattern pattern : given) {
      TripPattern merged = pattern.at(stop -> of(stop).orElseThrow());
      (merged.calls().isEmpty() ? withinOneStation : kept).add(merged);
    }
    patterns = TripPattern.combine(kept);
  }

  static Stations of(
      List<TripPattern> patterns, Streets streets, Assumptions assumptions, Issues issues) {
    Setting setting = Setting.STOP_MERGE_DISTANCE;
    boolean auto = assumptions.isAuto(setting);
    double km = auto ? 0 : assumptions.number(setting);
    if (!(km >= 0 && km <= MOST_DISTANCE)) {
      throw assumptions.refuse(
          setting, "Give auto, or a distance in km from 0 to " + MOST_DISTANCE + ".");
    }
    Stations stations = new Stations(patterns, km, streets);
    for (double further : DISTANCES) {
      if (auto && calls(stations.patterns) > FEW_CALLS) {
        km = further;
        stations = new Stations(patterns, km, streets);
      }
    }
    assumptions.use(setting, Problem.number(km));
    stations.report(patterns, km, issues);
    return stations;
  }

  /** The patterns, calling at stations. */
  List<TripPattern> patterns() {
    return patterns;
  }

  /** The stops that lines called at before merging, by id. A parent stands for its platforms. */
  List<Stop> served() {
    return List.copyOf(served.values());
  }

  /** The station that stands for a stop. Empty if no line calls there. */
  Optional<Stop> of(Stop stop) {
    return Optional.ofNullable(stationOfStop.get(stop.station().id()));
  }

  /** The busiest stops become stations, a distance apart. Each other stop joins its nearest. */
  private void merge(Map<Stop, Double> departures, double km, Streets streets) {
    stationOfStop.putAll(served);
    if (km == 0) {
      return;
    }
    List<Stop> busiestFirst = new ArrayList<>(served.values());
    busiestFirst.sort(comparingDouble(stop -> -Math.rint(departures.getOrDefault(stop, 0.0))));
    Nearby nearby = new Nearby(busiestFirst.stream().map(Stop::node).toList());
    Map<String, Double> kmToStation = new HashMap<>();
    for (Stop stop : busiestFirst) {
      if (!kmToStation.containsKey(stop.id())) {
        for (Nearby.Neighbor neighbor : nearby.within(stop.node(), km)) {
          String id = neighbor.node().getId();
          if (neighbor.km() < kmToStation.getOrDefault(id, Double.POSITIVE_INFINITY)
              && Double.isFinite(
                  streets.km(stop.node(), neighbor.node(), km + ACROSS_THE_STREET))) {
            kmToStation.put(id, neighbor.km());
            stationOfStop.put(id, stop);
          }
        }
      }
    }
  }

  private void report(List<TripPattern> given, double km, Issues issues) {
    long stations = stationOfStop.values().stream().distinct().count();
    if (stations < served.size()) {
      issues.assumed(
          "MERGED_STOPS",
          ("Stops within %s km of a busier one are merged into it: %s with %s become %s with %s."
                  + " Set stop_merge_distance to 0 to keep all.")
              .formatted(
                  Words.amount(km),
                  count(served.size(), "stop"),
                  count(calls(given), "call"),
                  count((double) stations, "station"),
                  count(calls(patterns), "call")));
    }
    for (Stop stop : served.values()) {
      Stop station = of(stop).orElseThrow();
      if (!station.equals(stop)) {
        stop.row()
            .assumed(
                "MERGED_STOP",
                "Stop %s is merged into %s."
                    .formatted(Problem.quote(stop.id()), Problem.quote(station.id())));
      }
    }
    for (TripPattern pattern : withinOneStation) {
      String text = "A pattern of route %s lies within one merged station.";
      Route route = pattern.route();
      route.row().dropped("WITHIN_ONE_STATION", text.formatted(Problem.quote(route.id())));
    }
  }

  private static int calls(List<TripPattern> patterns) {
    return patterns.stream().mapToInt(pattern -> pattern.calls().size()).sum();
  }
}

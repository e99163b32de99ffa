package io.maas.network.gtfs;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import io.maas.network.gtfs.timetable.Call;
import io.maas.network.gtfs.timetable.Route;
import io.maas.network.gtfs.timetable.Stop;
import io.maas.network.gtfs.timetable.Trip;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/**
 * The departures of one route that make the same calls, with their mean times.
 *
 * @param runMinutes from end to end, which merging stops does not change
 * @param trips those that it stands for
 */
record TripPattern(
    Route route, List<Call> calls, double departures, double runMinutes, List<Trip> trips) {
  private record Key(Object route, List<Call> untimed) {}

  static TripPattern of(Trip trip, double departures) {
    List<Call> calls = new ArrayList<>(trip.calls());
    // The last call is timed at its arrival, so its minutes hold no dwell.
    Call last = calls.get(calls.size() - 1);
    calls.set(calls.size() - 1, last.timed(last.minutes(), last.km(), 0));
    return new TripPattern(trip.route(), calls, departures, last.minutes(), List.of(trip));
  }

  /** Joins the patterns of one route that are alike. */
  static List<TripPattern> combine(List<TripPattern> patterns) {
    return combine(patterns, route -> route);
  }

  /** Joins those that are alike and whose routes have one key, under the first one's route. */
  static List<TripPattern> combine(List<TripPattern> patterns, Function<Route, Object> keyOf) {
    return patterns.stream()
        .collect(
            groupingBy(
                each -> new Key(keyOf.apply(each.route), each.untimed()),
                LinkedHashMap::new,
                toList()))
        .values()
        .stream()
        .map(TripPattern::mean)
        .toList();
  }

  private static TripPattern mean(List<TripPattern> alike) {
    TripPattern sum = alike.stream().reduce(TripPattern::plus).orElseThrow();
    List<Trip> trips = alike.stream().flatMap(each -> each.trips.stream()).toList();
    return new TripPattern(sum.route, sum.calls, sum.departures, sum.runMinutes, trips);
  }

  /** The seconds at which its trips leave, in order. */
  int[] starts() {
    return trips.stream().flatMapToInt(Trip::starts).sorted().toArray();
  }

  List<Stop> stops() {
    return calls.stream().map(Call::stop).toList();
  }

  /**
   * With each stop replaced by its station, and one call for each stay in a station. Calls before
   * the first boarding and after the last alighting go, so none may be left.
   */
  TripPattern at(UnaryOperator<Stop> stationOf) {
    List<Call> stays = new ArrayList<>();
    int from = 0;
    while (from < calls.size()) {
      Stop station = stationOf.apply(calls.get(from).stop());
      int to = from + 1;
      while (to < calls.size() && stationOf.apply(calls.get(to).stop()).equals(station)) {
        to++;
      }
      Call stay = stay(station, calls.subList(from, to));
      if (stay.boards() || (stay.alights() && !stays.isEmpty())) {
        stays.add(stay);
      }
      from = to;
    }
    while (!stays.isEmpty() && (stays.size() == 1 || !stays.get(stays.size() - 1).alights())) {
      stays.remove(stays.size() - 1);
    }
    return new TripPattern(route, withPlainEnds(stays), departures, runMinutes, trips);
  }

  /** Timed at the call nearest the station's own place. */
  private static Call stay(Stop station, List<Call> calls) {
    Call nearest = calls.get(0);
    boolean boards = nearest.boards();
    boolean alights = nearest.alights();
    for (Call call : calls.subList(1, calls.size())) {
      boards |= call.boards();
      alights |= call.alights();
      if (call.stop().km(station) < nearest.stop().km(station)) {
        nearest = call;
      }
    }
    return nearest.at(station, boards, alights);
  }

  /** Nobody alights at the first call or boards at the last, whatever the feed allows. */
  private static List<Call> withPlainEnds(List<Call> calls) {
    if (!calls.isEmpty()) {
      Call first = calls.get(0);
      Call last = calls.get(calls.size() - 1);
      calls.set(0, first.at(first.stop(), true, false));
      calls.set(calls.size() - 1, last.at(last.stop(), false, true));
    }
    return calls;
  }

  private List<Call> untimed() {
    return calls.stream().map(c -> new Call(c.stop(), c.boards(), c.alights(), 0, 0)).toList();
  }

  private TripPattern plus(TripPattern other) {
    double share = other.departures / (departures + other.departures);
    List<Call> mean = new ArrayList<>();
    for (int i = 0; i < calls.size(); i++) {
      Call a = calls.get(i);
      Call b = other.calls.get(i);
      mean.add(
          a.timed(
              weightedMean(a.minutes(), b.minutes(), share),
              weightedMean(a.km(), b.km(), share),
              weightedMean(a.dwell(), b.dwell(), share)));
    }
    return new TripPattern(
        route,
        mean,
        departures + other.departures,
        weightedMean(runMinutes, other.runMinutes, share),
        trips);
  }

  private static double weightedMean(double a, double b, double shareOfB) {
    return a + shareOfB * (b - a);
  }
}

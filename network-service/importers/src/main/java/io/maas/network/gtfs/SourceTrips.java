package io.maas.network.gtfs;

import static java.util.Comparator.comparingInt;

import io.maas.network.gtfs.timetable.Call;
import io.maas.network.gtfs.timetable.Route;
import io.maas.network.gtfs.timetable.ServiceTime;
import io.maas.network.gtfs.timetable.Trip;
import io.maas.v1.FeedCall;
import io.maas.v1.FeedPattern;
import io.maas.v1.FeedTrip;
import io.maas.v1.Timetable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;

/** Keeps the feeds' own trips, each by what sets it apart from its pattern. */
final class SourceTrips {
  private final Timetable.Builder timetable;
  private final Map<Route, String> routeIds;
  private final Map<List<String>, String> shapeIds;
  private final Map<List<FeedCall>, String> variantIds = new HashMap<>();

  /** {@code shapeIds} is by feed and shape_id. */
  SourceTrips(
      Timetable.Builder timetable,
      Map<Route, String> routeIds,
      Map<List<String>, String> shapeIds) {
    this.timetable = timetable;
    this.routeIds = routeIds;
    this.shapeIds = shapeIds;
  }

  static FeedCall untimed(Call call) {
    FeedCall.Builder kept = call.notes().toBuilder().setStop(call.stop().id());
    if (!call.boards()) {
      kept.setNoPickup(true);
    }
    if (!call.alights()) {
      kept.setNoDropOff(true);
    }
    return kept.build();
  }

  /** The trips must hold just their departures in the window. */
  void addTo(FeedPattern.Builder pattern, List<Trip> trips) {
    List<FeedCall> usual =
        pattern.getCallsList().stream()
            .map(call -> call.toBuilder().clearMinutes().clearDwellMinutes().build())
            .toList();
    List<FeedTrip> kept = new ArrayList<>();
    for (Trip trip : trips) {
      FeedTrip.Builder row = describe(trip, pattern);
      List<FeedCall> calls = trip.calls().stream().map(SourceTrips::untimed).toList();
      if (!calls.equals(usual)) {
        row.setVariant(variantIds.computeIfAbsent(calls, this::addVariant));
      }
      for (Trip.Period period : trip.periods()) {
        FeedTrip.Builder run = row.clone().setStart(period.start());
        int repeats = (period.end() - 1 - period.start()) / period.headway();
        if (repeats > 0) {
          run.setRepeats(repeats).setHeadwaySeconds(period.headway());
        }
        kept.add(run.build());
      }
    }
    kept.sort(comparingInt(FeedTrip::getStart));
    pattern.addAllTrips(kept);
  }

  private String addVariant(List<FeedCall> calls) {
    String id = Integer.toString(variantIds.size() + 1);
    timetable.addVariantsBuilder().setId(id).addAllVariantCalls(calls);
    return id;
  }

  private FeedTrip.Builder describe(Trip trip, FeedPattern.Builder pattern) {
    Trip.Signs signs = trip.signs();
    FeedTrip.Builder row =
        signs.notes().toBuilder().setId(trip.id()).setSeconds(seconds(trip.calls()));
    String route = routeIds.getOrDefault(trip.route(), pattern.getRoute());
    if (!route.equals(pattern.getRoute())) {
      row.setRoute(route);
    }
    if (!signs.headsign().equals(pattern.getHeadsign())) {
      row.setHeadsign(signs.headsign());
    }
    String shape = shapeIds.getOrDefault(List.of(trip.route().feed(), signs.shape()), "");
    if (!shape.equals(pattern.getShape())) {
      row.setShape(shape);
    }
    signs.direction().stream()
        .filter(way -> !pattern.hasDirectionId() || way != pattern.getDirectionId())
        .forEach(row::setDirectionId);
    return row;
  }

  private static String seconds(List<Call> calls) {
    StringJoiner text = new StringJoiner(" ");
    long left = Long.MIN_VALUE;
    for (int i = 0; i < calls.size(); i++) {
      long time = Math.round(ServiceTime.MINUTE * calls.get(i).minutes());
      long dwell = Math.round(ServiceTime.MINUTE * calls.get(i).dwell());
      boolean last = i == calls.size() - 1;
      long arrival = last ? time : Math.max(left, time - dwell);
      left = last ? time + dwell : time;
      text.add(arrival == left ? Long.toString(left) : arrival + "/" + left);
    }
    return text.toString();
  }
}

package io.maas.network.gtfs;

import io.maas.network.gtfs.timetable.Mode;
import io.maas.network.gtfs.timetable.ServiceTime;
import io.maas.network.gtfs.timetable.Stop;
import io.maas.network.gtfs.timetable.Trip;
import io.maas.network.importing.Assumptions;
import io.maas.network.importing.Draft;
import io.maas.network.importing.Nearby;
import io.maas.network.importing.Nearby.Neighbor;
import io.maas.network.importing.Setting;
import io.maas.v1.Node;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;

/**
 * The area whose trips the inputs describe: within a walk of a zone or a trip's end, or between
 * zones.
 */
final class DemandArea {
  /**
   * A zone reaches this share of the way to the next, which covers the corners of a square grid.
   */
  private static final double ZONE_REACH = 0.75;

  /** In km. Zones further apart than this are towns, not parts of one area. */
  private static final double WIDEST_REACH = 5;

  // In minutes. A trip that takes this long to get there counts when it does, not when it starts.
  private static final double LONG_BY_BUS = 60;
  private static final double LONG_OTHERWISE = 20;

  private final IdentityHashMap<Trip, Integer> approaches = new IdentityHashMap<>();
  private final Nearby sites;
  private final double access;
  private final Map<String, Boolean> covered = new HashMap<>();

  DemandArea(Draft draft, Assumptions assumptions) {
    sites = new Nearby(draft.sites());
    access = assumptions.number(Setting.ACCESS_DISTANCE);
  }

  /** Whether no trip's end has a place in degrees. */
  boolean isUnknown() {
    return sites.isEmpty();
  }

  boolean covers(Stop stop) {
    return covered.computeIfAbsent(stop.id(), id -> !isUnknown() && reaches(stop.node()));
  }

  /** Whether it calls there twice, so that somebody could ride it. */
  boolean isServedBy(Trip trip) {
    return trip.calls().stream().filter(call -> covers(call.stop())).limit(2).count() == 2;
  }

  /**
   * The seconds that a trip takes to get there from afar. 0 if it starts nearby, or never comes.
   */
  int approach(Trip trip) {
    double least = trip.route().mode() == Mode.BUS ? LONG_BY_BUS : LONG_OTHERWISE;
    return approaches.computeIfAbsent(
        trip,
        first ->
            trip.calls().stream()
                .filter(call -> covers(call.stop()))
                .findFirst()
                .filter(call -> call.minutes() >= least && isServedBy(trip))
                .map(call -> (int) Math.round(ServiceTime.MINUTE * call.minutes()))
                .orElse(0));
  }

  private boolean reaches(Node stop) {
    if (!sites.within(stop, access).isEmpty()) {
      return true;
    }
    return sites.within(stop, WIDEST_REACH).stream()
        .limit(1)
        .anyMatch(
            nearest -> {
              List<Neighbor> around = sites.nearest(nearest.node(), 2);
              return nearest.node().getNoThrough()
                  && nearest.km() <= ZONE_REACH * around.get(around.size() - 1).km();
            });
  }
}

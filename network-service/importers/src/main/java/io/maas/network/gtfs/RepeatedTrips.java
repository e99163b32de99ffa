package io.maas.network.gtfs;

import io.maas.network.gtfs.timetable.Call;
import io.maas.network.gtfs.timetable.Route;
import io.maas.network.gtfs.timetable.Trip;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Finds the trips that are there twice, as where two calendars or two editions of a feed overlap.
 * They have the same operator, route's name, places and times.
 */
final class RepeatedTrips {
  /** In km. Another edition may round its coordinates otherwise. */
  private static final double SAME_PLACE = 0.02;

  private final Map<List<Object>, List<Trip>> seen = new HashMap<>();

  /** The earlier trip that this one repeats. Its periods must be on the study's clock. */
  Optional<Trip> originalOf(Trip trip, LocalDate date) {
    Route route = trip.route();
    List<Trip> alike =
        seen.computeIfAbsent(
            List.of(
                date,
                route.operator(),
                RouteFamilies.name(route),
                trip.periods(),
                trip.calls().size()),
            first -> new ArrayList<>());
    Optional<Trip> original =
        alike.stream()
            .filter(
                other ->
                    IntStream.range(0, trip.calls().size())
                        .allMatch(i -> isSame(trip.calls().get(i), other.calls().get(i))))
            .findFirst();
    if (original.isEmpty() && !trip.periods().isEmpty()) {
      alike.add(trip);
    }
    return original;
  }

  private static boolean isSame(Call one, Call other) {
    return Math.abs(one.minutes() - other.minutes()) < 0.01
        && one.boards() == other.boards()
        && one.alights() == other.alights()
        && (one.stop().station().equals(other.stop().station())
            || one.stop().km(other.stop()) <= SAME_PLACE);
  }
}

package io.maas.network.gtfs;

import static java.time.DayOfWeek.FRIDAY;
import static java.time.DayOfWeek.MONDAY;
import static java.time.DayOfWeek.THURSDAY;
import static java.time.DayOfWeek.TUESDAY;
import static java.util.Comparator.comparingInt;

import io.maas.network.gtfs.feed.Feed;
import io.maas.network.gtfs.feed.ServiceCalendar.Days;
import io.maas.network.gtfs.feed.ServiceCalendar.Span;
import io.maas.network.gtfs.timetable.ServiceTime;
import io.maas.network.gtfs.timetable.StudyClock;
import io.maas.network.gtfs.timetable.TimeWindow;
import io.maas.network.gtfs.timetable.Trip;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;

/**
 * One feed on one date.
 *
 * @param ahead the seconds by which the feed's clock is ahead of the study's
 * @param approach for a trip, the seconds from its start to where a window counts it
 */
record ServiceDay(Feed feed, StudyClock clock, int ahead, ToIntFunction<Trip> approach) {
  /** Calendars "without end" run to the year 9999. A typical day is sought in these years alone. */
  private static final Span SOUGHT = new Span(LocalDate.of(1990, 1, 1), LocalDate.of(2099, 12, 31));

  /** Calendars often start on a holiday, so the middle day is taken, or one this far in. */
  private static final int MOST_SKIPPED = 30;

  private static final List<Set<DayOfWeek>> PREFERRED =
      List.of(
          EnumSet.range(TUESDAY, THURSDAY),
          EnumSet.range(MONDAY, FRIDAY),
          EnumSet.allOf(DayOfWeek.class));

  /** On the feed's own clock, with each trip counted at its start. */
  ServiceDay(Feed feed, LocalDate date) {
    this(feed, new StudyClock(date, TimeZones.of(feed)), 0, trip -> 0);
  }

  /** On the clock of a time zone. */
  ServiceDay on(String zone, ToIntFunction<Trip> newApproach) {
    StudyClock shared = new StudyClock(date(), zone);
    return new ServiceDay(feed, shared, shared.lead(TimeZones.of(feed)), newApproach);
  }

  ServiceDay with(Predicate<Trip> kept) {
    return new ServiceDay(feed.with(kept), clock, ahead, approach);
  }

  LocalDate date() {
    return clock.date();
  }

  /** The seconds from a trip's start in the feed to when it counts, on the study's clock. */
  int delay(Trip trip) {
    return approach.applyAsInt(trip) - ahead;
  }

  /** Counts those of earlier days that run past 24:00, and the next day's in a window that does. */
  double departures(Trip trip, TimeWindow window) {
    TimeWindow starts = window.earlier(delay(trip));
    double departures = 0;
    for (int earlier = -2; starts.seenFrom(earlier).start() < trip.end(); earlier++) {
      double inWindow = trip.departures(starts.seenFrom(earlier));
      if (inWindow > 0 && feed.calendar().days(trip.service()).has(date().minusDays(earlier))) {
        departures += inWindow;
      }
    }
    return departures;
  }

  /**
   * The trip with just the departures that {@link #departures} counts, on the study's clock. One
   * that started the day before begins at its first call of this date.
   */
  Trip within(Trip trip, TimeWindow window) {
    TimeWindow starts = window.earlier(delay(trip));
    List<Trip.Period> periods = new ArrayList<>();
    for (int earlier = -2; starts.seenFrom(earlier).start() < trip.end(); earlier++) {
      if (feed.calendar().days(trip.service()).has(date().minusDays(earlier))) {
        for (Trip.Period period : trip.periods()) {
          period
              .within(starts.seenFrom(earlier), earlier * ServiceTime.DAY + ahead)
              .ifPresent(periods::add);
        }
      }
    }
    return trip.leavingIn(periods).fromMidnight();
  }

  double departures(TimeWindow window) {
    return feed.trips().stream().mapToDouble(trip -> departures(trip, window)).sum();
  }

  /** Of this date's timetable alone. */
  double ownDepartures(TimeWindow window) {
    return feed.trips().stream()
        .filter(this::runs)
        .mapToDouble(trip -> trip.departures(window.earlier(delay(trip))))
        .sum();
  }

  boolean runs(Trip trip) {
    return feed.calendar().days(trip.service()).has(date());
  }

  boolean hasService() {
    return feed.trips().stream().anyMatch(this::runs);
  }

  /** A midweek day with the commonest number of trips, of those when all feeds run. */
  static Optional<LocalDate> typical(List<Feed> feeds) {
    SortedMap<LocalDate, Integer> trips = tripsByDate(feeds.get(0));
    for (Feed feed : feeds.subList(1, feeds.size())) {
      Map<LocalDate, Integer> more = tripsByDate(feed);
      trips.keySet().retainAll(more.keySet());
      trips.replaceAll((date, count) -> count + more.getOrDefault(date, 0));
    }

    for (Set<DayOfWeek> days : PREFERRED) {
      SortedMap<LocalDate, Integer> candidates = new TreeMap<>(trips);
      candidates.keySet().removeIf(date -> !days.contains(date.getDayOfWeek()));
      if (!candidates.isEmpty()) {
        return commonest(candidates);
      }
    }
    return Optional.empty();
  }

  /** Leaves out thin days, such as those of a few trips whose calendar outlasts the rest. */
  private static Optional<LocalDate> commonest(SortedMap<LocalDate, Integer> trips) {
    int most = trips.values().stream().max(Integer::compare).orElse(0);
    Map<Integer, List<LocalDate>> byCount = new HashMap<>();
    trips.forEach(
        (date, count) -> byCount.computeIfAbsent(count, n -> new ArrayList<>()).add(date));
    return byCount.entrySet().stream()
        .filter(entry -> 2L * entry.getKey() > most)
        .max(
            comparingInt((Map.Entry<Integer, List<LocalDate>> entry) -> entry.getValue().size())
                .thenComparing(Map.Entry::getKey))
        .map(Map.Entry::getValue)
        .map(dates -> dates.get(Math.min(dates.size() / 2, MOST_SKIPPED)));
  }

  /** For the dates that have any. */
  static SortedMap<LocalDate, Integer> tripsByDate(Feed feed) {
    Map<String, Integer> byService = new HashMap<>();
    feed.trips().forEach(trip -> byService.merge(trip.service(), 1, Integer::sum));
    Map<Days, Integer> byDays = new HashMap<>();
    byService.forEach((id, count) -> byDays.merge(feed.calendar().days(id), count, Integer::sum));
    SortedMap<LocalDate, Integer> trips = new TreeMap<>();
    byDays.forEach(
        (days, count) ->
            days.span().stream()
                .flatMap(span -> span.datesWithin(SOUGHT))
                .filter(days::has)
                .forEach(date -> trips.merge(date, count, Integer::sum)));
    return trips;
  }
}

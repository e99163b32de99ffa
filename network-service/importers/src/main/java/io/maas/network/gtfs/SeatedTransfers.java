package io.maas.network.gtfs;

import static io.maas.network.input.Problem.quote;
import static java.util.Comparator.comparingInt;

import io.maas.network.gtfs.feed.Feed;
import io.maas.network.gtfs.timetable.SeatRule;
import io.maas.network.gtfs.timetable.ServiceTime;
import io.maas.network.gtfs.timetable.Stop;
import io.maas.network.gtfs.timetable.Trip;
import io.maas.network.lines.Line;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Finds where riders stay on board from one pattern to the next: where transfers.txt says so, and
 * where a block goes straight on along its line, as round a loop.
 */
final class SeatedTransfers {
  /** In seconds. After a longer rest, a block alone does not show that riders may stay. */
  private static final int LONGEST_REST = 10 * ServiceTime.MINUTE;

  /** A trip in the window. */
  private record Placed(Trip trip, String line, String id, TripPattern pattern) {
    int start() {
      return trip.starts().min().orElse(0);
    }
  }

  /** The trips of one pattern that go on as another. */
  private static final class Through {
    int trips;
    double minutes;
    final List<SeatRule> rules = new ArrayList<>();
  }

  /** By feed and trip_id. */
  private final Map<List<String>, Placed> trips = new LinkedHashMap<>();

  /** By pattern, its trips less those that go on outside the window. */
  private final Map<String, Integer> counts = new HashMap<>();

  private final Set<List<String>> ruled = new HashSet<>();
  private final Map<List<String>, Through> through = new LinkedHashMap<>();

  private SeatedTransfers(List<FeedLine> lines) {
    for (FeedLine line : lines) {
      line.patterns()
          .forEach(
              (id, pattern) -> {
                counts.put(id, pattern.starts().length);
                for (Trip trip : pattern.trips()) {
                  trips.put(key(trip), new Placed(trip, line.id(), id, pattern));
                }
              });
    }
  }

  private static List<String> key(Trip trip) {
    return List.of(trip.route().feed(), trip.id());
  }

  /** By the pattern that riders go on with. One follows another if half of its trips do. */
  static Map<String, List<Line.Seat>> of(List<FeedLine> lines, List<Feed> feeds) {
    SeatedTransfers found = new SeatedTransfers(lines);
    feeds.forEach(found::addRules);
    found.addBlocks();
    Map<String, List<Line.Seat>> seats = new HashMap<>();
    found.through.forEach(
        (ends, one) -> {
          if (2 * one.trips >= found.counts.getOrDefault(ends.get(0), 0)) {
            seats
                .computeIfAbsent(ends.get(1), first -> new ArrayList<>())
                .add(new Line.Seat(ends.get(0), one.minutes / one.trips));
          } else {
            String text =
                "Under half the trips of %s go on as %s, so riders change there as they do elsewhere.";
            for (SeatRule rule : one.rules) {
              rule.row()
                  .warning("RARE_SEAT", text.formatted(quote(ends.get(0)), quote(ends.get(1))));
            }
          }
        });
    return seats;
  }

  private void addRules(Feed feed) {
    Set<List<String>> leaving = new HashSet<>();
    Set<List<String>> staying = new HashSet<>();
    for (SeatRule rule : feed.seats()) {
      List<String> key = List.of(feed.files().name(), rule.fromTrip());
      Placed from = trips.get(key);
      Placed to = trips.get(List.of(feed.files().name(), rule.toTrip()));
      if (from == null) {
        continue;
      }
      if (to != null) {
        ruled.add(key);
      }
      if (rule.stays() && to == null) {
        leaving.add(key);
      } else if (rule.stays() && to != null) {
        staying.add(key);
        add(from, to, List.of(rule));
      }
    }
    leaving.removeAll(staying);
    leaving.stream()
        .map(trips::get)
        .forEach(from -> counts.merge(from.id, -(int) from.trip.starts().count(), Integer::sum));
  }

  private void addBlocks() {
    Map<List<String>, List<Placed>> blocks = new LinkedHashMap<>();
    for (Placed one : trips.values()) {
      String block = one.trip.signs().notes().getBlock();
      if (!block.isEmpty()) {
        blocks
            .computeIfAbsent(List.of(one.trip.route().feed(), block), first -> new ArrayList<>())
            .add(one);
      }
    }
    for (List<Placed> block : blocks.values()) {
      block.sort(comparingInt(Placed::start));
      for (int i = 1; i < block.size(); i++) {
        Placed from = block.get(i - 1);
        Placed to = block.get(i);
        if (!ruled.contains(key(from.trip))
            && from.line.equals(to.line)
            && to.start() - from.start() - runSeconds(from.trip) <= LONGEST_REST
            && goesStraightOn(from.pattern.stops(), to.pattern.stops())) {
          add(from, to, List.of());
        }
      }
    }
  }

  private static int runSeconds(Trip trip) {
    return (int)
        Math.round(ServiceTime.MINUTE * trip.calls().get(trip.calls().size() - 1).minutes());
  }

  private static boolean goesStraightOn(List<Stop> one, List<Stop> next) {
    return one.get(one.size() - 1).equals(next.get(0))
        && !one.get(one.size() - 2).equals(next.get(1))
        && (Directions.isLoop(one) || !Directions.areOpposite(one, next));
  }

  /** A trip of frequencies.txt goes on as the next departure of the other. */
  private void add(Placed from, Placed to, List<SeatRule> rules) {
    int[] next = to.trip.starts().sorted().toArray();
    // A pattern lacks the calls at its ends where nobody gets on or off.
    double unseen =
        from.pattern.runMinutes()
            - from.pattern.calls().get(from.pattern.calls().size() - 1).minutes()
            + to.pattern.calls().get(0).minutes();
    for (int start : from.trip.starts().toArray()) {
      int end = start + runSeconds(from.trip);
      IntStream.of(next)
          .filter(time -> time >= end)
          .findFirst()
          .ifPresent(
              time -> {
                Through one = through.computeIfAbsent(List.of(from.id, to.id), k -> new Through());
                one.trips++;
                one.minutes += Math.max(0, unseen) + (time - end) / (double) ServiceTime.MINUTE;
                one.rules.addAll(rules);
              });
    }
  }
}

package io.maas.network.gtfs;

import static io.maas.network.input.Problem.quote;
import static java.util.Comparator.comparingDouble;
import static java.util.Comparator.comparingInt;
import static java.util.stream.Collectors.joining;

import io.maas.network.gtfs.timetable.Call;
import io.maas.network.gtfs.timetable.ServiceTime;
import io.maas.network.gtfs.timetable.TimeWindow;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The hours in which each of a line's patterns runs, where those are clearly fewer than the
 * window's. A route that runs every 10 minutes in the peak does not run every 70 all day. A pattern
 * goes by all the line's departures on its busiest hop, since a rare variant is part of its trunk.
 */
final class ServiceSpans {
  /** In seconds. A shorter time without departures is a gap in the service, and no pause. */
  private static final int LEAST_PAUSE = 90 * ServiceTime.MINUTE;

  /** A pause is also longer than this many of the usual gaps. */
  private static final int GAPS_IN_A_PAUSE = 3;

  /** In seconds. A pattern that is idle for less of the window runs all through it. */
  private static final int LEAST_IDLE = 2 * ServiceTime.HOUR;

  private static final int FEWEST_DEPARTURES = 3;

  private record Passage(TripPattern pattern, int seconds) {}

  private final FeedLine line;
  private final TimeWindow window;

  /** By pattern, the times of its first stop. One that runs all through the window has none. */
  private final Map<String, List<TimeWindow>> spans = new LinkedHashMap<>();

  private ServiceSpans(FeedLine line, TimeWindow window) {
    this.line = line;
    this.window = window;
  }

  /** Every pattern runs all through the window. */
  static ServiceSpans whole(FeedLine line, TimeWindow window) {
    return new ServiceSpans(line, window);
  }

  static ServiceSpans of(FeedLine line, TimeWindow window) {
    Map<List<String>, List<Passage>> byHop = new HashMap<>();
    for (TripPattern pattern : line.patterns().values()) {
      hops(pattern)
          .forEach((hop, at) -> byHop.computeIfAbsent(hop, first -> new ArrayList<>()).add(at));
    }
    ServiceSpans found = new ServiceSpans(line, window);
    line.patterns()
        .forEach(
            (id, pattern) ->
                hops(pattern).entrySet().stream()
                    .max(comparingDouble(hop -> count(byHop.getOrDefault(hop.getKey(), List.of()))))
                    .map(
                        hop ->
                            found.spans(
                                byHop.getOrDefault(hop.getKey(), List.of()), hop.getValue()))
                    .filter(own -> !own.isEmpty())
                    .ifPresent(own -> found.spans.put(id, own)));
    return found;
  }

  private static Map<List<String>, Passage> hops(TripPattern pattern) {
    Map<List<String>, Passage> hops = new LinkedHashMap<>();
    List<Call> calls = pattern.calls();
    for (int i = 1; i < calls.size(); i++) {
      int seconds = (int) Math.round(ServiceTime.MINUTE * calls.get(i - 1).minutes());
      hops.putIfAbsent(
          List.of(calls.get(i - 1).stop().id(), calls.get(i).stop().id()),
          new Passage(pattern, seconds));
    }
    return hops;
  }

  private static double count(List<Passage> trunk) {
    return trunk.stream().mapToDouble(one -> one.pattern.departures()).sum();
  }

  /** Each lasts from a first departure until one usual gap after the last. */
  private List<TimeWindow> spans(List<Passage> trunk, Passage own) {
    int[] times =
        trunk.stream()
            .flatMapToInt(one -> IntStream.of(one.pattern.starts()).map(t -> t + one.seconds))
            .map(time -> time - own.seconds)
            .sorted()
            .toArray();
    if (IntStream.of(times).distinct().count() < FEWEST_DEPARTURES) {
      return List.of();
    }
    int[] gaps =
        IntStream.range(1, times.length).map(i -> times[i] - times[i - 1]).sorted().toArray();
    long longest = Math.max(LEAST_PAUSE, (long) GAPS_IN_A_PAUSE * gaps[gaps.length / 2]);
    int usual = (int) Math.round(Arrays.stream(gaps).filter(g -> g <= longest).average().orElse(0));
    // A variant with a long way to the trunk must not seem to start before the window.
    int earliest = Math.min(window.start(), IntStream.of(own.pattern.starts()).min().orElse(0));
    int later = Math.max(0, earliest - times[0]);
    List<TimeWindow> runs = new ArrayList<>();
    for (int i = 1, first = 0; i <= times.length; i++) {
      if (i == times.length || times[i] - times[i - 1] > longest) {
        runs.add(new TimeWindow(times[first] + later, times[i - 1] + later + usual));
        first = i;
      }
    }
    double idle = ServiceTime.MINUTE * (window.minutes() - minutes(runs));
    return usual >= ServiceTime.MINUTE && idle >= LEAST_IDLE && idle > 2.0 * usual
        ? runs
        : List.of();
  }

  private static double minutes(List<TimeWindow> spans) {
    return spans.stream().mapToDouble(TimeWindow::minutes).sum();
  }

  /** None if it runs all through the window. */
  List<TimeWindow> of(String pattern) {
    return spans.getOrDefault(pattern, List.of());
  }

  double minutes(String pattern) {
    return of(pattern).isEmpty() ? window.minutes() : minutes(of(pattern));
  }

  /** How long the line's vehicles work. The way back may start a trip later and take no more. */
  double minutes() {
    if (spans.isEmpty()) {
      return window.minutes();
    }
    // A pattern of a trip or two has no span, and says nothing against the others'.
    double longest =
        line.patterns().keySet().stream()
            .filter(id -> spans.containsKey(id) || !isRare(id))
            .mapToDouble(this::minutes)
            .max()
            .orElseThrow();
    List<TimeWindow> all = union();
    double run =
        line.patterns().values().stream().mapToDouble(TripPattern::runMinutes).max().orElse(0);
    return Math.min(window.minutes(), Math.max(longest, minutes(all) - all.size() * run));
  }

  private boolean isRare(String id) {
    return line.patterns().getOrDefault(id, line.first()).departures() < FEWEST_DEPARTURES;
  }

  private List<TimeWindow> union() {
    List<TimeWindow> union = new ArrayList<>();
    for (TimeWindow span :
        spans.values().stream()
            .flatMap(List::stream)
            .sorted(comparingInt(TimeWindow::start))
            .toList()) {
      int last = union.size() - 1;
      if (last >= 0 && span.start() <= union.get(last).end()) {
        TimeWindow before = union.get(last);
        union.set(last, new TimeWindow(before.start(), Math.max(before.end(), span.end())));
      } else {
        union.add(span);
      }
    }
    return union;
  }

  void report() {
    if (minutes() == window.minutes()) {
      return;
    }
    String text =
        "Route %s runs only in %s, and its headway and vehicles are for those hours. Yet any trip of %s may take it. Set periods to keep hours apart."
            .formatted(
                quote(line.id()),
                union().stream().map(ServiceSpans::inMinutes).collect(joining(", ")),
                window);
    if (2 * minutes() < window.minutes()) {
      line.first().route().row().warning("PART_OF_WINDOW", text);
    } else {
      line.first().route().row().assumed("SPAN_OF_SERVICE", text);
    }
  }

  private static String inMinutes(TimeWindow span) {
    int minute = ServiceTime.MINUTE;
    return new TimeWindow(span.start() / minute * minute, span.end() / minute * minute).toString();
  }
}

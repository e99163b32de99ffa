package io.maas.network.gtfs.timetable;

import io.maas.v1.FeedTrip;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/**
 * A trip of trips.txt with its calls, at least two.
 *
 * @param periods when it leaves its first stop: once, or as frequencies.txt says
 */
public record Trip(
    String id,
    Route route,
    String service,
    Signs signs,
    RowRef row,
    List<Call> calls,
    List<Period> periods) {
  /** What tells riders where it goes. Each may be empty. Only a written feed needs the notes. */
  public record Signs(OptionalInt direction, String headsign, String shape, FeedTrip notes) {
    public Signs(OptionalInt direction, String headsign, String shape) {
      this(direction, headsign, shape, FeedTrip.getDefaultInstance());
    }
  }

  /**
   * Departures at a steady headway, in seconds of the service day.
   *
   * @param exact whether they keep to the second; if not, only their rate is known
   */
  public record Period(int start, int end, int headway, boolean exact) {
    public static Period once(int time) {
      return new Period(time, time + 1, 1, true);
    }

    /** The departures in the window, on a clock that is so many seconds behind this one. */
    public Optional<Period> within(TimeWindow window, int behind) {
      int skipped = Math.max(0, window.start() - start);
      int first = start + Math.min(end, (int) Math.ceil((double) skipped / headway) * headway);
      int to = Math.min(end, window.end());
      return first < to
          ? Optional.of(new Period(first - behind, to - behind, headway, exact))
          : Optional.empty();
    }

    public double departures(TimeWindow window) {
      int from = Math.max(start, window.start()) - start;
      int to = Math.min(end, window.end()) - start;
      if (to <= from) {
        return 0;
      }
      return exact
          ? Math.ceil((double) to / headway) - Math.ceil((double) from / headway)
          : (double) (to - from) / headway;
    }
  }

  public double departures(TimeWindow window) {
    double departures = 0;
    for (Period period : periods) {
      departures += period.departures(window);
    }
    return departures;
  }

  /** The seconds at which it leaves its first stop. */
  public IntStream starts() {
    return periods.stream()
        .flatMapToInt(
            one ->
                IntStream.rangeClosed(0, (one.end - 1 - one.start) / one.headway)
                    .map(turn -> one.start + turn * one.headway));
  }

  public Trip leavingIn(List<Period> others) {
    return new Trip(id, route, service, signs, row, calls, others);
  }

  /** Without the calls that its first departure makes before second 0, if two are left. */
  public Trip fromMidnight() {
    int start = periods.stream().mapToInt(Period::start).min().orElse(0);
    if (start >= 0) {
      return this;
    }
    List<Call> kept =
        calls.stream()
            .filter(call -> start + Math.round(ServiceTime.MINUTE * call.minutes()) >= 0)
            .toList();
    if (kept.size() < 2) {
      return this;
    }
    Call first = kept.get(0);
    int later = (int) Math.round(ServiceTime.MINUTE * first.minutes());
    return new Trip(
        id,
        route,
        service,
        signs,
        row,
        kept.stream()
            .map(
                c ->
                    c.timed(
                        c.minutes() - first.minutes(),
                        c.km() - first.km(),
                        c.equals(first) ? 0 : c.dwell()))
            .toList(),
        periods.stream()
            .map(one -> new Period(one.start + later, one.end + later, one.headway, one.exact))
            .toList());
  }

  /** The second after its last departure. */
  public int end() {
    return periods.stream().mapToInt(Period::end).max().orElse(0);
  }
}

package io.maas.network.gtfs.feed;

import static io.maas.network.input.Problem.quote;

import io.maas.network.gtfs.timetable.Call;
import io.maas.network.gtfs.timetable.ServiceTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Gives each call of a trip its time, filling in those that the feed leaves blank. */
final class TripTimes {
  /** A clock that falls back by more than this has passed midnight. */
  private static final int WRAP = ServiceTime.DAY / 2;

  /** A trip's calls, and the second of its first departure. */
  record Run(int start, List<Call> calls) {}

  private final FeedFiles files;
  private final String trip;
  private final List<StopTime> rows;
  private final double[] seconds;
  private final double[] km;

  private TripTimes(FeedFiles files, String trip, List<StopTime> rows) {
    this.files = files;
    this.trip = trip;
    this.rows = rows;
    seconds = new double[rows.size()];
    km = new double[rows.size()];
    for (int i = 1; i < km.length; i++) {
      km[i] = km[i - 1] + rows.get(i - 1).stop().km(rows.get(i).stop());
    }
  }

  /** Of rows in order. Empty if fewer than two have a time. */
  static Optional<Run> run(FeedFiles files, String trip, List<StopTime> rows) {
    int from = 0;
    int to = rows.size();
    while (from < to && !rows.get(from).isTimed()) {
      dropUntimedEnd(files, trip, rows.get(from++));
    }
    while (from < to && !rows.get(to - 1).isTimed()) {
      dropUntimedEnd(files, trip, rows.get(--to));
    }
    return to - from < 2
        ? Optional.empty()
        : Optional.of(new TripTimes(files, trip, rows.subList(from, to)).run());
  }

  private Run run() {
    seconds[0] = rows.get(0).departure();
    int timed = 0;
    for (int i = 1; i < seconds.length; i++) {
      StopTime row = rows.get(i);
      if (row.isTimed()) {
        int arrival = notBefore((int) seconds[timed], row.arrival(), row);
        boolean waits = i < seconds.length - 1 && row.departure() != row.arrival();
        seconds[i] = waits ? notBefore(arrival, row.departure(), row) : arrival;
        interpolate(timed, i, arrival);
        timed = i;
      }
    }
    List<Call> calls = new ArrayList<>(seconds.length);
    for (int i = 0; i < seconds.length; i++) {
      StopTime row = rows.get(i);
      double minutes = (seconds[i] - seconds[0]) / ServiceTime.MINUTE;
      double dwell = Math.max(0, row.departure() - row.arrival()) / (double) ServiceTime.MINUTE;
      calls.add(
          new Call(
              row.stop(),
              row.boards(),
              row.alights(),
              minutes,
              km[i],
              dwell,
              row.stop(),
              row.notes()));
    }
    return new Run(rows.get(0).departure(), calls);
  }

  private static void dropUntimedEnd(FeedFiles files, String trip, StopTime row) {
    String text = "Trip " + quote(trip) + " has no time at its first or last stop.";
    files.row(FeedTable.STOP_TIMES, row.line()).dropped("UNTIMED_END", text);
  }

  private int notBefore(int earlier, int time, StopTime row) {
    if (time >= earlier) {
      return time;
    }
    boolean wraps = earlier - time > WRAP && time + ServiceTime.DAY >= earlier;
    int meant = wraps ? time + ServiceTime.DAY : earlier;
    String text = "Trip %s goes back in time to %s, which counts as %s.";
    files
        .row(FeedTable.STOP_TIMES, row.line())
        .assumed(
            wraps ? "PAST_MIDNIGHT" : "TIME_GOES_BACK",
            text.formatted(quote(trip), ServiceTime.text(time), ServiceTime.text(meant)));
    return meant;
  }

  /** By distance along the shape if that is given and grows, else by straight lines. */
  private void interpolate(int from, int to, int arrival) {
    boolean byShape = rows.get(to).distance() > rows.get(from).distance();
    for (int i = from + 1; i <= to; i++) {
      byShape &= rows.get(i).distance() >= rows.get(i - 1).distance();
    }
    double span = position(to, byShape) - position(from, byShape);
    for (int i = from + 1; i < to; i++) {
      double share =
          span > 0
              ? (position(i, byShape) - position(from, byShape)) / span
              : (double) (i - from) / (to - from);
      seconds[i] = seconds[from] + share * (arrival - seconds[from]);
      files
          .row(FeedTable.STOP_TIMES, rows.get(i).line())
          .assumed("BLANK_TIME", "A blank time is interpolated by distance.");
    }
  }

  private double position(int call, boolean byShape) {
    return byShape ? rows.get(call).distance() : km[call];
  }
}

package io.maas.network.demand;

import static io.maas.network.gtfs.timetable.ServiceTime.DAY;
import static io.maas.network.gtfs.timetable.ServiceTime.HOUR;

import io.maas.network.csv.Column;
import io.maas.network.gtfs.timetable.ServiceTime;
import io.maas.network.gtfs.timetable.TimeWindow;
import io.maas.network.importing.Tables;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a column of hours, times of day or spans such as 07:00-09:00. */
final class RowTimes {
  private static final Pattern SPAN =
      Pattern.compile("\\d\\d?:\\d\\d\\h*+(?:[-\\u2013]|to)\\h*+\\d\\d?:\\d\\d");
  private static final Pattern WITH_MERIDIEM = Pattern.compile("(?i)(\\d\\d?)\\h?([ap]m)");

  /** Few trips take this long, and few tables have no later time of day. */
  private static final int LONGEST_TRIP = 4 * HOUR;

  private RowTimes() {}

  /** A column called just "time" may say how long trips take. */
  static boolean areDurations(String title, Set<String> cells) {
    return Column.key(title).equals("time")
        && cells.stream()
            .allMatch(
                cell ->
                    cell.matches("[\\d.,]+")
                        || ServiceTime.seconds(cell).orElse(DAY) < LONGEST_TRIP);
  }

  /**
   * Empty unless every cell can be read. A time starts a span as long as the step between the
   * times, and an hour at most.
   */
  static Optional<Map<String, TimeWindow>> spans(String title, Set<String> cells) {
    boolean ofHours = Column.key(title).matches(".*hour.*|hr");
    Map<String, TimeWindow> spans = new HashMap<>();
    Map<String, Integer> starts = new HashMap<>();
    BigInteger step = BigInteger.valueOf(HOUR);
    for (String cell : cells) {
      Matcher within = SPAN.matcher(cell);
      Optional<TimeWindow> span = TimeWindow.parse(within.find() ? within.group() : cell);
      OptionalInt start = start(cell, ofHours);
      if (span.isPresent()) {
        // 07:00-07:59 is a whole hour.
        int end = span.get().end();
        spans.put(
            cell, new TimeWindow(span.get().start(), end / 60 % 5 == 4 ? end / 60 * 60 + 60 : end));
      } else if (start.isPresent()) {
        starts.put(cell, start.getAsInt());
        step = step.gcd(BigInteger.valueOf(start.getAsInt()));
      } else if (Tables.isSubtotal(cell)) {
        spans.put(cell, new TimeWindow(0, 0));
      } else {
        return Optional.empty();
      }
    }
    int length = step.intValue();
    starts.forEach((cell, start) -> spans.put(cell, new TimeWindow(start, start + length)));
    return Optional.of(spans);
  }

  private static OptionalInt start(String cell, boolean ofHours) {
    String text = Tables.id(cell).replaceFirst("(:\\d\\d)\\.\\d+$", "$1");
    return ServiceTime.seconds(
        ofHours && text.matches("\\d\\d?")
            ? text + ":00"
            : WITH_MERIDIEM.matcher(text).matches()
                ? WITH_MERIDIEM.matcher(text).replaceFirst("$1:00 $2")
                : text);
  }

  /** Either may run past midnight. */
  static double shareWithin(TimeWindow span, TimeWindow window) {
    double within = 0;
    for (int shift = -DAY; shift <= DAY; shift += DAY) {
      within +=
          Math.max(
              0,
              Math.min(span.end() + shift, window.end())
                  - Math.max(span.start() + shift, window.start()));
    }
    return within == 0 ? 0 : within / (span.end() - span.start());
  }
}

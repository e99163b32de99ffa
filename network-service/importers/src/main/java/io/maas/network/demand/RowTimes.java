package io.maas.network.demand;

import static io.maas.network.gtfs.timetable.ServiceTime.DAY;
import static io.maas.network.gtfs.timetable.ServiceTime.HOUR;

import io.maas.network.csv.Column;
import io.maas.network.gtfs.timetable.ServiceTime;
import io.maas.network.gtfs.timetable.TimeWindow;
import io.maas.network.importing.Tables;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a column of hours, times of day or spans such as 07:00-09:00. */
final class RowTimes {
  private static final String CLOCK = "\\d\\d?(?:[:h]?\\d\\d(?::\\d\\d)?)?h?(?:\\h?[ap]m)?";
  private static final Pattern SPAN =
      Pattern.compile(
          "(?<![\\d:])(" + CLOCK + ")\\h*+(?:[-\\u2013]|to)\\h*+(" + CLOCK + ")(?![\\d:])");
  private static final Pattern PARTS =
      Pattern.compile("(\\d\\d??)(?:[:h]?(\\d\\d)(:\\d\\d)?)?h?\\h?([ap]m)?");

  /** Fractions of a second, and the offset of a local time. A time in UTC is not read. */
  private static final Pattern STAMP =
      Pattern.compile("(\\d\\d?:\\d\\d:\\d\\d)(?:\\.\\d+)?(?:[-+](?!00)\\d\\d(?::?\\d\\d)?)?");

  private static final Pattern LATE = Pattern.compile(".*\\b(pm|afternoon|evening)\\b.*");
  private static final int NOON = 12 * HOUR;

  /** Few trips take this long, and few tables have no later time of day. */
  private static final int LONGEST_TRIP = 4 * HOUR;

  private static final String HOURS = ".*hour.*|hr|stunde|hora|heure|ora|uur";

  private RowTimes() {}

  /** Whether it is a time of day or a span, under any title. */
  static boolean looksLikeTime(String cell) {
    Matcher moment = RowPeriods.MOMENT.matcher(cell);
    String text = moment.matches() ? moment.group(2) : cell;
    return text.contains(":") && spans("", Set.of(text)).isPresent();
  }

  static boolean isWholeDay(String cell) {
    return Tables.isSubtotal(cell) || Column.key(cell).matches("daily|day|24h(ours?|rs?)?");
  }

  /** A column called just "time", or of no known title, may say how long trips take. */
  static boolean areDurations(String title, Set<String> cells) {
    return !Column.key(title).matches(HOURS + "|.*(start|depart|period|band|slot|window|stamp).*")
        && cells.stream()
            .allMatch(
                cell ->
                    (cell.matches("[\\d.,]+") && Column.key(title).equals("time"))
                        || ServiceTime.seconds(cell).orElse(DAY) < LONGEST_TRIP);
  }

  /**
   * Empty unless every cell can be read. A time starts a span as long as the step between the
   * times, and an hour at most.
   */
  static Optional<Map<String, TimeWindow>> spans(String title, Set<String> cells) {
    // Under another title, plain numbers may count periods or minutes.
    boolean plain =
        (Column.key(title).matches(HOURS) && cells.stream().noneMatch(c -> c.matches("\\d{3,}")))
            || cells.stream().allMatch(cell -> cell.matches("\\d\\d?00"))
            || cells.stream().anyMatch(cell -> cell.matches("0\\d{3}"));
    Map<String, TimeWindow> spans = new HashMap<>();
    Map<String, Integer> starts = new HashMap<>();
    BigInteger step = BigInteger.valueOf(HOUR);
    for (String cell : cells) {
      String text = Tables.id(cell).toLowerCase(Locale.ROOT).replace(".m.", "m");
      Matcher stamp = STAMP.matcher(text);
      text = stamp.matches() ? stamp.group(1) : text;
      Optional<TimeWindow> span = span(text);
      OptionalInt start = plain || !text.matches("\\d+") ? clock(text) : OptionalInt.empty();
      if (span.isPresent()) {
        // 07:00-07:59 is a whole hour.
        int end = span.get().end();
        spans.put(
            cell, new TimeWindow(span.get().start(), end / 60 % 5 == 4 ? end / 60 * 60 + 60 : end));
      } else if (start.isPresent()) {
        starts.put(cell, start.getAsInt());
        step = step.gcd(BigInteger.valueOf(start.getAsInt()));
      } else {
        return Optional.empty();
      }
    }
    int length = step.intValue();
    starts.forEach((cell, start) -> spans.put(cell, new TimeWindow(start, start + length)));
    return Optional.of(spans);
  }

  /** Of 7-9, 0700-0900, 4-6pm or "PM peak (3:00 to 6:00)". */
  private static Optional<TimeWindow> span(String text) {
    Matcher span = SPAN.matcher(text);
    if (!span.find()) {
      return Optional.empty();
    }
    int start = clock(span.group(1)).orElse(-1);
    int end = clock(span.group(2)).orElse(-1);
    if (start < 0 || end < 0) {
      return Optional.empty();
    }
    if (!span.group().endsWith("m") && start < end && end < NOON && LATE.matcher(text).matches()) {
      end += NOON;
      start += NOON;
    } else if (span.group().endsWith("pm") && !span.group(1).endsWith("m") && start + NOON < end) {
      start += NOON;
    }
    return TimeWindow.parse(ServiceTime.text(start) + "-" + ServiceTime.text(end));
  }

  private static OptionalInt clock(String text) {
    Matcher parts = PARTS.matcher(text);
    return parts.matches()
        ? ServiceTime.seconds(
            parts.group(1)
                + ":"
                + Objects.toString(parts.group(2), "00")
                + Objects.toString(parts.group(3), "")
                + Objects.toString(parts.group(4), ""))
        : OptionalInt.empty();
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

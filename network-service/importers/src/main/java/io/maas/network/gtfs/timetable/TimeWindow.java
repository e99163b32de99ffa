package io.maas.network.gtfs.timetable;

import java.util.Optional;
import java.util.OptionalInt;

/** A part of a service day, in seconds, without its end. */
public record TimeWindow(int start, int end) {
  /** Of 07:00-09:00 or 7-9. An end before the start lies in the next day. */
  public static Optional<TimeWindow> parse(String text) {
    String[] parts = text.split("[-\u2013]|to", -1);
    if (parts.length != 2) {
      return Optional.empty();
    }
    OptionalInt start = time(parts[0].strip());
    OptionalInt end = time(parts[1].strip());
    if (start.isEmpty() || end.isEmpty()) {
      return Optional.empty();
    }
    int from = start.getAsInt();
    int to = end.getAsInt() + (end.getAsInt() < from ? ServiceTime.DAY : 0);
    boolean fits = from < to && to - from <= ServiceTime.DAY && to <= 2 * ServiceTime.DAY;
    return fits ? Optional.of(new TimeWindow(from, to)) : Optional.empty();
  }

  private static OptionalInt time(String text) {
    return ServiceTime.seconds(text.contains(":") ? text : text + ":00");
  }

  public double minutes() {
    return (end - start) / (double) ServiceTime.MINUTE;
  }

  public TimeWindow earlier(int seconds) {
    return new TimeWindow(start - seconds, end - seconds);
  }

  /** The same hours on the clock of a service day that began so many days earlier. */
  public TimeWindow seenFrom(int daysEarlier) {
    return new TimeWindow(
        start + daysEarlier * ServiceTime.DAY, end + daysEarlier * ServiceTime.DAY);
  }

  @Override
  public String toString() {
    return ServiceTime.text(start) + "-" + ServiceTime.text(end);
  }
}

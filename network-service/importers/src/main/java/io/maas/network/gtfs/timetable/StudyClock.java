package io.maas.network.gtfs.timetable;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.Optional;

/**
 * The clock that a study's times are on.
 *
 * @param zone such as Europe/Rome; empty if no feed names one
 */
public record StudyClock(LocalDate date, String zone) {
  /** The seconds by which another time zone is ahead at noon. 0 if either is unknown. */
  public int lead(String other) {
    return other.isEmpty() || other.equals(zone)
        ? 0
        : offset(other).flatMap(theirs -> offset(zone).map(ours -> theirs - ours)).orElse(0);
  }

  /** In seconds east of Greenwich. */
  public Optional<Integer> offset(String name) {
    try {
      return Optional.of(
          date.atTime(LocalTime.NOON).atZone(ZoneId.of(name)).getOffset().getTotalSeconds());
    } catch (DateTimeException e) {
      return Optional.empty();
    }
  }
}

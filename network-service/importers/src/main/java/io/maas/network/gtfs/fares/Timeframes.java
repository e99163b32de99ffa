package io.maas.network.gtfs.fares;

import io.maas.network.gtfs.timetable.Route;
import io.maas.network.gtfs.timetable.ServiceTime;
import io.maas.network.gtfs.timetable.Stop;
import io.maas.network.gtfs.timetable.StudyClock;
import io.maas.network.gtfs.timetable.TimeWindow;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** The rows of timeframes.txt, which go by the calendar day and the clock at a stop. */
public final class Timeframes {
  /** From its start up to its end, in seconds, on some days. */
  public record Frame(String group, int start, int end, Predicate<LocalDate> days) {}

  private final List<Frame> frames;
  private final StudyClock clock;
  private final Map<String, Integer> leads = new HashMap<>();
  private final Map<Integer, Set<String>> bySecond = new HashMap<>();
  private final Set<String> ever = new HashSet<>();
  private final Set<String> always = new HashSet<>();

  /** {@code zones} are the time zones of the feed's agencies and stops. */
  public Timeframes(List<Frame> frames, StudyClock clock, TimeWindow window, Set<String> zones) {
    this.frames = frames;
    this.clock = clock;
    frames.forEach(frame -> always.add(frame.group()));
    for (String zone : zones) {
      for (int time = window.start(); time < window.end(); time += ServiceTime.MINUTE) {
        ever.addAll(at(zone, time));
        always.retainAll(at(zone, time));
      }
    }
  }

  /** The groups in effect at a stop, at a second of the study's clock. */
  Set<String> at(Route route, Stop stop, int time) {
    String own = stop.station().notes().getTimezone();
    return frames.isEmpty()
        ? Set.of()
        : at(own.isEmpty() ? route.agency().getTimezone() : own, time);
  }

  private Set<String> at(String zone, int time) {
    return bySecond.computeIfAbsent(
        time + leads.computeIfAbsent(zone, clock::lead),
        local -> {
          LocalDate date = clock.date().plusDays(Math.floorDiv(local, ServiceTime.DAY));
          int second = Math.floorMod(local, ServiceTime.DAY);
          return frames.stream()
              .filter(one -> one.start() <= second && second < one.end() && one.days().test(date))
              .map(Frame::group)
              .collect(Collectors.toSet());
        });
  }

  /** Whether the group is in effect at some time of the window. An empty one is. */
  boolean isEver(String group) {
    return group.isEmpty() || ever.contains(group);
  }

  boolean isAlways(String group) {
    return group.isEmpty() || always.contains(group);
  }
}

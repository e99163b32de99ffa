package io.maas.network.pipeline;

import static java.util.Comparator.comparingInt;
import static java.util.stream.Collectors.joining;

import io.maas.network.gtfs.timetable.ServiceTime;
import io.maas.network.gtfs.timetable.TimeWindow;
import io.maas.network.importing.Assumptions;
import io.maas.network.importing.Setting;
import io.maas.network.input.Problem;
import io.maas.v1.FeedPattern;
import io.maas.v1.FeedTrip;
import io.maas.v1.Timetable;
import java.util.ArrayList;
import java.util.List;

/** The setting {@code periods}: windows in order, which do not overlap and fit in 24 hours. */
record DayPeriods(List<TimeWindow> windows) {
  /** Each is a copy of the network, and the limits on spans grow with their square. */
  private static final int MOST = 24;

  private static final String EXAMPLE = "06:00-09:00,09:00-15:00,15:00-26:00";

  static DayPeriods of(Assumptions assumptions) {
    List<TimeWindow> windows = new ArrayList<>();
    for (String text : assumptions.text(Setting.PERIODS).split("[,;]", -1)) {
      if (!text.isBlank()) {
        String fix = Problem.quote(text.strip()) + " is no period. Give them as " + EXAMPLE + ".";
        windows.add(
            TimeWindow.parse(text)
                .filter(
                    one ->
                        one.start() % ServiceTime.MINUTE == 0
                            && one.end() % ServiceTime.MINUTE == 0)
                .orElseThrow(() -> assumptions.refuse(Setting.PERIODS, fix)));
      }
    }
    if (windows.isEmpty() || windows.size() > MOST) {
      throw assumptions.refuse(Setting.PERIODS, "Give 1 to " + MOST + ", such as " + EXAMPLE + ".");
    }
    windows.sort(comparingInt(TimeWindow::start).thenComparingInt(TimeWindow::end));
    List<String> overlaps = new ArrayList<>();
    List<TimeWindow> apart = apart(windows, overlaps);
    if (!overlaps.isEmpty()) {
      throw assumptions.refuse(
          Setting.PERIODS, String.join(", ", overlaps) + ". Give " + text(apart) + ".");
    }
    return new DayPeriods(windows);
  }

  /** Each starts no sooner than the one before it ends, and the day ends before it starts again. */
  private static List<TimeWindow> apart(List<TimeWindow> windows, List<String> overlaps) {
    List<TimeWindow> apart = new ArrayList<>();
    TimeWindow before = windows.get(0);
    int nextDay = before.start() + ServiceTime.DAY;
    apart.add(before);
    for (TimeWindow window : windows.subList(1, windows.size())) {
      if (window.start() < before.end()) {
        overlaps.add(window + " overlaps " + before);
      }
      if (window.end() > nextDay) {
        overlaps.add(window + " overlaps the next day's " + windows.get(0));
      }
      int start = Math.max(window.start(), before.end());
      if (start < Math.min(window.end(), nextDay)) {
        apart.add(new TimeWindow(start, Math.min(window.end(), nextDay)));
        before = window;
      }
    }
    return apart;
  }

  static String text(List<TimeWindow> windows) {
    return windows.stream().map(TimeWindow::toString).collect(joining(","));
  }

  List<String> names() {
    return windows.stream().map(TimeWindow::toString).toList();
  }

  /** From the start of the first to the end of the last. */
  TimeWindow span() {
    return new TimeWindow(windows.get(0).start(), windows.get(windows.size() - 1).end());
  }

  /** The trips that start in a window. */
  static int departures(Timetable timetable, TimeWindow window) {
    int count = 0;
    for (FeedPattern pattern : timetable.getPatternsList()) {
      for (FeedTrip trip : pattern.getTripsList()) {
        for (int i = 0; i <= trip.getRepeats(); i++) {
          int start = trip.getStart() + i * trip.getHeadwaySeconds();
          count += start >= window.start() && start < window.end() ? 1 : 0;
        }
      }
    }
    return count;
  }
}

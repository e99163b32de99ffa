package io.maas.reports.gtfs;

import io.maas.model.Clock;
import io.maas.v1.FeedPattern;
import io.maas.v1.ServiceSpan;
import java.util.List;

/**
 * A pattern of a line that runs, and the time between its departures.
 *
 * @param start of its service, in minutes after midnight
 * @param spanMinutes how long that lasts, without its pauses
 */
record RunningPattern(
    FeedPattern pattern, double headwayMinutes, double start, double spanMinutes) {
  static RunningPattern of(FeedPattern pattern, double headwayMinutes, Clock clock) {
    List<ServiceSpan> spans = pattern.getSpansList();
    return spans.isEmpty()
        ? new RunningPattern(pattern, headwayMinutes, clock.windowStart(), clock.windowMinutes())
        : new RunningPattern(
            pattern,
            headwayMinutes,
            spans.get(0).getStart() / 60.0,
            spans.stream().mapToDouble(span -> span.getEnd() - span.getStart()).sum() / 60);
  }

  /** When a trip leaves that would leave at this second if the service had no pauses. */
  int afterPauses(int second) {
    int time = second;
    List<ServiceSpan> spans = pattern.getSpansList();
    for (int i = 1; i < spans.size() && time >= spans.get(i - 1).getEnd(); i++) {
      time += spans.get(i).getStart() - spans.get(i - 1).getEnd();
    }
    return time;
  }

  double runMinutes() {
    return pattern.getCalls(pattern.getCallsCount() - 1).getMinutes();
  }

  /** As the plan has them, so not whole. */
  double departures() {
    return spanMinutes / headwayMinutes;
  }
}

package io.maas.reports.gtfs;

import io.maas.v1.FeedPattern;

/**
 * A pattern of a line that runs, and the time between its departures.
 *
 * @param start of its service, in minutes after midnight
 * @param spanMinutes how long that lasts
 */
record RunningPattern(
    FeedPattern pattern, double headwayMinutes, double start, double spanMinutes) {
  double runMinutes() {
    return pattern.getCalls(pattern.getCallsCount() - 1).getMinutes();
  }

  /** As the plan has them, so not whole. */
  double departures() {
    return spanMinutes / headwayMinutes;
  }
}

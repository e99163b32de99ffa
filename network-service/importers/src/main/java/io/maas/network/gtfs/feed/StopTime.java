package io.maas.network.gtfs.feed;

import io.maas.network.gtfs.timetable.Stop;
import io.maas.v1.FeedCall;

/**
 * A row of stop_times.txt. A large feed has millions, so absent values are plain markers.
 *
 * @param arrival in seconds, or {@link #BLANK}
 * @param departure blank only if the arrival is
 * @param distance along the shape, in the feed's own unit; NaN if not given
 */
record StopTime(
    int sequence,
    Stop stop,
    int arrival,
    int departure,
    double distance,
    boolean boards,
    boolean alights,
    int line,
    FeedCall notes) {
  static final int BLANK = -1;

  boolean isTimed() {
    return departure != BLANK;
  }
}

package io.maas.network.gtfs.timetable;

import io.maas.v1.FeedCall;

/**
 * A vehicle's visit to a stop.
 *
 * @param minutes from its first departure until it leaves here, or arrives if it goes no further
 * @param km from its first stop
 * @param dwell the minutes from its arrival here to its departure
 * @param notes what only a written feed needs of its row
 */
public record Call(
    Stop stop,
    boolean boards,
    boolean alights,
    double minutes,
    double km,
    double dwell,
    FeedCall notes) {
  public Call(Stop stop, boolean boards, boolean alights, double minutes, double km) {
    this(stop, boards, alights, minutes, km, 0, FeedCall.getDefaultInstance());
  }
}

package io.maas.network.gtfs.timetable;

import io.maas.v1.FeedCall;

/**
 * A vehicle's visit to a stop.
 *
 * @param minutes from its first departure until it leaves here, or arrives if it goes no further
 * @param km from its first stop
 * @param dwell the minutes from its arrival here to its departure
 * @param platform where it stops, though {@code stop} may stand for a whole station
 * @param notes what only a written feed needs of its row
 */
public record Call(
    Stop stop,
    boolean boards,
    boolean alights,
    double minutes,
    double km,
    double dwell,
    Stop platform,
    FeedCall notes) {
  public Call(Stop stop, boolean boards, boolean alights, double minutes, double km) {
    this(stop, boards, alights, minutes, km, 0, stop, FeedCall.getDefaultInstance());
  }

  /** The same visit, as one to a station. */
  public Call at(Stop station, boolean boarding, boolean alighting) {
    return new Call(station, boarding, alighting, minutes, km, dwell, platform, notes);
  }

  public Call timed(double newMinutes, double newKm, double newDwell) {
    return new Call(stop, boards, alights, newMinutes, newKm, newDwell, platform, notes);
  }
}

package io.maas.network.gtfs.feed;

import io.maas.network.gtfs.timetable.SeatRule;
import io.maas.network.gtfs.timetable.ServiceTime;
import io.maas.network.gtfs.timetable.Stop;
import io.maas.network.gtfs.timetable.Transfer;
import io.maas.network.importing.KnownIds;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/** Reads transfers.txt, as far as it speaks of walks between stations and of staying on board. */
final class TransferReader {
  private static final int TAKES_TIME = 2;
  private static final int IMPOSSIBLE = 3;
  private static final int IN_SEAT = 4;
  private static final int LAST_TYPE = 5;

  private TransferReader() {}

  /** Returns the walks, and adds to {@code seats}. */
  static List<Transfer> read(
      FeedFiles files, Map<String, Stop> stops, KnownIds trips, List<SeatRule> seats) {
    List<Transfer> transfers = new ArrayList<>();
    KnownIds known = new KnownIds(stops.keySet(), files.issues());
    files.read(
        FeedTable.TRANSFERS,
        row -> {
          Stop from = stops.get(row.reference("from_stop_id", known));
          Stop to = stops.get(row.reference("to_stop_id", known));
          double type = row.hint("transfer_type");
          if (type == IN_SEAT || type == LAST_TYPE) {
            String first = row.reference("from_trip_id", trips);
            String next = row.reference("to_trip_id", trips);
            if (trips.match(first).isPresent() && trips.match(next).isPresent()) {
              seats.add(new SeatRule(first, next, type == IN_SEAT, row.ref()));
            } else {
              row.ref()
                  .dropped("UNKNOWN_TRIP", "This kind of transfer needs two trips of trips.txt.");
            }
          } else if (Stream.of("from_route_id", "to_route_id", "from_trip_id", "to_trip_id")
              .anyMatch(column -> !row.text(column).isEmpty())) {
            row.ref().dropped("NARROW_TRANSFER", "A rule for some routes or trips is not used.");
          } else if (from == null || to == null) {
            row.ref().dropped("UNKNOWN_STOP", "An end of this transfer is not in stops.txt.");
          } else if (from.station().equals(to.station())) {
            row.ref()
                .dropped("TRANSFER_IN_STATION", "A change in one station costs only the wait.");
          } else {
            transfers.add(new Transfer(from, to, minutes(row), row.ref()));
          }
        });
    return transfers;
  }

  private static OptionalDouble minutes(FeedRow row) {
    int type = row.integer("transfer_type", 0, LAST_TYPE);
    if (type == IMPOSSIBLE) {
      return OptionalDouble.of(Double.POSITIVE_INFINITY);
    }
    int seconds =
        type == TAKES_TIME ? row.integer("min_transfer_time", 0, Integer.MAX_VALUE) : FeedRow.NONE;
    return seconds == FeedRow.NONE
        ? OptionalDouble.empty()
        : OptionalDouble.of(seconds / (double) ServiceTime.MINUTE);
  }
}

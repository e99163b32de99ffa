package io.maas.reports.gtfs;

import io.maas.v1.FeedCall;
import io.maas.v1.FeedPattern;
import io.maas.v1.FeedTrip;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * One trip of a vehicle. Times are in seconds after midnight.
 *
 * @param line its id, without a period
 * @param signs its row of trips.txt, with an id that others may share
 * @param times of each call, from {@code start}
 */
record Run(String line, FeedTrip signs, List<FeedCall> calls, List<Stay> times, int start) {
  /** When a vehicle comes to a stop, and when it leaves. */
  record Stay(int arrival, int departure) {}

  /** The source's own trips of a pattern. {@code variants} has the calls of each, by id. */
  static List<Run> today(String line, FeedPattern pattern, Map<String, List<FeedCall>> variants) {
    List<Run> runs = new ArrayList<>();
    for (FeedTrip trip : pattern.getTripsList()) {
      FeedTrip signs = signs(pattern).mergeFrom(trip).build();
      List<FeedCall> calls = variants.getOrDefault(trip.getVariant(), pattern.getCallsList());
      List<Stay> times = new ArrayList<>();
      for (String call : trip.getSeconds().split(" ", -1)) {
        String[] parts = call.split("/", -1);
        times.add(new Stay(Integer.parseInt(parts[0]), Integer.parseInt(parts[parts.length - 1])));
      }
      for (int i = 0; i <= trip.getRepeats(); i++) {
        runs.add(
            new Run(line, signs, calls, times, trip.getStart() + i * trip.getHeadwaySeconds()));
      }
    }
    return runs;
  }

  /** A trip at the pattern's mean times, which leaves at midnight. */
  static Run typical(String line, String id, FeedPattern pattern) {
    FeedTrip.Builder signs = signs(pattern).setId(id);
    List<FeedTrip> own = pattern.getTripsList();
    // A new trip promises only what all of today's do.
    if (own.stream().map(FeedTrip::getWheelchairAccessible).distinct().count() == 1
        && own.get(0).hasWheelchairAccessible()) {
      signs.setWheelchairAccessible(own.get(0).getWheelchairAccessible());
    }
    if (own.stream().map(FeedTrip::getBikesAllowed).distinct().count() == 1
        && own.get(0).hasBikesAllowed()) {
      signs.setBikesAllowed(own.get(0).getBikesAllowed());
    }
    List<Stay> times = new ArrayList<>();
    int left = 0;
    for (FeedCall call : pattern.getCallsList()) {
      int arrival = Math.max(left, seconds(call.getMinutes() - call.getDwellMinutes()));
      left = Math.max(arrival, seconds(call.getMinutes()));
      times.add(new Stay(arrival, left));
    }
    return new Run(line, signs.build(), pattern.getCallsList(), times, 0);
  }

  private static FeedTrip.Builder signs(FeedPattern pattern) {
    FeedTrip.Builder signs =
        FeedTrip.newBuilder()
            .setRoute(pattern.getRoute())
            .setHeadsign(pattern.getHeadsign())
            .setShape(pattern.getShape());
    return pattern.hasDirectionId() ? signs.setDirectionId(pattern.getDirectionId()) : signs;
  }

  static int seconds(double minutes) {
    return (int) Math.round(60 * minutes);
  }

  Run at(int second) {
    return new Run(line, signs, calls, times, second);
  }

  /** When its vehicle must be at the first stop. */
  int begin() {
    return start + times.get(0).arrival();
  }

  /** When its vehicle leaves service at the last stop. */
  int end() {
    return start + times.get(times.size() - 1).departure();
  }

  String firstStop() {
    return calls.get(0).getStop();
  }

  String lastStop() {
    return calls.get(calls.size() - 1).getStop();
  }
}

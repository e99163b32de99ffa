package io.maas.studies.calibration;

import io.maas.v1.BoardingCount;
import io.maas.v1.FeedPattern;
import io.maas.v1.Scenario;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Each route's boardings a departure in the periods with counts, for the periods without. */
final class BoardingRates {
  private final Map<String, Double> boardings = new HashMap<>();
  private final Map<String, Double> departures = new HashMap<>();

  /** A route's own count wins over the sum of its directions', and that over its stops'. */
  void add(Scenario period, List<BoardingCount> counts) {
    departures(period)
        .forEach(
            (line, runs) -> {
              TreeMap<Integer, Double> byDetail = new TreeMap<>();
              for (BoardingCount count : counts) {
                if (count.getLine().equals(line)) {
                  int detail =
                      (count.getStop().isEmpty() ? 0 : 2)
                          + (count.getDirection().isEmpty() ? 0 : 1);
                  byDetail.merge(detail, count.getBoardings(), Double::sum);
                }
              }
              if (!byDetail.isEmpty() && runs > 0) {
                boardings.merge(line, byDetail.firstEntry().getValue(), Double::sum);
                departures.merge(line, runs, Double::sum);
              }
            });
  }

  /** What a period's departures would carry at those rates. */
  List<BoardingCount> expected(Scenario period) {
    return departures(period).entrySet().stream()
        .filter(runs -> boardings.containsKey(runs.getKey()))
        .map(
            runs ->
                BoardingCount.newBuilder()
                    .setLine(runs.getKey())
                    .setBoardings(
                        runs.getValue()
                            * boardings.getOrDefault(runs.getKey(), 0.0)
                            / departures.getOrDefault(runs.getKey(), 1.0))
                    .build())
        .toList();
  }

  private static Map<String, Double> departures(Scenario period) {
    Map<String, Double> byLine = new TreeMap<>();
    for (FeedPattern pattern : period.getTimetable().getPatternsList()) {
      pattern
          .getTripsList()
          .forEach(trip -> byLine.merge(pattern.getLine(), 1.0 + trip.getRepeats(), Double::sum));
    }
    return byLine;
  }
}

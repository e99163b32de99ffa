package io.maas.reports.gtfs;

import static java.util.Comparator.comparingDouble;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Gives each pattern a whole number of trips, where the plan has a frequency. Lines are rounded up
 * or down in turn, the coarsest first, so that their errors in cost cancel.
 */
final class WholeTrips {
  /** The ways to round a line that are tried: what is added to a number before it is cut off. */
  private static final double[] OFFSETS = {0.5, 0.375, 0.625, 0.25, 0.75, 0.125, 0.875, 0.01, 0.99};

  /** A line that runs, with its patterns and its cost in the plan. */
  record Line(List<RunningPattern> patterns, double cost) {}

  private final Map<String, Integer> trips = new HashMap<>();
  private double extraCost;

  WholeTrips(List<Line> lines) {
    lines.stream().sorted(comparingDouble(line -> -tripCost(line))).forEach(this::round);
  }

  int of(RunningPattern running) {
    return trips.getOrDefault(running.pattern().getId(), 0);
  }

  /** About what the whole trips cost beyond the plan, if cost follows the time in service. */
  double extraCost() {
    return extraCost;
  }

  private double tripCost(Line line) {
    return line.cost / line.patterns.stream().mapToDouble(RunningPattern::departures).sum();
  }

  private void round(Line line) {
    Map<String, Integer> best = Map.of();
    double bestError = Double.POSITIVE_INFINITY;
    for (double offset : OFFSETS) {
      Map<String, Integer> rounded = rounded(line, offset);
      double error = extraCost + error(line, rounded);
      if (best.isEmpty() || Math.abs(error) < Math.abs(bestError)) {
        best = rounded;
        bestError = error;
      }
    }
    trips.putAll(best);
    extraCost = bestError;
  }

  /** Rounds the running sum of each direction, so that directions that are alike stay so. */
  private Map<String, Integer> rounded(Line line, double offset) {
    Map<String, Integer> rounded = new HashMap<>();
    double[] sums = {offset, offset};
    for (RunningPattern running : line.patterns) {
      int direction = running.pattern().getReverse() ? 1 : 0;
      int before = (int) sums[direction];
      sums[direction] += running.departures();
      rounded.put(running.pattern().getId(), (int) sums[direction] - before);
    }
    // A direction that runs keeps a trip, however rare.
    for (RunningPattern running : line.patterns) {
      int direction = running.pattern().getReverse() ? 1 : 0;
      if (sums[direction] < 1) {
        sums[direction] = 1;
        rounded.put(running.pattern().getId(), 1);
      }
    }
    return rounded;
  }

  private double error(Line line, Map<String, Integer> rounded) {
    double planned = 0;
    double written = 0;
    for (RunningPattern running : line.patterns) {
      planned += running.runMinutes() * running.departures();
      written += running.runMinutes() * rounded.getOrDefault(running.pattern().getId(), 0);
    }
    return planned > 0 ? line.cost * (written / planned - 1) : 0;
  }
}

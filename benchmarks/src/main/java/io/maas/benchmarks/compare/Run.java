package io.maas.benchmarks.compare;

import io.maas.benchmarks.Report;
import java.util.List;

/**
 * One solver's process on one scenario.
 *
 * @param seconds of the whole process
 * @param solverSeconds what it says that it spent solving; NaN if it does not say
 * @param cost infinite without an answer
 * @param history earlier gaps, on the process's clock
 * @param failure why there is no answer; empty if there is one
 */
record Run(
    String solver,
    double seconds,
    double solverSeconds,
    double cost,
    double bound,
    List<Point> history,
    String failure) {
  /** Relative to the cost; for the solvers' tolerances. */
  private static final double SLACK = 1e-6;

  static final String OUT_OF_TIME = "no answer in time";

  /** A gap that was proven after so many seconds. */
  record Point(double seconds, double gap) {}

  static Run failed(String solver, double seconds, String failure) {
    return new Run(solver, seconds, Double.NaN, Double.POSITIVE_INFINITY, 0, List.of(), failure);
  }

  /** NaN without an answer. */
  double gap() {
    return cost == 0 ? 0 : Math.max(0, (cost - bound) / cost);
  }

  boolean reached(double wanted) {
    return gap() <= wanted + SLACK;
  }

  boolean contradicts(Run other) {
    return bound > other.cost * (1 + SLACK);
  }

  /**
   * How many times as long as ours it took. A run that missed the gap counts as the time limit at
   * most, and gives a floor. A crash gives no ratio, and neither does a gap that we missed.
   */
  String ratioTo(Run ours, double wanted, double limit) {
    if (!ours.reached(wanted) || !(failure.isEmpty() || failure.equals(OUT_OF_TIME))) {
      return "";
    }
    return reached(wanted)
        ? Report.ratio(seconds / ours.seconds)
        : "> " + Report.ratio(Math.min(seconds, limit) / ours.seconds);
  }
}

package io.maas.studies.calibration;

import java.util.Arrays;
import java.util.List;

/**
 * Adjusts the riders of pairs to counts, with the least information added (Van Zuylen and
 * Willumsen, 1980). It minimizes
 *
 * <pre>sum of start * (x log x - x + 1)  +  sum of (boardings - count)^2 / (2 * variance)</pre>
 *
 * <p>over a factor x for each pair. At the optimum, x is the product over the counts of a factor to
 * the power of the pair's boardings there. The variances let counts that contradict each other meet
 * halfway. The dual is maximized one count at a time by Newton steps, so a sweep takes time by the
 * entries of the rows.
 */
final class MatrixEstimation {
  /**
   * One count.
   *
   * @param boardings for each rider of these pairs
   * @param slack its variance over its value: it is missed by this share for each e-fold factor
   */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  record Row(int[] pairs, double[] boardings, double count, double slack) {
    double modeled(double[] riders) {
      double sum = 0;
      for (int i = 0; i < pairs.length; i++) {
        sum += boardings[i] * riders[pairs[i]];
      }
      return sum;
    }
  }

  /** A count that needs more is not met: the start then says nothing about its riders. */
  static final double LARGEST_FACTOR = 1000;

  /**
   * Of a count that is missed by far. Pressing on would bend the table, and other counts, for
   * nothing.
   */
  private static final double EASED_SLACK = 0.5;

  private static final int MOST_SWEEPS = 200;

  /** Of the logarithm of a factor. Counts are not nearly so exact. */
  private static final double SETTLED = 5e-4;

  /** By row. */
  final double[] logFactors;

  /** By pair. */
  final double[] factors;

  final double[] riders;

  MatrixEstimation(double[] start, List<Row> rows) {
    logFactors = new double[rows.size()];
    factors = new double[start.length];
    Arrays.fill(factors, 1);
    riders = start.clone();
    settle(rows);
    List<Row> eased =
        rows.stream()
            .map(
                row ->
                    isOutOfReach(row)
                        ? new Row(row.pairs(), row.boardings(), row.count(), EASED_SLACK)
                        : row)
            .toList();
    if (rows.stream().anyMatch(this::isOutOfReach)) {
      Arrays.fill(logFactors, 0);
      Arrays.fill(factors, 1);
      System.arraycopy(start, 0, riders, 0, start.length);
      settle(eased);
    }
  }

  private boolean isOutOfReach(Row row) {
    return row.pairs().length > 0
        && Math.abs(row.modeled(riders) - row.count())
            > Math.max(CountFit.FEW_BOARDINGS, CountFit.TOLERANCE * row.count());
  }

  private void settle(List<Row> rows) {
    double moved = Double.POSITIVE_INFINITY;
    for (int sweep = 0; sweep < MOST_SWEEPS && moved > SETTLED; sweep++) {
      moved = 0;
      for (int row = 0; row < rows.size(); row++) {
        moved = Math.max(moved, Math.abs(step(row, rows.get(row))));
      }
    }
  }

  private double step(int index, Row row) {
    double variance = row.slack() * Math.max(1, row.count());
    double modeled = row.modeled(riders);
    if (modeled == 0) {
      return 0;
    }
    double slope = variance;
    for (int i = 0; i < row.pairs().length; i++) {
      slope += row.boardings()[i] * row.boardings()[i] * riders[row.pairs()[i]];
    }
    double newton = (row.count() - modeled - variance * logFactors[index]) / slope;
    double bound = Math.log(LARGEST_FACTOR);
    // The boardings grow exponentially, so a long step up would overshoot.
    double step = clamp(logFactors[index] + clamp(newton, 1), bound) - logFactors[index];
    logFactors[index] += step;
    for (int i = 0; i < row.pairs().length; i++) {
      double factor = Math.exp(step * row.boardings()[i]);
      factors[row.pairs()[i]] *= factor;
      riders[row.pairs()[i]] *= factor;
    }
    return step;
  }

  private static double clamp(double value, double bound) {
    return Math.max(-bound, Math.min(bound, value));
  }
}

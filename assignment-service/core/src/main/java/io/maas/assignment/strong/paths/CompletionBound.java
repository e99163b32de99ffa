package io.maas.assignment.strong.paths;

/**
 * A lower bound on every attractive set that grows from a given one by the lines still to come.
 *
 * <p>A set's expected cost U solves sum of r * (U - u) = 1. For a given U that is a knapsack
 * constraint, and any price on it gives a bound, which is concave in U. So the range of U is cut
 * into pieces, each gets a price, and the bound is the least at their ends (docs/formulation.md).
 */
final class CompletionBound {
  private static final int PIECES = 10;
  private static final int PRICE_STEPS = 5;

  private final StopOffers offers;

  // By end of a piece.
  private final double[] expectedCosts = new double[2 * PIECES];
  private final double[] prices = new double[2 * PIECES];
  private int ends;

  /** By line and end: the most that this line and the later ones can take off. */
  private double[] gains = {};

  /** Sum of r * (U - u) over the option that {@link #gain} chose. */
  private double covered;

  /** The range of U in which a set may still be worth less than the limit. */
  double low;

  double high;

  CompletionBound(StopOffers offers) {
    this.offers = offers;
  }

  /** Keeps the pieces of a range in which a set may be worth less than the limit. */
  void cut(double from, double to, double limit) {
    if (gains.length < (offers.lines + 1) * 2 * PIECES) {
      gains = new double[(offers.lines + 1) * 4 * PIECES];
    }
    ends = 0;
    low = to;
    high = from;
    double width = (to - from) / PIECES;
    for (int piece = 0; piece < PIECES; piece++) {
      double start = from + piece * width;
      double end = piece == PIECES - 1 ? to : start + width;
      double price = bestPrice(end);
      if (Math.min(addEnd(ends, start, price), addEnd(ends + 1, end, price)) < limit) {
        ends += 2;
        low = Math.min(low, start);
        high = end;
      }
    }
  }

  /** Returns the bound for the empty set there. */
  private double addEnd(int end, double expectedCost, double price) {
    expectedCosts[end] = expectedCost;
    prices[end] = price;
    double sum = 0;
    for (int line = offers.lines - 1; line >= 0; line--) {
      sum += gain(line, expectedCost, price);
      gains[line * 2 * PIECES + end] = sum;
    }
    return expectedCost + price - sum;
  }

  /** The bound is concave in the price, so each step goes where two of its tangents meet. */
  private double bestPrice(double expectedCost) {
    double risingStart = 0;
    double rising = 1;
    double fallingStart = 0;
    double falling = 0;
    // At the best set the price is about its wait, which is less than this.
    double price = expectedCost - offers.leastCosts[0];
    double best = 0;
    double bestPrice = 0;
    for (int step = 0; step < PRICE_STEPS; step++) {
      double value = price;
      double slope = 1;
      for (int line = 0; line < offers.lines && offers.leastCosts[line] < expectedCost; line++) {
        value -= gain(line, expectedCost, price);
        slope -= covered;
      }
      if (value > best) {
        best = value;
        bestPrice = price;
      }
      if (slope >= 0) {
        rising = slope;
        risingStart = value - slope * price;
      } else {
        falling = slope;
        fallingStart = value - slope * price;
      }
      price = falling == 0 ? 2 * price : (fallingStart - risingStart) / (rising - falling);
    }
    return Math.max(0, bestPrice);
  }

  private double gain(int line, double expectedCost, double price) {
    double best = 0;
    double sum = 0;
    covered = 0;
    for (int offer = offers.firstOffers[line]; offer < offers.firstOffers[line + 1]; offer++) {
      double saving = offers.frequencies[offer] * (expectedCost - offers.costs[offer]);
      sum = (offers.startsOption(line, offer) ? 0 : sum) + saving;
      double gain = price * sum - offers.multipliers[offer];
      if (gain > best) {
        best = gain;
        covered = sum;
      }
    }
    return best;
  }

  /** For a set with these sums, and the lines from this one on. */
  double of(double frequency, double cost, double multiplier, int line) {
    double least = Double.POSITIVE_INFINITY;
    for (int end = 0; end < ends; end++) {
      double bound =
          expectedCosts[end]
              + prices[end] * (cost - expectedCosts[end] * frequency)
              - gains[line * 2 * PIECES + end];
      least = bound < least ? bound : least;
    }
    return least + multiplier;
  }
}

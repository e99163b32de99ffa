package io.maas.assignment.strong.paths;

import static io.maas.model.Network.NONE;

import io.maas.model.util.IntList;
import java.util.Arrays;

/**
 * The best set of common lines to wait for at one stop, when waiting for a line costs a multiplier.
 * A set with frequencies r, costs on board u and multipliers m is worth (1 + sum of r * u) / (sum
 * of r) + sum of m. It takes each line at one option at most, and pays that option's multiplier
 * once for all of the line's links.
 *
 * <p>That holds a knapsack problem, so a greedy choice would prove nothing. This takes the lines in
 * rising order of u, and keeps every set that no other dominates and no {@link CompletionBound}
 * rules out (docs/formulation.md). Where many lines tie, too many sets may be left. Those that it
 * then drops count with their bounds, so its answer is never above the true one. One instance
 * serves one thread.
 */
final class AttractiveSet {
  /** A first pass keeps so many sets, which mostly is all, and else finds a good one to beat. */
  private static final int FIRST_WIDTH = 6;

  private final StopOffers offers;
  private final int fullWidth;
  private final CompletionBound completion;

  // By set: its sums, the set that it grew from, and the run of offers that it added.
  private double[] frequencies = new double[16];
  private double[] costs = new double[16];
  private double[] multipliers = new double[16];
  private double[] bounds = new double[16];
  private int[] parents = new int[16];
  private int[] firstAdded = new int[16];
  private int[] lastAdded = new int[16];
  private int sets;

  /** The sets that may still grow into the best. */
  private int[] live = new int[16];

  private int[] sorted = new int[16];
  private int liveCount;
  private int best;
  private double bestWorth;

  /** The worth to beat, and the least bound of a set that was dropped for want of room. */
  private double limit;

  private double dropped;
  private boolean bounded;

  /** The range of the expected cost of a set that beats the limit. */
  private double low;

  private double high;

  /** It keeps at most {@code fullWidth} sets from one line to the next. */
  AttractiveSet(StopOffers offers, int fullWidth) {
    this.offers = offers;
    this.fullWidth = fullWidth;
    completion = new CompletionBound(offers);
  }

  /** No set is worth less than this answer, which is the limit if none is worth less than that. */
  double solve(double toBeat) {
    limit = toBeat;
    best = NONE;
    bestWorth = Double.POSITIVE_INFINITY;
    sets = 0;
    bounded = false;
    low = offers.leastExpectedCost();
    high = limit;
    pass(Math.min(FIRST_WIDTH, fullWidth));
    if (dropped < limit) {
      narrow();
      pass(fullWidth);
    }
    return Math.min(limit, dropped);
  }

  private void pass(int width) {
    dropped = Double.POSITIVE_INFINITY;
    liveCount = 0;
    addSet(0, 1, 0, NONE, 0, NONE);
    for (int line = 0; line < offers.lines && prune(line, width); line++) {
      for (int i = 0, before = liveCount; i < before; i++) {
        grow(live[i], line);
      }
    }
  }

  private void narrow() {
    completion.cut(low, Math.max(low, Math.min(high, limit)), limit);
    low = completion.low;
    high = completion.high;
    bounded = true;
  }

  /** Of one option, the best links to add are the cheapest few. */
  private void grow(int set, int line) {
    double frequency = 0;
    double cost = 0;
    int first = NONE;
    for (int offer = offers.firstOffers[line]; offer < offers.firstOffers[line + 1]; offer++) {
      if (offers.startsOption(line, offer)) {
        frequency = frequencies[set];
        cost = costs[set];
        first = offer;
      }
      double multiplier = multipliers[set] + offers.multipliers[offer];
      double onBoard = offers.costs[offer];
      if (onBoard * frequency < cost && onBoard + multiplier < limit) {
        frequency += offers.frequencies[offer];
        cost += offers.frequencies[offer] * onBoard;
        addSet(frequency, cost, multiplier, set, first, offer);
        if (cost < (bestWorth - multiplier) * frequency) {
          bestWorth = cost / frequency + multiplier;
          best = sets - 1;
          limit = Math.min(limit, bestWorth);
        }
      }
    }
  }

  private void addSet(
      double frequency, double cost, double multiplier, int parent, int first, int last) {
    if (sets == parents.length) {
      frequencies = Arrays.copyOf(frequencies, 2 * sets);
      costs = Arrays.copyOf(costs, 2 * sets);
      multipliers = Arrays.copyOf(multipliers, 2 * sets);
      bounds = Arrays.copyOf(bounds, 2 * sets);
      parents = Arrays.copyOf(parents, 2 * sets);
      firstAdded = Arrays.copyOf(firstAdded, 2 * sets);
      lastAdded = Arrays.copyOf(lastAdded, 2 * sets);
      live = Arrays.copyOf(live, 2 * sets);
      sorted = new int[2 * sets];
    }
    frequencies[sets] = frequency;
    costs[sets] = cost;
    multipliers[sets] = multiplier;
    parents[sets] = parent;
    firstAdded[sets] = first;
    lastAdded[sets] = last;
    live[liveCount++] = sets++;
  }

  /**
   * Keeps the sets that lines from this one on may make the best, and tells whether any is left.
   */
  private boolean prune(int line, int width) {
    double from = Math.max(low, offers.leastCosts[line]);
    int count = 0;
    for (int i = 0; i < liveCount; i++) {
      int set = live[i];
      if (excess(set, offers.leastCosts[line]) > 0 && canWin(set, line, from)) {
        int at = count++;
        for (; at > 0 && precedes(set, sorted[at - 1], from); at--) {
          sorted[at] = sorted[at - 1];
        }
        sorted[at] = set;
      }
    }
    liveCount = 0;
    for (int i = 0; i < count; i++) {
      if (!isDominated(sorted[i], from)) {
        live[liveCount++] = sorted[i];
      }
    }
    if (liveCount > width && !bounded) {
      narrow();
      return prune(line, width);
    }
    while (liveCount > width) {
      dropLeastPromising();
    }
    return liveCount > 0;
  }

  private boolean canWin(int set, int line, double from) {
    double to = Math.min(high, limit - multipliers[set]);
    if (bounded) {
      bounds[set] = completion.of(frequencies[set], costs[set], multipliers[set], line);
    }
    if (to < from || (bounded && bounds[set] >= limit)) {
      return false;
    }
    // Would it, if the other lines ran their most often and had no multipliers?
    double excess = excess(set, to);
    for (int other = line; other < offers.lines && offers.leastCosts[other] < to; other++) {
      excess -= offers.topFrequencies[other] * (to - offers.leastCosts[other]);
      if (excess <= 0) {
        return true;
      }
    }
    return false;
  }

  private boolean precedes(int set, int other, double from) {
    return multipliers[set] < multipliers[other]
        || (multipliers[set] == multipliers[other] && excess(set, from) < excess(other, from));
  }

  /**
   * A set that grows into the best ends with an expected cost between these two. Another that has
   * no greater excess at both, and no greater multipliers, grows into one as good by the same
   * lines.
   */
  private boolean isDominated(int set, double from) {
    double to = Math.min(high, limit - multipliers[set]);
    double atFrom = excess(set, from);
    double atTo = excess(set, to);
    for (int i = liveCount - 1; i >= 0; i--) {
      if (excess(live[i], from) <= atFrom && excess(live[i], to) <= atTo) {
        return true;
      }
    }
    return false;
  }

  private void dropLeastPromising() {
    int worst = 0;
    for (int i = 1; i < liveCount; i++) {
      worst = bounds[live[i]] > bounds[live[worst]] ? i : worst;
    }
    dropped = Math.min(dropped, bounds[live[worst]]);
    System.arraycopy(live, worst + 1, live, worst, --liveCount - worst);
  }

  /** Positive just where waiting for the set is expected to cost more than this. */
  private double excess(int set, double expectedCost) {
    return costs[set] - expectedCost * frequencies[set];
  }

  /** After an answer below the limit: gives the id of each offer in the best set that was met. */
  void addChosenTo(IntList chosen) {
    for (int set = best; set != NONE; set = parents[set]) {
      for (int offer = firstAdded[set]; offer <= lastAdded[set]; offer++) {
        chosen.add(offers.ids[offer]);
      }
    }
  }
}

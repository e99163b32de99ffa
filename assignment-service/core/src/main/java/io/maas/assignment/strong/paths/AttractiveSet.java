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
 * <p>That holds a knapsack problem, so a greedy choice would prove nothing. This is exact: it takes
 * the lines in rising order of u, and keeps every set that no other dominates
 * (docs/formulation.md). One instance serves one thread.
 */
final class AttractiveSet {
  // By offer: one link at one option.
  private int[] ids = new int[16];
  private int[] options = new int[16];
  private double[] frequencies = new double[16];
  private double[] costs = new double[16];
  private double[] multipliers = new double[16];
  private int offers;

  // By line, with its offers in order of option and then of cost.
  private int[] firstOffers = new int[17];
  private double[] leastCosts = new double[16];
  private double[] topFrequencies = new double[16];
  private int lines;

  // By set: its sums, the set that it grew from, and the run of offers that it added.
  private double[] setFrequencies = new double[16];
  private double[] setCosts = new double[16];
  private double[] setMultipliers = new double[16];
  private int[] parents = new int[16];
  private int[] firstAdded = new int[16];
  private int[] lastAdded = new int[16];
  private int sets;

  /** The sets that may still grow into the best. */
  private int[] live = new int[16];

  private int[] kept = new int[16];
  private int liveCount;
  private int best;
  private double value;

  void clear() {
    offers = 0;
    lines = 0;
  }

  /**
   * Begins the offers of another line. Lines come in rising order of their least cost.
   *
   * @param leastCost at most the cost of each of its offers
   */
  void beginLine(double leastCost) {
    if (lines + 1 == leastCosts.length) {
      firstOffers = Arrays.copyOf(firstOffers, 2 * leastCosts.length + 1);
      topFrequencies = Arrays.copyOf(topFrequencies, 2 * leastCosts.length);
      leastCosts = Arrays.copyOf(leastCosts, 2 * leastCosts.length);
    }
    firstOffers[lines] = offers;
    leastCosts[lines++] = leastCost;
  }

  /** The offers of one option have the same multiplier. */
  void offer(int id, int option, double frequency, double cost, double multiplier) {
    if (offers == ids.length) {
      ids = Arrays.copyOf(ids, 2 * offers);
      options = Arrays.copyOf(options, 2 * offers);
      frequencies = Arrays.copyOf(frequencies, 2 * offers);
      costs = Arrays.copyOf(costs, 2 * offers);
      multipliers = Arrays.copyOf(multipliers, 2 * offers);
    }
    int at = offers++;
    for (;
        at > firstOffers[lines - 1]
            && (options[at - 1] < option || (options[at - 1] == option && costs[at - 1] > cost));
        at--) {
      put(
          at,
          ids[at - 1],
          options[at - 1],
          frequencies[at - 1],
          costs[at - 1],
          multipliers[at - 1]);
    }
    put(at, id, option, frequency, cost, multiplier);
  }

  private void put(int at, int id, int option, double frequency, double cost, double multiplier) {
    ids[at] = id;
    options[at] = option;
    frequencies[at] = frequency;
    costs[at] = cost;
    multipliers[at] = multiplier;
  }

  /** The worth of the best set, or the limit if none is worth less. */
  double solve(double limit) {
    firstOffers[lines] = offers;
    for (int line = 0; line < lines; line++) {
      topFrequencies[line] = topFrequency(line);
    }
    value = limit;
    best = NONE;
    sets = 0;
    liveCount = 0;
    addSet(0, 1, 0, NONE, 0, NONE);
    for (int line = 0; line < lines && prune(line); line++) {
      for (int i = 0, before = liveCount; i < before; i++) {
        grow(live[i], line);
      }
    }
    return value;
  }

  private double topFrequency(int line) {
    double top = 0;
    double sum = 0;
    for (int offer = firstOffers[line]; offer < firstOffers[line + 1]; offer++) {
      sum = (startsOption(line, offer) ? 0 : sum) + frequencies[offer];
      top = sum > top ? sum : top;
    }
    return top;
  }

  private boolean startsOption(int line, int offer) {
    return offer == firstOffers[line] || options[offer] != options[offer - 1];
  }

  /** Of one option, the best links to add are the cheapest few. */
  private void grow(int set, int line) {
    double frequency = 0;
    double cost = 0;
    int first = NONE;
    for (int offer = firstOffers[line]; offer < firstOffers[line + 1]; offer++) {
      if (startsOption(line, offer)) {
        frequency = setFrequencies[set];
        cost = setCosts[set];
        first = offer;
      }
      double multiplier = setMultipliers[set] + multipliers[offer];
      if (costs[offer] * frequency < cost && costs[offer] + multiplier < value) {
        frequency += frequencies[offer];
        cost += frequencies[offer] * costs[offer];
        addSet(frequency, cost, multiplier, set, first, offer);
        if (cost < (value - multiplier) * frequency) {
          value = Math.min(value, cost / frequency + multiplier);
          best = sets - 1;
        }
      }
    }
  }

  private void addSet(
      double frequency, double cost, double multiplier, int parent, int first, int last) {
    if (sets == parents.length) {
      setFrequencies = Arrays.copyOf(setFrequencies, 2 * sets);
      setCosts = Arrays.copyOf(setCosts, 2 * sets);
      setMultipliers = Arrays.copyOf(setMultipliers, 2 * sets);
      parents = Arrays.copyOf(parents, 2 * sets);
      firstAdded = Arrays.copyOf(firstAdded, 2 * sets);
      lastAdded = Arrays.copyOf(lastAdded, 2 * sets);
      live = Arrays.copyOf(live, 2 * sets);
      kept = new int[2 * sets];
    }
    setFrequencies[sets] = frequency;
    setCosts[sets] = cost;
    setMultipliers[sets] = multiplier;
    parents[sets] = parent;
    firstAdded[sets] = first;
    lastAdded[sets] = last;
    live[liveCount++] = sets++;
  }

  /**
   * Keeps the sets that lines from this one on may make the best, and tells whether any is left.
   */
  private boolean prune(int line) {
    double low = leastCosts[line];
    int count = 0;
    for (int i = 0; i < liveCount; i++) {
      int set = live[i];
      if (low * setFrequencies[set] < setCosts[set] && canWin(set, line)) {
        int at = count++;
        for (; at > 0 && precedes(set, kept[at - 1], low); at--) {
          kept[at] = kept[at - 1];
        }
        kept[at] = set;
      }
    }
    liveCount = 0;
    for (int i = 0; i < count; i++) {
      if (!isDominated(kept[i], low)) {
        live[liveCount++] = kept[i];
      }
    }
    return liveCount > 0;
  }

  /** Whether it would, if the other lines ran their most often and had no multipliers. */
  private boolean canWin(int set, int line) {
    double high = value - setMultipliers[set];
    double excess = excess(set, high);
    for (int other = line; other < lines && leastCosts[other] < high; other++) {
      excess -= topFrequencies[other] * (high - leastCosts[other]);
      if (excess < 0) {
        return true;
      }
    }
    return false;
  }

  private boolean precedes(int set, int other, double low) {
    return setMultipliers[set] < setMultipliers[other]
        || (setMultipliers[set] == setMultipliers[other] && excess(set, low) < excess(other, low));
  }

  /**
   * A set that grows into the best ends with an expected cost between these two. Another that has
   * no greater excess at both, and no greater multipliers, grows into one as good by the same
   * lines.
   */
  private boolean isDominated(int set, double low) {
    double high = value - setMultipliers[set];
    double atLow = excess(set, low);
    double atHigh = excess(set, high);
    for (int i = liveCount - 1; i >= 0; i--) {
      if (excess(live[i], low) <= atLow && excess(live[i], high) <= atHigh) {
        return true;
      }
    }
    return false;
  }

  /** Positive just where waiting for the set is expected to cost more than this. */
  private double excess(int set, double expectedCost) {
    return setCosts[set] - expectedCost * setFrequencies[set];
  }

  /** After a solve that beat its limit: gives the id of each offer in the best set. */
  void addChosenTo(IntList chosen) {
    for (int set = best; set != NONE; set = parents[set]) {
      for (int offer = firstAdded[set]; offer <= lastAdded[set]; offer++) {
        chosen.add(ids[offer]);
      }
    }
  }
}

package io.maas.assignment.strong.paths;

import java.util.Arrays;

/** The common lines that a traveler at one stop could wait for. An offer is a link at an option. */
final class StopOffers {
  // By offer.
  int[] ids = new int[16];
  double[] frequencies = new double[16];
  double[] costs = new double[16];
  double[] multipliers = new double[16];
  private int[] options = new int[16];
  private int offers;

  // By line, with its offers in falling order of option and then in rising order of cost.
  int[] firstOffers = new int[17];
  double[] leastCosts = new double[16];
  double[] topFrequencies = new double[16];
  int lines;

  void clear() {
    offers = 0;
    lines = 0;
  }

  /** Adds to the line at hand. The offers of one option have the same multiplier. */
  void add(int id, int option, double frequency, double cost, double multiplier) {
    if (offers == ids.length) {
      ids = Arrays.copyOf(ids, 2 * offers);
      options = Arrays.copyOf(options, 2 * offers);
      frequencies = Arrays.copyOf(frequencies, 2 * offers);
      costs = Arrays.copyOf(costs, 2 * offers);
      multipliers = Arrays.copyOf(multipliers, 2 * offers);
    }
    int at = offers++;
    for (;
        at > firstOffers[lines]
            && (options[at - 1] < option || (options[at - 1] == option && costs[at - 1] > cost));
        at--) {
      move(at - 1, at);
    }
    ids[at] = id;
    options[at] = option;
    frequencies[at] = frequency;
    costs[at] = cost;
    multipliers[at] = multiplier;
  }

  private void move(int from, int to) {
    ids[to] = ids[from];
    options[to] = options[from];
    frequencies[to] = frequencies[from];
    costs[to] = costs[from];
    multipliers[to] = multipliers[from];
  }

  /**
   * Ends the line at hand. Lines come in rising order of their least cost.
   *
   * @param leastCost at most the cost of each of its offers
   */
  void endLine(double leastCost) {
    if (lines == leastCosts.length) {
      firstOffers = Arrays.copyOf(firstOffers, 2 * lines + 1);
      topFrequencies = Arrays.copyOf(topFrequencies, 2 * lines);
      leastCosts = Arrays.copyOf(leastCosts, 2 * lines);
    }
    int kept = firstOffers[lines];
    int higher = kept;
    double top = 0;
    for (int first = kept, end = first; first < offers; first = end) {
      double frequency = 0;
      for (; end < offers && options[end] == options[first]; end++) {
        frequency += frequencies[end];
      }
      if (!dominates(higher, kept, first, end)) {
        top = Math.max(top, frequency);
        higher = kept;
        for (int offer = first; offer < end; offer++) {
          move(offer, kept++);
        }
      }
    }
    offers = kept;
    if (offers > firstOffers[lines]) {
      topFrequencies[lines] = top;
      leastCosts[lines] = leastCost;
      firstOffers[++lines] = offers;
    }
  }

  /** Most options have no multiplier of their own, so the one below is no use. */
  private boolean dominates(int first, int end, int otherFirst, int otherEnd) {
    boolean better =
        end - first >= otherEnd - otherFirst && multipliers[first] <= multipliers[otherFirst];
    for (int i = 0; better && i < otherEnd - otherFirst; i++) {
      better =
          frequencies[first + i] >= frequencies[otherFirst + i]
              && costs[first + i] <= costs[otherFirst + i];
    }
    return better;
  }

  boolean startsOption(int line, int offer) {
    return offer == firstOffers[line] || options[offer] != options[offer - 1];
  }

  /** No set has a lower expected cost than that of the cheapest lines at their most frequent. */
  double leastExpectedCost() {
    double frequency = 0;
    double cost = 1;
    for (int line = 0; line < lines && leastCosts[line] * frequency < cost; line++) {
      frequency += topFrequencies[line];
      cost += topFrequencies[line] * leastCosts[line];
    }
    return cost / frequency;
  }
}

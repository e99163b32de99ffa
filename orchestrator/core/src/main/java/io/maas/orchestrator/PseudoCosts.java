package io.maas.orchestrator;

import io.maas.model.Network;
import io.maas.model.Service;
import io.maas.model.Split;
import io.maas.v1.TreeState;
import java.util.Arrays;
import java.util.List;

/**
 * Chooses splits by how much each has raised the bound before, per unit of distance. One that has
 * not been tried is judged by the fixed cost at stake, so that dear lines come first.
 */
final class PseudoCosts {
  /** Shorter moves gain less than the noise in a bound, and teach nothing. */
  private static final double LEAST_DISTANCE = 0.05;

  /** Keeps whole-numbered splits in order of their stake, behind all fractional ones. */
  private static final double WHOLE_DISTANCE = 1e-4;

  /** A gain grows faster than its distance: the first part of a move is nearly free. */
  private static final double DISTANCE_POWER = 1.5;

  /**
   * The gain per unit of stake that an untried split is hoped to bring, and a tried one starts
   * from.
   */
  private static final double HOPED_GAIN = 0.3;

  private static final double USUAL_GAIN = 0.03;

  /** One side of a split as it was taken: how far it moved the parent, and the parent's value. */
  record Side(Split split, boolean up, double distance, double parentEstimate) {}

  private final Network network;
  private final double leastStake;
  private final double[] gains;
  private final int[] counts;

  PseudoCosts(Network network, TreeState saved) {
    this.network = network;
    double meanCost = network.services().stream().mapToDouble(Service::cost).average().orElse(0);
    leastStake = meanCost > 0 ? meanCost / 100 : 1;
    gains = new double[4 * network.services().size()];
    counts = new int[gains.length];
    if (saved.getGainsCount() == gains.length) {
      Arrays.setAll(gains, saved::getGains);
      Arrays.setAll(counts, saved::getGainCounts);
    }
  }

  Split choose(List<Split> splits, double[] openness) {
    Split best = splits.get(0);
    double bestScore = -1;
    for (Split split : splits) {
      double score = expectedGain(split, false, openness) * expectedGain(split, true, openness);
      if (score > bestScore) {
        best = split;
        bestScore = score;
      }
    }
    return best;
  }

  void learn(Side side, double estimate) {
    if (side.distance() >= LEAST_DISTANCE) {
      gains[slot(side.split(), side.up())] +=
          Math.max(0, estimate - side.parentEstimate()) / Math.pow(side.distance(), DISTANCE_POWER);
      counts[slot(side.split(), side.up())]++;
    }
  }

  void save(TreeState.Builder state) {
    Arrays.stream(gains).forEach(state::addGains);
    Arrays.stream(counts).forEach(state::addGainCounts);
  }

  private double expectedGain(Split split, boolean up, double[] openness) {
    int slot = slot(split, up);
    double stake = Math.max(leastStake, split.stake(network));
    double perUnit =
        counts[slot] == 0
            ? HOPED_GAIN * stake
            : (gains[slot] + USUAL_GAIN * stake) / (counts[slot] + 1);
    return perUnit
        * Math.pow(Math.max(WHOLE_DISTANCE, split.distance(openness, up)), DISTANCE_POWER);
  }

  private static int slot(Split split, boolean up) {
    return 2 * split.id() + (up ? 1 : 0);
  }
}

package io.maas.assignment.strong.primaldual;

import io.maas.assignment.strong.paths.Fixings;
import io.maas.assignment.strong.paths.WaitLinkings;
import io.maas.model.Decision;
import java.util.Arrays;

/**
 * The step of a common line's design. Its rows are about levels, so it moves those, each by its own
 * step size, and then pools neighbors until they fall with rank (isotonic regression). A step on
 * the options' openness would have to be several times shorter.
 */
final class LevelStep {
  private final WaitLinkings waits;
  private final Fixings fixings;
  private final double[] columns;

  // By option of the line at hand that is not closed, in order of rank.
  private final int[] services;
  private final double[] weights;

  // By pool of neighbors.
  private final double[] poolWeights;
  private final double[] poolSums;
  private final int[] poolEnds;

  /** The columns hold each variable's sum of coefficients, and each level's. */
  LevelStep(WaitLinkings waits, Fixings fixings, double[] columns) {
    this.waits = waits;
    this.fixings = fixings;
    this.columns = columns;
    services =
        new int[Arrays.stream(waits.rankedServices).mapToInt(all -> all.length).max().orElse(0)];
    weights = new double[services.length];
    poolWeights = new double[services.length];
    poolSums = new double[services.length];
    poolEnds = new int[services.length];
  }

  boolean isFor(Decision decision) {
    return waits.rankedServices[decision.index()].length > 0;
  }

  /** Replaces the line's reduced costs by its openness after the step. */
  void take(Decision line, double[] openness, double primalWeight, double[] values) {
    int count = gather(line);
    int first = fixings.mustRun[line.index()] ? 1 : 0;
    double level = 0;
    int pools = 0;
    for (int i = count - 1; i >= first; i--) {
      level += openness[services[i]];
      double slope = values[services[i]] - (i == 0 ? 0 : values[services[i - 1]]);
      double weight = weights[i];
      double sum = weight * level - slope / primalWeight;
      for (; pools > 0 && sum * poolWeights[pools - 1] < poolSums[pools - 1] * weight; pools--) {
        weight += poolWeights[pools - 1];
        sum += poolSums[pools - 1];
      }
      poolWeights[pools] = weight;
      poolSums[pools] = sum;
      poolEnds[pools++] = i;
    }
    Arrays.fill(values, line.firstService(), line.endService(), 0);
    double above = 0;
    for (int pool = 0, i = count - 1; pool < pools; i = poolEnds[pool++] - 1) {
      double pooled = Math.max(above, Math.min(1, poolSums[pool] / poolWeights[pool]));
      values[services[i]] = pooled - above;
      above = pooled;
    }
    if (first == 1) {
      values[services[0]] = 1 - above;
    }
  }

  /** The squared distance between two of the line's designs, in the step's own scaling. */
  double distance(Decision line, double[] one, double[] other) {
    double sum = 0;
    double moved = 0;
    for (int i = gather(line) - 1; i >= 0; i--) {
      moved += one[services[i]] - other[services[i]];
      sum += weights[i] * moved * moved;
    }
    return sum;
  }

  /**
   * A level is its option's openness and takes from the one below, so it has both their rows too.
   */
  private int gather(Decision line) {
    int count = 0;
    double weight = 0;
    for (int service : waits.rankedServices[line.index()]) {
      weight += columns[waits.level(service)];
      if (!fixings.closed[service]) {
        services[count] = service;
        weights[count++] = weight + columns[service];
        weight = columns[service];
      }
    }
    return count;
  }
}

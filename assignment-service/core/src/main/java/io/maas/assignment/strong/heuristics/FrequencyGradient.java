package io.maas.assignment.strong.heuristics;

import static io.maas.assignment.parameters.StrategyParameters.STRATEGIES;

import io.maas.assignment.strong.bound.Lagrangian;
import io.maas.assignment.strong.paths.LineAssignment;
import io.maas.model.Decision;
import io.maas.model.DesignLimit;
import io.maas.model.Network;
import io.maas.model.Restrictions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Finds good frequencies for common lines, as if each could take any between its options. An
 * assignment tells what running a line more often would save, and the line's frequency is then
 * multiplied by a power of that saving over its cost, again and again.
 */
final class FrequencyGradient {
  /** A step multiplies a frequency by no less and no more. */
  private static final double LEAST_FACTOR = 0.25;

  private static final double GREATEST_FACTOR = 2;

  /** A common line's options that are not closed, in rising order of frequency. */
  private final class Line {
    final int decision;
    final int[] services;
    final double[] frequencies;
    final double lowest;
    double frequency;

    Line(int decision, int[] services, boolean mustRun) {
      this.decision = decision;
      this.services = services;
      frequencies = Arrays.stream(services).mapToDouble(assignment::frequency).toArray();
      lowest = frequencies[0] * (mustRun ? 1 : STRATEGIES.leastFrequency());
      frequency = frequencies[(frequencies.length - 1) / 2];
    }

    /** Mixes the options on either side of its frequency, and runs the upper one less often. */
    void open(double[] openness, double[] scales) {
      int above = 0;
      while (frequencies[above] < frequency) {
        above++;
      }
      double below = above == 0 ? 0 : frequencies[above - 1];
      double share = (frequency - below) / (frequencies[above] - below);
      scales[services[above]] = frequency / frequencies[above];
      openness[services[above]] = share;
      if (above > 0) {
        openness[services[above - 1]] = 1 - share;
      }
    }

    void step(double saving, double[] openness, double[] costs) {
      double cost = Arrays.stream(services).mapToDouble(s -> openness[s] * costs[s]).sum();
      double factor =
          cost > 0
              ? Math.pow(Math.max(0, saving) / cost, STRATEGIES.gradientPower())
              : GREATEST_FACTOR;
      frequency *= Math.max(LEAST_FACTOR, Math.min(GREATEST_FACTOR, factor));
      frequency = Math.max(lowest, Math.min(frequencies[services.length - 1], frequency));
    }
  }

  private final Lagrangian lagrangian;
  private final LineAssignment assignment;
  private final Network network;
  private final double[] fixedCosts;
  private final List<Line> lines = new ArrayList<>();

  /** By variable: the lines that are not common, which stay open at their last option. */
  private final double[] others;

  FrequencyGradient(Lagrangian lagrangian, LineAssignment assignment, Restrictions branch) {
    this.lagrangian = lagrangian;
    this.assignment = assignment;
    network = lagrangian.routing.network;
    fixedCosts = lagrangian.routing.fixedCosts;
    others = new double[fixedCosts.length];
    for (Decision decision : network.decisions()) {
      int[] open =
          Arrays.stream(lagrangian.routing.waits.rankedServices[decision.index()])
              .filter(service -> !branch.isClosed(service) && assignment.frequency(service) > 0)
              .toArray();
      if (open.length > 0) {
        lines.add(new Line(decision.index(), open, branch.mustRun(decision)));
      } else if (!decision.isFleet()) {
        IntStream.range(decision.firstService(), decision.endService())
            .filter(service -> !branch.isClosed(service))
            .max()
            .ifPresent(service -> others[service] = 1);
      }
    }
  }

  /** The fractional design that it ends at. */
  double[] run() {
    double[] limitPrices = new double[network.limits().size()];
    for (int step = 0; ; step++) {
      double[] openness = others.clone();
      double[] scales = others.clone();
      lines.forEach(line -> line.open(openness, scales));
      if (step == STRATEGIES.gradientSteps() || lagrangian.stop().isRaised()) {
        return openness;
      }
      double[] costs = fixedCosts.clone();
      for (int i = 0; i < limitPrices.length; i++) {
        limitPrices[i] = nextPrice(network.limits().get(i), limitPrices[i], openness);
        network.limits().get(i).addTo(costs, limitPrices[i]);
      }
      double[] savings = assignment.assign(scales, true, lagrangian.workers()).savings;
      lines.forEach(line -> line.step(savings[line.decision], openness, costs));
    }
  }

  /**
   * Only a limit such as a budget counts, whose weights grow with frequency. A design that is a
   * tenth over it makes what it counts a tenth dearer, and one that is under its floor cheaper.
   */
  private double nextPrice(DesignLimit limit, double price, double[] openness) {
    double use = limit.use(openness);
    if (use <= 0 || !growsWithFrequency(limit)) {
      return 0;
    }
    double spent = 0;
    for (int term = 0; term < limit.size(); term++) {
      spent += openness[limit.variable(term)] * fixedCosts[limit.variable(term)];
    }
    double own = spent / use;
    double atCeiling = (price + own) * Math.min(GREATEST_FACTOR, use / limit.ceiling()) - own;
    double atFloor = (price + own) * Math.max(LEAST_FACTOR, use / limit.floor()) - own;
    return Math.max(0, atCeiling) + (limit.floor() > 0 ? Math.min(0, atFloor) : 0);
  }

  private boolean growsWithFrequency(DesignLimit limit) {
    double[] weights = new double[fixedCosts.length];
    limit.addTo(weights, 1);
    boolean grows = false;
    for (Line line : lines) {
      for (int i = 0; i < line.services.length; i++) {
        double growth = weights[line.services[i]] - (i == 0 ? 0 : weights[line.services[i - 1]]);
        if (growth < 0 || (i > 0 && growth > 0 && weights[line.services[0]] == 0)) {
          return false;
        }
        grows |= i > 0 && growth > 0;
      }
    }
    return grows && limit.ceiling() > 0;
  }
}

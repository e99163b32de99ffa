package io.maas.assignment.strong.primaldual;

import io.maas.model.util.DoubleList;
import io.maas.model.util.IntList;

/** The multipliers of the linking rows that take part in a round, and the step that moves them. */
final class LinkingMultipliers {
  private final IntList services = new IntList();
  private final DoubleList multipliers = new DoubleList();
  private final DoubleList steps = new DoubleList();
  private final DoubleList demands = new DoubleList();
  private double[] starts = {};
  private double[] shares = {};

  void clear() {
    services.clear();
    multipliers.clear();
    steps.clear();
    demands.clear();
  }

  /** Returns the row's number. */
  int add(int service, double multiplier, double step, double demand) {
    multipliers.add(multiplier);
    steps.add(step);
    demands.add(demand);
    return services.add(service);
  }

  void begin() {
    starts = multipliers.toArray();
    shares = new double[starts.length];
  }

  double[] multipliers() {
    return multipliers.items();
  }

  /** The share through each row, for the caller to add to. A step leaves it at 0. */
  double[] shares() {
    return shares;
  }

  /** Adds demand times each new multiplier to its service's sum. */
  void step(double[] openness, double[] multiplierSums, HalpernWeights halpern) {
    int[] service = services.items();
    double[] multiplier = multipliers.items();
    double[] step = steps.items();
    double[] demand = demands.items();
    for (int row = 0; row < shares.length; row++) {
      double target = multiplier[row] + step[row] * (shares[row] - openness[service[row]]);
      multiplier[row] = halpern.of(Shares.positivePart(target), multiplier[row], starts[row]);
      multiplierSums[service[row]] += demand[row] * multiplier[row];
      shares[row] = 0;
    }
  }

  void finish(Residuals residuals, double[] openness, double primalWeight) {
    for (int row = 0; row < shares.length; row++) {
      double distance = multipliers.get(row) - starts[row];
      residuals.dualMove += demands.get(row) * distance * distance * primalWeight / steps.get(row);
      residuals.complementarity +=
          demands.get(row)
              * multipliers.get(row)
              * Math.abs(shares[row] - openness[services.get(row)]);
    }
  }
}

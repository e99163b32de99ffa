package io.maas.assignment.strong;

/** The prices of the gate rows that take part in a round, and the step that moves them. */
final class OwnPrices {
  private final IntList services = new IntList();
  private final DoubleList prices = new DoubleList();
  private final DoubleList steps = new DoubleList();
  private final DoubleList demands = new DoubleList();
  private double[] starts = {};
  private double[] shares = {};

  void clear() {
    services.clear();
    prices.clear();
    steps.clear();
    demands.clear();
  }

  /** Returns the row's number. */
  int add(int service, double price, double step, double demand) {
    prices.add(price);
    steps.add(step);
    demands.add(demand);
    return services.add(service);
  }

  void begin() {
    starts = prices.toArray();
    shares = new double[starts.length];
  }

  double[] prices() {
    return prices.items();
  }

  /** The share through each row, for the caller to add to. A step leaves it at 0. */
  double[] shares() {
    return shares;
  }

  /** Adds what the new prices earn to each service's earnings. */
  void step(double[] openness, double[] earnings, Blend blend) {
    int[] service = services.items();
    double[] price = prices.items();
    double[] step = steps.items();
    double[] demand = demands.items();
    for (int row = 0; row < shares.length; row++) {
      double target = price[row] + step[row] * (shares[row] - openness[service[row]]);
      price[row] = blend.of((target + Math.abs(target)) / 2, price[row], starts[row]);
      earnings[service[row]] += demand[row] * price[row];
      shares[row] = 0;
    }
  }

  void finish(Tally tally, double[] openness, double stepWeight) {
    for (int row = 0; row < shares.length; row++) {
      double distance = prices.get(row) - starts[row];
      tally.dualMove += demands.get(row) * distance * distance * stepWeight / steps.get(row);
      tally.imbalance +=
          demands.get(row) * prices.get(row) * Math.abs(shares[row] - openness[services.get(row)]);
    }
  }
}

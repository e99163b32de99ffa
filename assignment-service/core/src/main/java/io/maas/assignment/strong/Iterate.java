package io.maas.assignment.strong;

import java.util.Arrays;

/** Where the relaxation stands: routes and shares, a fractional design, and prices. */
final class Iterate {
  /** By trip. */
  final Pool[] pools;

  /** By service. */
  final double[] openness;

  /** By resource: a capacity's price, or the price of boarding at a zone. */
  final double[] prices;

  /** How far prices move against shares, in money; 0 until the first routes give it a scale. */
  double stepWeight;

  Iterate(Routing routing, Trips trips) {
    pools = new Pool[trips.count()];
    Arrays.fill(pools, Pool.EMPTY);
    openness = new double[routing.serviceCount()];
    prices = new double[routing.resources.length];
  }

  Iterate(Iterate other) {
    pools = other.pools.clone();
    openness = other.openness.clone();
    prices = other.prices.clone();
    stepWeight = other.stepWeight;
  }

  long bytes() {
    long bytes = 8L * (openness.length + prices.length);
    for (Pool pool : pools) {
      bytes += pool.bytes();
    }
    return bytes;
  }

  /** By service, the travelers through its gates, summed. */
  double[] use(Routing routing, Trips trips) {
    double[] use = new double[openness.length];
    for (int trip = 0; trip < pools.length; trip++) {
      Pool pool = pools[trip];
      for (int route = 0; route < pool.routes.length; route++) {
        for (int gate : pool.routes[route].gates) {
          use[routing.gateServices[gate]] += pool.shares[route] * trips.demands[trip];
        }
      }
    }
    return use;
  }

  /** The travelers on each resource. */
  double[] loads(Trips trips) {
    double[] loads = new double[prices.length];
    for (int trip = 0; trip < pools.length; trip++) {
      Pool pool = pools[trip];
      for (int route = 0; route < pool.routes.length; route++) {
        if (pool.shares[route] > 0) {
          double flow = pool.shares[route] * trips.demands[trip];
          for (int resource : pool.routes[route].resources) {
            loads[resource] += flow;
          }
        }
      }
    }
    return loads;
  }
}

package io.maas.assignment.strong;

import java.util.Arrays;

/**
 * One group's routes, its shares on them, and its own prices at gates. The rest of the group falls
 * back on walking or opting out. Never changed, so that branches can share pools.
 */
final class Pool {
  /** A long holds a set of routes. */
  static final int MAX_ROUTES = 63;

  static final Pool EMPTY =
      new Pool(new Route[0], new double[0], new byte[0], new int[0], new double[0]);

  final Route[] routes;
  final double[] shares;

  /** For how many rounds each route has carried nobody. */
  final byte[] idleRounds;

  final int[] gates;
  final double[] gatePrices;

  Pool(Route[] routes, double[] shares, byte[] idleRounds, int[] gates, double[] gatePrices) {
    this.routes = routes;
    this.shares = shares;
    this.idleRounds = idleRounds;
    this.gates = gates;
    this.gatePrices = gatePrices;
  }

  boolean isEmpty() {
    return routes.length == 0 && gates.length == 0;
  }

  /** The sum of the shares on the routes whose bits are set. */
  double shareOn(long routeSet) {
    double share = 0;
    for (long rest = routeSet; rest != 0; rest &= rest - 1) {
      share += shares[Long.numberOfTrailingZeros(rest)];
    }
    return share;
  }

  Pool withPrices(int[] newGates, double[] prices) {
    return new Pool(routes, shares, idleRounds, newGates, prices);
  }

  /** Adds a route, in place of the least used one if the pool is full. */
  Pool with(Route route) {
    int count = Math.min(routes.length + 1, MAX_ROUTES);
    int at = routes.length < MAX_ROUTES ? routes.length : leastUsed();
    Pool grown =
        new Pool(
            Arrays.copyOf(routes, count),
            Arrays.copyOf(shares, count),
            Arrays.copyOf(idleRounds, count),
            gates,
            gatePrices);
    grown.routes[at] = route;
    grown.idleRounds[at] = 0;
    return grown;
  }

  /** Keeps the routes whose bits are set. */
  Pool keeping(long kept) {
    int count = Long.bitCount(kept);
    if (count == routes.length) {
      return this;
    }
    Pool rest = new Pool(new Route[count], new double[count], new byte[count], gates, gatePrices);
    int to = 0;
    for (long bits = kept; bits != 0; bits &= bits - 1, to++) {
      int from = Long.numberOfTrailingZeros(bits);
      rest.routes[to] = routes[from];
      rest.shares[to] = shares[from];
      rest.idleRounds[to] = idleRounds[from];
    }
    return rest;
  }

  Pool withExtraShare(int route, double share) {
    double[] moved = shares.clone();
    moved[route] += share;
    return new Pool(routes, moved, idleRounds, gates, gatePrices);
  }

  /** Roughly what it alone keeps alive. Most of its routes are shared with other pools. */
  long bytes() {
    return 120 + 40L * routes.length + 12L * gates.length;
  }

  private int leastUsed() {
    int least = 0;
    for (int route = 1; route < routes.length; route++) {
      if (shares[route] - idleRounds[route] < shares[least] - idleRounds[least]) {
        least = route;
      }
    }
    return least;
  }
}

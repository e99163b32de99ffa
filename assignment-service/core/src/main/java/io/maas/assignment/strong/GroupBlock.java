package io.maas.assignment.strong;

import static io.maas.model.Network.NONE;

import java.util.Arrays;

/** The shares and own prices of a run of groups, laid flat for one round of steps on one thread. */
final class GroupBlock {
  /** A route that has carried nobody for this many rounds leaves its pool. */
  private static final int MAX_IDLE_ROUNDS = 3;

  static final double MINCOL = 1;

  /** By service: what the groups' own prices earn it, and the travelers in its rows. */
  final double[] earnings;

  final double[] gateTravelers;

  /** By shared row: the load at the extrapolated shares, and the travelers on its routes. */
  final double[] loads;

  final double[] rowTravelers;

  private final Trips trips;
  private final GateRows rows;
  private final DoubleList rowSteps = new DoubleList();

  // By group.
  private final IntList groupTrips = new IntList();
  private final IntList firstRoutes = new IntList();
  private final IntList firstRows = new IntList();

  // By route. Costs are relative to the group's fallback.
  private final DoubleList costs = new DoubleList();
  private final DoubleList shares = new DoubleList();
  private final DoubleList startShares = new DoubleList();
  private final DoubleList routeSteps = new DoubleList();
  private final IntList firstOwn = new IntList();
  private final IntList ownRows = new IntList();
  private final IntList firstShared = new IntList();
  private final IntList sharedRows = new IntList();

  private final double[] targets = new double[Pool.MAX_ROUTES];
  private double[] rowShares = new double[0];
  private double[] startPrices = new double[0];

  GroupBlock(Routing routing, Trips trips) {
    this.trips = trips;
    rows = new GateRows(routing);
    earnings = new double[routing.serviceCount()];
    gateTravelers = new double[earnings.length];
    loads = new double[routing.resources.length];
    rowTravelers = new double[loads.length];
  }

  /** Lays out the trips from {@code first} up to {@code end}. */
  void load(Iterate iterate, int first, int end, boolean[] free, int[] resourceRows) {
    clear();
    for (int trip = first; trip < end; trip++) {
      Pool pool = iterate.pools[trip];
      if (!pool.isEmpty()) {
        groupTrips.add(trip);
        int firstRow = rows.size();
        rows.add(pool, free);
        for (int row = firstRow; row < rows.size(); row++) {
          rowSteps.add(iterate.stepWeight / (Long.bitCount(rows.routeSet(row)) + 1));
          earnings[rows.services.get(row)] += trips.demands[trip] * rows.prices.get(row);
          gateTravelers[rows.services.get(row)] += trips.demands[trip];
        }
        for (int route = 0; route < pool.routes.length; route++) {
          int coefficients =
              addOwnRows(route, firstRow)
                  + addSharedRows(pool.routes[route], trips.demands[trip], resourceRows);
          costs.add(pool.routes[route].cost - trips.fallbackCosts[trip]);
          shares.add(pool.shares[route]);
          startShares.add(pool.shares[route]);
          routeSteps.add(1 / (iterate.stepWeight * Math.max(MINCOL, coefficients)));
        }
        firstRoutes.add(shares.size());
        firstRows.add(rows.size());
      }
    }
    if (rowShares.length < rows.size()) {
      rowShares = new double[rows.prices.items().length];
      startPrices = new double[rowShares.length];
    }
    System.arraycopy(rows.prices.items(), 0, startPrices, 0, rows.size());
  }

  private int addOwnRows(int route, int firstRow) {
    int before = ownRows.size();
    for (int row = firstRow; row < rows.size(); row++) {
      if ((rows.routeSet(row) >> route & 1) != 0) {
        ownRows.add(row);
      }
    }
    firstOwn.add(ownRows.size());
    return ownRows.size() - before;
  }

  private int addSharedRows(Route route, double demand, int[] resourceRows) {
    int before = sharedRows.size();
    for (int resource : route.resources) {
      if (resourceRows[resource] != NONE) {
        sharedRows.add(resourceRows[resource]);
        rowTravelers[resourceRows[resource]] += demand;
      }
    }
    firstShared.add(sharedRows.size());
    return sharedRows.size() - before;
  }

  private void clear() {
    rows.clear();
    for (DoubleList list : new DoubleList[] {rowSteps, costs, shares, startShares, routeSteps}) {
      list.clear();
    }
    for (IntList list : new IntList[] {groupTrips, ownRows, sharedRows}) {
      list.clear();
    }
    for (IntList starts : new IntList[] {firstRoutes, firstRows, firstOwn, firstShared}) {
      starts.clear();
      starts.add(0);
    }
    Arrays.fill(earnings, 0);
    Arrays.fill(gateTravelers, 0);
    Arrays.fill(rowTravelers, 0);
  }

  /** Moves each group's shares against the prices, then its own prices against the new shares. */
  void step(double[] sharedPrices, int sharedCount, double[] extrapolatedOpenness, Blend blend) {
    Arrays.fill(loads, 0, sharedCount, 0);
    Arrays.fill(earnings, 0);
    for (int group = 0; group < groupTrips.size(); group++) {
      double demand = trips.demands[groupTrips.get(group)];
      int first = firstRoutes.get(group);
      int end = firstRoutes.get(group + 1);
      double total = aim(first, end, sharedPrices);
      moveShares(first, end, total > 1 ? excessCost(first, end) : 0, demand, blend);
      movePrices(
          firstRows.get(group), firstRows.get(group + 1), demand, extrapolatedOpenness, blend);
    }
  }

  /** Sets each route's target share, and returns the sum of those above 0. */
  private double aim(int first, int end, double[] sharedPrices) {
    double total = 0;
    for (int route = first; route < end; route++) {
      double target = shares.get(route) - routeSteps.get(route) * pricedCost(route, sharedPrices);
      targets[route - first] = target;
      total += target > 0 ? target : 0;
    }
    return total;
  }

  private double pricedCost(int route, double[] sharedPrices) {
    double[] prices = rows.prices.items();
    double cost = costs.get(route);
    for (int i = firstOwn.get(route), end = firstOwn.get(route + 1); i < end; i++) {
      cost += prices[ownRows.get(i)];
    }
    for (int i = firstShared.get(route), end = firstShared.get(route + 1); i < end; i++) {
      cost += sharedPrices[sharedRows.get(i)];
    }
    return cost;
  }

  /** The cost to add to every route so that the shares sum to 1 (Michelot's projection). */
  private double excessCost(int first, int end) {
    double excess = 0;
    for (int previous = Integer.MAX_VALUE; ; ) {
      double total = -1;
      double steps = 0;
      int count = 0;
      for (int route = first; route < end; route++) {
        if (targets[route - first] > excess * routeSteps.get(route)) {
          total += targets[route - first];
          steps += routeSteps.get(route);
          count++;
        }
      }
      if (count >= previous || count == 0) {
        return excess;
      }
      excess = total / steps;
      if (count == 1) {
        return excess;
      }
      previous = count;
    }
  }

  private void moveShares(int first, int end, double excess, double demand, Blend blend) {
    double[] share = shares.items();
    for (int route = first; route < end; route++) {
      double target = targets[route - first] - excess * routeSteps.get(route);
      double stepped = target > 0 ? target : 0;
      double extrapolated = 2 * stepped - share[route];
      share[route] = blend.of(stepped, share[route], startShares.get(route));
      if (extrapolated != 0) {
        spread(route, extrapolated, demand);
      }
    }
  }

  private void spread(int route, double share, double demand) {
    for (int i = firstOwn.get(route), end = firstOwn.get(route + 1); i < end; i++) {
      rowShares[ownRows.get(i)] += share;
    }
    for (int i = firstShared.get(route), end = firstShared.get(route + 1); i < end; i++) {
      loads[sharedRows.get(i)] += share * demand;
    }
  }

  private void movePrices(int first, int end, double demand, double[] openness, Blend blend) {
    double[] prices = rows.prices.items();
    for (int row = first; row < end; row++) {
      int service = rows.services.get(row);
      double target = prices[row] + rowSteps.get(row) * (rowShares[row] - openness[service]);
      prices[row] = blend.of(target > 0 ? target : 0, prices[row], startPrices[row]);
      earnings[service] += demand * prices[row];
      rowShares[row] = 0;
    }
  }

  /** Writes the pools back, and leaves the true loads in {@link #loads}. */
  Tally store(Iterate iterate, double[] sharedPrices) {
    Tally tally = new Tally();
    Arrays.fill(loads, 0);
    for (int group = 0; group < groupTrips.size(); group++) {
      int trip = groupTrips.get(group);
      double demand = trips.demands[trip];
      for (int route = firstRoutes.get(group); route < firstRoutes.get(group + 1); route++) {
        double moved = shares.get(route) - startShares.get(route);
        tally.primalMove += demand * moved * moved / (routeSteps.get(route) * iterate.stepWeight);
        if (shares.get(route) > 0) {
          tally.value += demand * shares.get(route) * pricedCost(route, sharedPrices);
          spread(route, shares.get(route), demand);
        }
      }
      for (int row = firstRows.get(group); row < firstRows.get(group + 1); row++) {
        double moved = rows.prices.get(row) - startPrices[row];
        tally.dualMove += demand * moved * moved * iterate.stepWeight / rowSteps.get(row);
        tally.imbalance +=
            demand
                * rows.prices.get(row)
                * Math.abs(rowShares[row] - iterate.openness[rows.services.get(row)]);
        rowShares[row] = 0;
      }
      iterate.pools[trip] =
          rows.withPrices(group, withShares(iterate.pools[trip], firstRoutes.get(group)));
    }
    return tally;
  }

  private Pool withShares(Pool pool, int firstRoute) {
    double[] moved =
        Arrays.copyOfRange(shares.items(), firstRoute, firstRoute + pool.routes.length);
    byte[] idle = new byte[moved.length];
    long kept = 0;
    for (int route = 0; route < moved.length; route++) {
      idle[route] = (byte) (moved[route] > 0 ? 0 : pool.idleRounds[route] + 1);
      kept |= idle[route] < MAX_IDLE_ROUNDS ? 1L << route : 0;
    }
    return new Pool(pool.routes, moved, idle, pool.gates, pool.gatePrices).keeping(kept);
  }
}

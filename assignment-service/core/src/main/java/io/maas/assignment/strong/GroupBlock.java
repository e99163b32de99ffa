package io.maas.assignment.strong;

import static io.maas.model.Network.NONE;

import java.util.Arrays;

/** The shares and own prices of a run of groups, laid flat for one round of steps on one thread. */
final class GroupBlock {
  /** A route that has carried nobody for this many rounds leaves its pool. */
  private static final int MAX_IDLE_ROUNDS = 10;

  /** A row without a price sits the round out if its service is this much more open than used. */
  private static final double AMPLE_SLACK = 0.3;

  /** By service: what the groups' own prices earn it, and the travelers in its rows. */
  final double[] earnings;

  final double[] gateTravelers;

  /** By shared row: the load at the extrapolated shares, and the travelers on its routes. */
  final double[] loads;

  final double[] rowTravelers;

  private final Trips trips;
  private final GateRows rows;
  private final Shares shares = new Shares();
  private final OwnPrices ownPrices = new OwnPrices();
  private final Incidence ownRows = new Incidence();
  private final Incidence sharedRows = new Incidence();
  private final IntList groupTrips = new IntList();

  /** The gate rows that take part, by their number among the own prices. */
  private final IntList activeRows = new IntList();

  /** By service: what the rows that sit out earn it. */
  private final double[] steadyEarnings;

  private final int[] rowCounts = new int[Pool.MAX_ROUTES];

  GroupBlock(Routing routing, Trips trips) {
    this.trips = trips;
    rows = new GateRows(routing);
    earnings = new double[routing.serviceCount()];
    steadyEarnings = new double[earnings.length];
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
        Arrays.fill(rowCounts, 0, pool.routes.length, 0);
        for (int row = firstRow; row < rows.size(); row++) {
          addRow(row, pool, trips.demands[trip], iterate);
        }
        addRoutes(trip, pool, iterate.stepWeight, resourceRows);
      }
    }
    shares.begin();
    ownPrices.begin();
  }

  private void addRow(int row, Pool pool, double demand, Iterate iterate) {
    int service = rows.services.get(row);
    double price = rows.prices.get(row);
    long routes = rows.routeSet(row);
    double openness = iterate.openness[service];
    earnings[service] += demand * price;
    if (routes == 0 ? openness == 0 : price == 0 && openness - pool.shareOn(routes) > AMPLE_SLACK) {
      steadyEarnings[service] += demand * price;
      return;
    }
    int number =
        ownPrices.add(service, price, iterate.stepWeight / (Long.bitCount(routes) + 1), demand);
    activeRows.add(row);
    gateTravelers[service] += demand;
    for (long rest = routes; rest != 0; rest &= rest - 1) {
      int route = Long.numberOfTrailingZeros(rest);
      ownRows.add(shares.size() + route, number);
      rowCounts[route]++;
    }
  }

  private void addRoutes(int trip, Pool pool, double stepWeight, int[] resourceRows) {
    double demand = trips.demands[trip];
    for (int route = 0; route < pool.routes.length; route++) {
      for (int resource : pool.routes[route].resources) {
        if (resourceRows[resource] != NONE) {
          sharedRows.add(shares.size(), resourceRows[resource]);
          rowTravelers[resourceRows[resource]] += demand;
          rowCounts[route]++;
        }
      }
      shares.add(
          pool.routes[route].cost - trips.fallbackCosts[trip],
          pool.shares[route],
          1 / (stepWeight * Math.max(1, rowCounts[route])),
          demand);
    }
    shares.endGroup(pool.routes.length);
  }

  private void clear() {
    rows.clear();
    shares.clear();
    ownPrices.clear();
    ownRows.clear();
    sharedRows.clear();
    groupTrips.clear();
    activeRows.clear();
    for (double[] sums : new double[][] {earnings, steadyEarnings, gateTravelers, rowTravelers}) {
      Arrays.fill(sums, 0);
    }
  }

  /** Moves the shares against the prices, then the groups' own prices against the new shares. */
  void step(SharedRows shared, double[] extrapolatedOpenness, Blend blend) {
    priceRoutes(shared);
    shares.step(blend);
    loadRows(shared);
    System.arraycopy(steadyEarnings, 0, earnings, 0, earnings.length);
    ownPrices.step(extrapolatedOpenness, earnings, blend);
  }

  private void priceRoutes(SharedRows shared) {
    double[] costs = shares.resetCosts();
    ownRows.addToRoutes(ownPrices.prices(), costs);
    sharedRows.addToRoutes(shared.prices, costs);
  }

  private void loadRows(SharedRows shared) {
    Arrays.fill(loads, 0, shared.count(), 0);
    ownRows.addToRows(shares.extrapolated(), ownPrices.shares());
    sharedRows.addToRows(shares.flows(), loads);
  }

  /** Writes the pools back, and leaves the true loads in {@link #loads}. */
  Tally store(Iterate iterate, SharedRows shared) {
    Tally tally = new Tally();
    priceRoutes(shared);
    shares.finish(tally, iterate.stepWeight);
    loadRows(shared);
    ownPrices.finish(tally, iterate.openness, iterate.stepWeight);
    for (int number = 0; number < activeRows.size(); number++) {
      rows.prices.items()[activeRows.get(number)] = ownPrices.prices()[number];
    }
    int firstRoute = 0;
    for (int group = 0; group < groupTrips.size(); group++) {
      Pool pool = iterate.pools[groupTrips.get(group)];
      iterate.pools[groupTrips.get(group)] =
          rows.withPrices(group, withShares(pool, shares.copy(firstRoute, pool.routes.length)));
      firstRoute += pool.routes.length;
    }
    return tally;
  }

  private static Pool withShares(Pool pool, double[] moved) {
    byte[] idle = new byte[moved.length];
    long kept = 0;
    for (int route = 0; route < moved.length; route++) {
      idle[route] = (byte) (moved[route] > 0 ? 0 : pool.idleRounds[route] + 1);
      kept |= idle[route] < MAX_IDLE_ROUNDS ? 1L << route : 0;
    }
    return new Pool(pool.routes, moved, idle, pool.gates, pool.gatePrices).keeping(kept);
  }
}

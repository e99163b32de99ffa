package io.maas.assignment.strong;

import static io.maas.model.Network.NONE;

import java.util.Arrays;

/**
 * The rows "share through a gate is at most its service's openness" of a run of groups.
 *
 * <p>The gates of one service that the same routes of a group pass make one row, whose price is the
 * sum of theirs. A ride over ten stops of a line thus costs the steps one row, not ten.
 */
final class GateRows {
  /** By row. */
  final IntList services = new IntList();

  final DoubleList prices = new DoubleList();

  private long[] routeSets = new long[16];
  private final IntList gateCounts = new IntList();
  private final DoubleList startPrices = new DoubleList();
  private final IntList earlierOfService = new IntList();

  // By member: one gate of one row.
  private final IntList memberGates = new IntList();
  private final IntList memberRows = new IntList();
  private final DoubleList memberPrices = new DoubleList();
  private final IntList firstMembers = new IntList();

  // Scratch, clear between groups.
  private final int[] gateServices;
  private final long[] routesAtGate;
  private final double[] priceAtGate;
  private final int[] lastOfService;
  private final IntList keptGates = new IntList();
  private final DoubleList keptPrices = new DoubleList();

  GateRows(Routing routing) {
    gateServices = routing.gateServices;
    routesAtGate = new long[gateServices.length];
    priceAtGate = new double[gateServices.length];
    lastOfService = new int[routing.serviceCount()];
    Arrays.fill(lastOfService, NONE);
  }

  int size() {
    return services.size();
  }

  /** The routes of its group that pass the row's gates, one bit each. */
  long routeSet(int row) {
    return routeSets[row];
  }

  void clear() {
    services.clear();
    prices.clear();
    gateCounts.clear();
    startPrices.clear();
    earlierOfService.clear();
    memberGates.clear();
    memberRows.clear();
    memberPrices.clear();
    firstMembers.clear();
    firstMembers.add(0);
  }

  /** Adds the rows of the next group. */
  void add(Pool pool, boolean[] free) {
    int firstRow = size();
    int firstMember = memberGates.size();
    for (int i = 0; i < pool.gates.length; i++) {
      priceAtGate[pool.gates[i]] = pool.gatePrices[i];
      memberGates.add(pool.gates[i]);
    }
    for (int route = 0; route < pool.routes.length; route++) {
      for (int gate : pool.routes[route].gates) {
        if (free[gateServices[gate]]) {
          if (routesAtGate[gate] == 0 && priceAtGate[gate] == 0) {
            memberGates.add(gate);
          }
          routesAtGate[gate] |= 1L << route;
        }
      }
    }
    for (int member = firstMember; member < memberGates.size(); member++) {
      int gate = memberGates.get(member);
      int row = rowOf(gateServices[gate], routesAtGate[gate]);
      memberRows.add(row);
      memberPrices.add(priceAtGate[gate]);
      prices.items()[row] += priceAtGate[gate];
      gateCounts.items()[row]++;
      routesAtGate[gate] = 0;
      priceAtGate[gate] = 0;
    }
    for (int row = firstRow; row < size(); row++) {
      lastOfService[services.get(row)] = NONE;
      startPrices.add(prices.get(row));
    }
    firstMembers.add(memberGates.size());
  }

  private int rowOf(int service, long routeSet) {
    for (int row = lastOfService[service]; row != NONE; row = earlierOfService.get(row)) {
      if (routeSets[row] == routeSet) {
        return row;
      }
    }
    int row = services.add(service);
    prices.add(0);
    gateCounts.add(0);
    earlierOfService.add(lastOfService[service]);
    lastOfService[service] = row;
    if (row == routeSets.length) {
      routeSets = Arrays.copyOf(routeSets, 2 * row);
    }
    routeSets[row] = routeSet;
    return row;
  }

  /**
   * Hands a group's row prices back to its gates. A rise is spread evenly, which is hardest for a
   * new route to dodge; a fall keeps the proportions, which older routes shaped.
   */
  Pool withPrices(int group, Pool pool) {
    keptGates.clear();
    keptPrices.clear();
    for (int member = firstMembers.get(group); member < firstMembers.get(group + 1); member++) {
      int row = memberRows.get(member);
      double start = startPrices.get(row);
      double end = prices.get(row);
      double own = memberPrices.get(member);
      double price = end >= start ? own + (end - start) / gateCounts.get(row) : own * end / start;
      if (price > 0) {
        keptGates.add(memberGates.get(member));
        keptPrices.add(price);
      }
    }
    return pool.withPrices(keptGates.toArray(), keptPrices.toArray());
  }
}

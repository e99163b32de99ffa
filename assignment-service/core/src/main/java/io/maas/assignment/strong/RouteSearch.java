package io.maas.assignment.strong;

import static io.maas.model.Network.NONE;

import io.maas.model.NodeHeap;
import java.util.Arrays;

/**
 * The travelers' side of the relaxation: each group's cheapest route at its own prices. One tree to
 * a destination, at the shared prices, guides an A* search for each of its groups; a group's own
 * prices only add, so the tree never overestimates. One instance serves one thread.
 */
final class RouteSearch {
  /** Relative. A route must save this much to join a pool, so that rounding adds none twice. */
  private static final double LEAST_SAVING = 1e-10;

  private final Routing routing;
  private final Trips trips;
  private final PricedGraph forward;
  private final PricedGraph backward;
  private final NodeHeap heap = new NodeHeap();
  private final NodeBuckets buckets;
  private final double[] gatePrices;
  private final double[] toDestination;
  private final double[] fromOrigin;
  private final int[] viaSlots;
  private final int[] viaNodes;
  private final IntList reached = new IntList();
  private final DoubleList pooledCosts = new DoubleList();
  private final IntList pooledBest = new IntList();

  RouteSearch(Routing routing, Trips trips, PricedGraph forward, PricedGraph backward) {
    this.routing = routing;
    this.trips = trips;
    this.forward = forward;
    this.backward = backward;
    gatePrices = new double[routing.gateServices.length + 1];
    toDestination = new double[routing.forward.nodeCount()];
    fromOrigin = new double[toDestination.length];
    Arrays.fill(fromOrigin, Double.POSITIVE_INFINITY);
    viaSlots = new int[toDestination.length];
    viaNodes = new int[toDestination.length];
    buckets = new NodeBuckets(toDestination.length);
  }

  /**
   * Adds each group's cheapest route to its pool, and moves its homeless share there.
   *
   * @param homeless by trip, the share whose routes were closed
   * @param all whether to search for the groups without a homeless share too
   * @return the sum of demand times cheapest cost, over the groups searched for
   */
  double search(int destination, Iterate iterate, double[] homeless, boolean all) {
    int first = trips.firstTrips[destination];
    int end = trips.firstTrips[destination + 1];
    pooledCosts.clear();
    pooledBest.clear();
    double radius = 0;
    for (int trip = first; trip < end; trip++) {
      boolean wanted = all || homeless[trip] > 0;
      scanPool(
          wanted ? iterate.pools[trip] : Pool.EMPTY,
          wanted ? trips.fallbackCosts[trip] : 0,
          iterate.prices);
      radius = Math.max(radius, pooledCosts.get(trip - first));
    }
    growTree(destination, radius);
    double total = 0;
    for (int trip = first; trip < end; trip++) {
      Pool pool = iterate.pools[trip];
      double pooled = pooledCosts.get(trip - first);
      int best = pooledBest.get(trip - first);
      double cheapest =
          findCheaper(
              pool,
              trips.origins[trip],
              trips.destinations[destination],
              pooled * (1 - LEAST_SAVING));
      if (cheapest < pooled * (1 - LEAST_SAVING)) {
        Route route = new Route(routing, pathTo(trips.destinations[destination]));
        pool = pool.with(route);
        best = Arrays.asList(pool.routes).indexOf(route);
      }
      iterate.pools[trip] =
          homeless[trip] > 0 && best != NONE ? pool.withExtraShare(best, homeless[trip]) : pool;
      homeless[trip] = 0;
      total += trips.demands[trip] * cheapest;
    }
    return total;
  }

  private void scanPool(Pool pool, double fallbackCost, double[] resourcePrices) {
    double least = fallbackCost;
    int best = NONE;
    setPrices(pool);
    for (int route = 0; route < pool.routes.length; route++) {
      double cost = pool.routes[route].cost;
      for (int resource : pool.routes[route].resources) {
        cost += resourcePrices[resource];
      }
      for (int gate : pool.routes[route].gates) {
        cost += gatePrices[gate];
      }
      if (cost < least) {
        least = cost;
        best = route;
      }
    }
    clearPrices(pool);
    pooledCosts.add(least);
    pooledBest.add(best);
  }

  private void growTree(int destination, double radius) {
    float[] reach = trips.reach(destination);
    int[] firstSlots = backward.firstSlots;
    int[] tails = backward.heads;
    double[] costs = backward.costs;
    double[] distance = toDestination;
    Arrays.fill(distance, Double.POSITIVE_INFINITY);
    distance[trips.destinations[destination]] = 0;
    buckets.clear(radius);
    buckets.push(trips.destinations[destination], 0);
    for (int node = buckets.pop(); node != NONE; node = buckets.pop()) {
      double settled = buckets.poppedKey();
      if (settled > distance[node]) {
        continue;
      }
      for (int slot = firstSlots[node], end = firstSlots[node + 1]; slot < end; slot++) {
        int tail = tails[slot];
        double length = settled + costs[slot];
        if (length < distance[tail] && length < radius && (reach == null || length < reach[tail])) {
          distance[tail] = length;
          buckets.push(tail, length);
        }
      }
    }
  }

  /** The cost of the group's cheapest route, or the limit if none costs less. */
  private double findCheaper(Pool pool, int origin, int destination, double limit) {
    if (toDestination[origin] >= limit) {
      return limit;
    }
    for (int i = 0; i < reached.size(); i++) {
      fromOrigin[reached.get(i)] = Double.POSITIVE_INFINITY;
    }
    reached.clear();
    reached.add(origin);
    fromOrigin[origin] = 0;
    viaNodes[origin] = NONE;
    setPrices(pool);
    heap.clear();
    heap.push(origin, toDestination[origin]);
    double cheapest = limit;
    while (!heap.isEmpty()) {
      double key = heap.leastKey();
      int node = heap.pop();
      if (node == destination) {
        cheapest = fromOrigin[node];
        break;
      } else if (key <= fromOrigin[node] + toDestination[node]) {
        expand(node, limit);
      }
    }
    clearPrices(pool);
    return cheapest;
  }

  private void expand(int node, double limit) {
    int[] heads = forward.heads;
    double[] costs = forward.costs;
    double settled = fromOrigin[node];
    for (int slot = forward.firstSlots[node], end = forward.firstSlots[node + 1];
        slot < end;
        slot++) {
      int head = heads[slot];
      double length = settled + costs[slot];
      if (length + toDestination[head] < limit) {
        length += gatePrices[forward.gates[slot]];
        double key = length + toDestination[head];
        if (key < limit && length < fromOrigin[head]) {
          fromOrigin[head] = length;
          viaSlots[head] = slot;
          viaNodes[head] = node;
          reached.add(head);
          heap.push(head, key);
        }
      }
    }
  }

  private int[] pathTo(int destination) {
    int length = 0;
    for (int node = destination; viaNodes[node] != NONE; node = viaNodes[node]) {
      length++;
    }
    int[] arcs = new int[length];
    for (int node = destination; viaNodes[node] != NONE; node = viaNodes[node]) {
      arcs[--length] = forward.arcs[viaSlots[node]];
    }
    return arcs;
  }

  private void setPrices(Pool pool) {
    for (int i = 0; i < pool.gates.length; i++) {
      gatePrices[pool.gates[i]] = pool.gatePrices[i];
    }
  }

  private void clearPrices(Pool pool) {
    for (int gate : pool.gates) {
      gatePrices[gate] = 0;
    }
  }
}

package io.maas.assignment.strong.paths;

import static io.maas.model.Network.NONE;

import io.maas.model.graph.BucketQueue;
import io.maas.model.util.DoubleList;
import io.maas.model.util.IntList;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The travelers' subproblem: each group's cheapest path at its own multipliers. One tree to a
 * destination, at the shared multipliers, guides an A* search for each of its groups; a group's own
 * multipliers only add, so the tree never overestimates. One instance serves one thread.
 */
public final class PathSearch {
  /** Relative. A path must save this much to join a pool, so that rounding adds none twice. */
  private static final double LEAST_SAVING = 1e-10;

  /** An A* search reaches about so many nodes of a city, and its queue is sized for that. */
  private static final int DETOUR_NODES = 256;

  private final RoutingGraph routing;
  private final Groups groups;
  private final WeightedGraph forward;
  private final WeightedGraph backward;
  private final BucketQueue buckets;

  /** The queue of A*, by how much more than the tree's path a path through the node must cost. */
  private final BucketQueue detours;

  private final double[] linkingMultipliers;
  private final double[] toDestination;
  private final double[] fromOrigin;
  private final int[] viaSlots;
  private final int[] viaNodes;
  private @Nullable Path found;
  private final IntList reached = new IntList();
  private final DoubleList pooledCosts = new DoubleList();
  private final IntList pooledBest = new IntList();

  public PathSearch(
      RoutingGraph routing, Groups groups, WeightedGraph forward, WeightedGraph backward) {
    this.routing = routing;
    this.groups = groups;
    this.forward = forward;
    this.backward = backward;
    linkingMultipliers = new double[routing.linkingServices.length + 1];
    toDestination = new double[routing.forward.nodeCount()];
    fromOrigin = new double[toDestination.length];
    Arrays.fill(fromOrigin, Double.POSITIVE_INFINITY);
    viaSlots = new int[toDestination.length];
    viaNodes = new int[toDestination.length];
    buckets = new BucketQueue(toDestination.length);
    detours = new BucketQueue(Math.min(toDestination.length, DETOUR_NODES));
  }

  /**
   * Adds each group's cheapest path to its pool, and moves its unassigned share there.
   *
   * @param unassigned by group, the share whose paths were closed
   * @param all whether to search for the groups without an unassigned share too
   * @return the sum of demand times cheapest cost, over the groups searched for
   */
  public double search(int destination, Iterate iterate, double[] unassigned, boolean all) {
    int first = groups.firstGroups[destination];
    int end = groups.firstGroups[destination + 1];
    pooledCosts.clear();
    pooledBest.clear();
    double radius = 0;
    for (int group = first; group < end; group++) {
      boolean wanted = all || unassigned[group] > 0;
      scanPool(
          wanted ? iterate.pools[group] : PathPool.EMPTY,
          wanted ? groups.fallbackCosts[group] : 0,
          iterate.multipliers);
      radius = Math.max(radius, groups.classes[group].dearestPath(pooledCosts.get(group - first)));
    }
    growTree(destination, radius);
    double total = 0;
    for (int group = first; group < end; group++) {
      PathPool pool = iterate.pools[group];
      double pooled = pooledCosts.get(group - first);
      int best = pooledBest.get(group - first);
      double cheapest =
          findCheaper(pool, group, groups.destinations[destination], pooled * (1 - LEAST_SAVING));
      if (found != null) {
        pool = pool.with(found);
        best = Arrays.asList(pool.paths).indexOf(found);
      }
      iterate.pools[group] =
          unassigned[group] > 0 && best != NONE
              ? pool.withExtraShare(best, unassigned[group])
              : pool;
      unassigned[group] = 0;
      total += groups.demands[group] * cheapest;
    }
    return total;
  }

  private void scanPool(PathPool pool, double fallbackCost, double[] resourceMultipliers) {
    double least = fallbackCost;
    int best = NONE;
    setMultipliers(pool);
    for (int path = 0; path < pool.paths.length; path++) {
      double cost = 0;
      for (int resource : pool.paths[path].resources) {
        cost += resourceMultipliers[resource];
      }
      cost = pool.paths[path].cost + pool.paths[path].riders * cost;
      for (int linking : pool.paths[path].linkings) {
        cost += linkingMultipliers[linking];
      }
      if (cost < least) {
        least = cost;
        best = path;
      }
    }
    clearMultipliers(pool);
    pooledCosts.add(least);
    pooledBest.add(best);
  }

  private void growTree(int destination, double radius) {
    float[] reach = groups.reach(destination);
    int[] firstSlots = backward.firstSlots;
    int[] tails = backward.heads;
    double[] costs = backward.costs;
    double[] distance = toDestination;
    Arrays.fill(distance, Double.POSITIVE_INFINITY);
    distance[groups.destinations[destination]] = 0;
    buckets.clear(radius);
    buckets.push(groups.destinations[destination], 0);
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

  /**
   * The group's least cost, or the limit if nothing costs less; then {@link #found} is null. The
   * fewer classes ride, the more of the linking multipliers each rider bears, so each choice of
   * classes has its own search, unless the last one rules it out.
   */
  private double findCheaper(PathPool pool, int group, int destination, double limit) {
    Classes classes = groups.classes[group];
    int origin = groups.origins[group];
    double least = limit;
    double atLeast = toDestination[origin];
    found = null;
    for (int last = classes.lastToRide(atLeast); last >= 0; last--) {
      double wanted = classes.pathCost(last, least);
      if (atLeast < wanted) {
        atLeast = cheapest(pool, origin, destination, wanted, 1 / classes.riders(last));
        if (atLeast < wanted) {
          least = classes.cost(last, atLeast);
          found = new Path(routing, pathTo(destination), classes, last);
        }
      }
    }
    return least;
  }

  /** At the linking multipliers times the weight; the limit if no path costs less. */
  private double cheapest(PathPool pool, int origin, int destination, double limit, double weight) {
    for (int i = 0; i < reached.size(); i++) {
      fromOrigin[reached.get(i)] = Double.POSITIVE_INFINITY;
    }
    reached.clear();
    reached.add(origin);
    fromOrigin[origin] = 0;
    viaNodes[origin] = NONE;
    setMultipliers(pool);
    double atLeast = toDestination[origin];
    detours.clear(limit - atLeast);
    detours.push(origin, 0);
    double cheapest = limit;
    for (int node = detours.pop(); node != NONE; node = detours.pop()) {
      double key = fromOrigin[node] + toDestination[node];
      if (key < cheapest && detours.poppedKey() <= key - atLeast) {
        if (node == destination) {
          cheapest = key;
          detours.dropBeyond(key - atLeast);
        } else {
          expand(node, atLeast, cheapest, weight);
        }
      }
    }
    clearMultipliers(pool);
    return cheapest;
  }

  private void expand(int node, double atLeast, double limit, double weight) {
    int[] heads = forward.heads;
    double[] costs = forward.costs;
    double settled = fromOrigin[node];
    for (int slot = forward.firstSlots[node], end = forward.firstSlots[node + 1];
        slot < end;
        slot++) {
      int head = heads[slot];
      double length = settled + costs[slot];
      if (length + toDestination[head] < limit) {
        length += weight * linkingMultipliers[forward.linkings[slot]];
        double key = length + toDestination[head];
        if (key < limit && length < fromOrigin[head]) {
          fromOrigin[head] = length;
          viaSlots[head] = slot;
          viaNodes[head] = node;
          reached.add(head);
          detours.push(head, key - atLeast);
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

  private void setMultipliers(PathPool pool) {
    for (int i = 0; i < pool.linkings.length; i++) {
      linkingMultipliers[pool.linkings[i]] = pool.linkingMultipliers[i];
    }
  }

  private void clearMultipliers(PathPool pool) {
    for (int linking : pool.linkings) {
      linkingMultipliers[linking] = 0;
    }
  }
}

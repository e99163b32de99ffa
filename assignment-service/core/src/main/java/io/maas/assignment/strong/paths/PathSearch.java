package io.maas.assignment.strong.paths;

import static io.maas.model.Network.NONE;

import io.maas.model.graph.BucketQueue;
import io.maas.model.util.IntList;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The travelers' subproblem: each group's cheapest path at its own multipliers. One tree to a
 * destination, at the shared multipliers, guides an A* search for each of its groups; a group's own
 * multipliers only add, so the tree never overestimates. One instance serves one thread.
 */
public final class PathSearch {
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

  /** As {@link Subproblem#search}, for the groups of one destination. */
  public double search(int destination, Iterate iterate, double[] unassigned, boolean all) {
    int first = groups.firstGroups[destination];
    PooledChoice[] pooled = new PooledChoice[groups.firstGroups[destination + 1] - first];
    double radius = 0;
    for (int i = 0; i < pooled.length; i++) {
      int group = first + i;
      pooled[i] = all || unassigned[group] > 0 ? scanPool(iterate, group) : PooledChoice.UNWANTED;
      radius = Math.max(radius, groups.classes[group].dearestPath(pooled[i].cost()));
    }
    growTree(destination, radius);
    double total = 0;
    for (int i = 0; i < pooled.length; i++) {
      int group = first + i;
      double cheapest =
          findCheaper(
              iterate.pools[group], group, groups.destinations[destination], pooled[i].limit());
      pooled[i].settle(iterate, group, found, unassigned);
      total += groups.demands[group] * cheapest;
    }
    return total;
  }

  private PooledChoice scanPool(Iterate iterate, int group) {
    PathPool pool = iterate.pools[group];
    setMultipliers(pool);
    PooledChoice pooled =
        PooledChoice.of(pool, groups.fallbackCosts[group], iterate.multipliers, linkingMultipliers);
    clearMultipliers(pool);
    return pooled;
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

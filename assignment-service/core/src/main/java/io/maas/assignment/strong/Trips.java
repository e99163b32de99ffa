package io.maas.assignment.strong;

import io.maas.model.Arc;
import io.maas.model.Graph;
import io.maas.model.Network;
import io.maas.model.ShortestPaths;
import io.maas.model.TravelerGroup;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The groups that have travelers, in order of destination, so that one tree serves a run of them.
 */
final class Trips {
  /** In floats. Above this, trees go without the reach that prunes them. */
  private static final long MAX_REACH_ENTRIES = 1 << 25;

  final TravelerGroup[] groups;
  final int[] origins;
  final double[] demands;

  /** What a traveler pays who uses no service: the cheaper of walking and opting out. */
  final double[] fallbackCosts;

  final int[] destinations;

  /** Each destination's trips start here and end at the next one's. */
  final int[] firstTrips;

  private final Routing routing;
  private final double[] unitCosts;
  private final float[] @Nullable [] reaches;

  Trips(Routing routing) {
    this.routing = routing;
    unitCosts = Arrays.stream(routing.edgeArcs).mapToDouble(Arc::unitCost).toArray();
    List<TravelerGroup> sorted = new ArrayList<>(routing.network.groups());
    sorted.removeIf(group -> group.demand() <= 0);
    sorted.sort(Comparator.comparingInt(TravelerGroup::destination));
    groups = sorted.toArray(TravelerGroup[]::new);
    origins = new int[groups.length];
    demands = new double[groups.length];
    IntList starts = new IntList();
    IntList ends = new IntList();
    for (int trip = 0; trip < groups.length; trip++) {
      origins[trip] = routing.departure(groups[trip].origin());
      demands[trip] = groups[trip].demand();
      if (trip == 0 || groups[trip].destination() != groups[trip - 1].destination()) {
        starts.add(trip);
        ends.add(routing.arrival(groups[trip].destination()));
      }
    }
    starts.add(groups.length);
    firstTrips = starts.toArray();
    destinations = ends.toArray();
    fallbackCosts = fallbackCosts();
    boolean fits = (long) destinations.length * routing.forward.nodeCount() <= MAX_REACH_ENTRIES;
    reaches = new float[fits ? destinations.length : 0][];
  }

  int count() {
    return groups.length;
  }

  /**
   * For each node, a cost to the destination from which on the node is of no use to any of its
   * trips, whatever the prices. Null for networks too large to keep these.
   */
  float @Nullable [] reach(int destination) {
    if (destination >= reaches.length) {
      return null;
    }
    synchronized (groups[firstTrips[destination]]) {
      float[] reach = reaches[destination];
      if (reach == null) {
        reach = findReach(destination);
        reaches[destination] = reach;
      }
      return reach;
    }
  }

  private float[] findReach(int destination) {
    Graph graph = routing.forward;
    double[] left = new double[graph.nodeCount()];
    double most =
        Arrays.stream(fallbackCosts, firstTrips[destination], firstTrips[destination + 1])
            .max()
            .orElse(0);
    NodeBuckets queue = new NodeBuckets(left.length);
    queue.clear(most);
    for (int trip = firstTrips[destination]; trip < firstTrips[destination + 1]; trip++) {
      if (fallbackCosts[trip] > left[origins[trip]]) {
        left[origins[trip]] = fallbackCosts[trip];
        queue.push(origins[trip], most - fallbackCosts[trip]);
      }
    }
    for (int node = queue.pop(); node != Network.NONE; node = queue.pop()) {
      double budget = left[node];
      if (queue.poppedKey() > most - budget) {
        continue;
      }
      for (int slot = graph.firstSlot(node); slot < graph.firstSlot(node + 1); slot++) {
        double rest = budget - unitCosts[graph.arcAt(slot)];
        if (rest > left[graph.headAt(slot)]) {
          left[graph.headAt(slot)] = rest;
          queue.push(graph.headAt(slot), most - rest);
        }
      }
    }
    float[] reach = new float[left.length];
    for (int node = 0; node < left.length; node++) {
      reach[node] = Math.nextUp((float) left[node]);
    }
    return reach;
  }

  private double[] fallbackCosts() {
    double[] walking = new double[routing.edgeArcs.length];
    Arrays.setAll(walking, edge -> walkingCost(routing.edgeArcs[edge]));
    ShortestPaths tree = new ShortestPaths(routing.backward);
    double[] costs = new double[groups.length];
    for (int destination = 0; destination < destinations.length; destination++) {
      double radius = 0;
      for (int trip = firstTrips[destination]; trip < firstTrips[destination + 1]; trip++) {
        radius = Math.max(radius, groups[trip].optOutCost());
      }
      tree.grow(destinations[destination], walking, radius);
      for (int trip = firstTrips[destination]; trip < firstTrips[destination + 1]; trip++) {
        costs[trip] = Math.min(groups[trip].optOutCost(), tree.distance(origins[trip]));
      }
    }
    return costs;
  }

  private static double walkingCost(Arc arc) {
    return arc.service() == Network.NONE ? arc.travelCost() : Double.POSITIVE_INFINITY;
  }
}

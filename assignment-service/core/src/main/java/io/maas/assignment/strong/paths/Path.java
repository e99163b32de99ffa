package io.maas.assignment.strong.paths;

import static io.maas.model.Network.NONE;

import io.maas.model.strategy.Hyperpath;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A path, with the linking constraints and resources on it picked out. With common lines it is a
 * strategy, which takes each of them in part. Immutable.
 */
public final class Path {
  private static final int[] NO_ARCS = {};

  /** Empty for a strategy. */
  public final int[] arcs;

  public final int[] linkings;
  public final int[] resources;

  /** The classes up to this one take it, and the others fall back. */
  public final int lastClass;

  /** The share of the travelers who take it. */
  public final double riders;

  /** Per traveler of all classes, before any multiplier. */
  public final double cost;

  /** The arcs of a strategy that was found on a fixed design. */
  public final @Nullable Hyperpath onFixedDesign;

  /** Null where each is 1, which spares the paths of a large market their memory. */
  private final double @Nullable [] linkingShares;

  private final double @Nullable [] resourceLoads;

  Path(RoutingGraph routing, int[] arcs, Classes classes, int lastClass) {
    this.arcs = arcs;
    this.lastClass = lastClass;
    linkings = pick(arcs, routing.arcLinkings);
    resources = pick(arcs, routing.arcResources);
    double sum = 0;
    for (int index : arcs) {
      sum += routing.arcCosts[index];
    }
    riders = classes.riders(lastClass);
    cost = classes.cost(lastClass, sum);
    onFixedDesign = null;
    linkingShares = null;
    resourceLoads =
        routing.hasWeights
            ? Arrays.stream(arcs)
                .filter(arc -> routing.arcResources[arc] != NONE)
                .mapToDouble(arc -> routing.loaded.weights[arc])
                .toArray()
            : null;
  }

  Path(
      StrategyBuilder strategy, Classes classes, int lastClass, @Nullable Hyperpath onFixedDesign) {
    this.lastClass = lastClass;
    this.onFixedDesign = onFixedDesign;
    arcs = NO_ARCS;
    linkings = strategy.linkings.keys();
    linkingShares = strategy.linkings.sums();
    resources = strategy.resources.keys();
    resourceLoads = strategy.resources.sums();
    riders = classes.riders(lastClass);
    cost = classes.cost(lastClass, strategy.cost());
  }

  /** The share of its travelers who count in the linking constraint at this position. */
  public double linkingShare(int position) {
    return linkingShares == null ? 1 : linkingShares[position];
  }

  /** What each rider adds to the load of the resource at this position. */
  public double load(int position) {
    return resourceLoads == null ? 1 : resourceLoads[position];
  }

  /** Per traveler of all classes, at these multipliers. */
  double cost(double[] byResource, double[] byLinking) {
    double sum = 0;
    for (int i = 0; i < resources.length; i++) {
      sum += load(i) * byResource[resources[i]];
    }
    sum = cost + riders * sum;
    for (int i = 0; i < linkings.length; i++) {
      sum += linkingShare(i) * byLinking[linkings[i]];
    }
    return sum;
  }

  private static int[] pick(int[] arcs, int[] byArc) {
    int[] picked = new int[arcs.length];
    int count = 0;
    for (int arc : arcs) {
      if (byArc[arc] != NONE) {
        picked[count++] = byArc[arc];
      }
    }
    return Arrays.copyOf(picked, count);
  }
}

package io.maas.assignment.strong.paths;

import java.util.Arrays;

/** Where the relaxation stands: paths and shares, a fractional design, and multipliers. */
public final class Iterate {
  /** By group. */
  public final PathPool[] pools;

  /** By variable of the design. */
  public final double[] openness;

  /** By limit: above 0 where its ceiling binds, below 0 where its floor does. */
  public final double[] limitMultipliers;

  /** By resource: a capacity's multiplier, or the multiplier of boarding at a zone. */
  public final double[] multipliers;

  /**
   * PDLP's primal weight: how far multipliers move against shares, in money; 0 until the first
   * paths give it a scale.
   */
  public double primalWeight;

  public Iterate(RoutingGraph routing, Groups groups) {
    pools = new PathPool[groups.count()];
    Arrays.fill(pools, PathPool.EMPTY);
    openness = new double[routing.fixedCosts.length];
    limitMultipliers = new double[routing.network.limits().size()];
    multipliers = new double[routing.resources.length];
  }

  public Iterate(Iterate other) {
    pools = other.pools.clone();
    openness = other.openness.clone();
    limitMultipliers = other.limitMultipliers.clone();
    multipliers = other.multipliers.clone();
    primalWeight = other.primalWeight;
  }

  public long bytes() {
    long bytes = 8L * (openness.length + multipliers.length);
    for (PathPool pool : pools) {
      bytes += pool.bytes();
    }
    return bytes;
  }

  /** By service, the travelers in its linking constraints, summed. */
  public double[] use(RoutingGraph routing, Groups groups) {
    double[] use = new double[routing.serviceCount()];
    for (int group = 0; group < pools.length; group++) {
      PathPool pool = pools[group];
      for (int path = 0; path < pool.paths.length; path++) {
        Path taken = pool.paths[path];
        for (int i = 0; i < taken.linkings.length; i++) {
          use[routing.linkingServices[taken.linkings[i]]] +=
              pool.shares[path] * taken.riders * groups.demands[group] * taken.linkingShare(i);
        }
      }
    }
    return use;
  }

  /** The travelers on each resource. */
  public double[] loads(Groups groups) {
    return loads(groups, 0, pools.length);
  }

  /** The same for a range of groups. */
  public double[] loads(Groups groups, int from, int to) {
    double[] loads = new double[multipliers.length];
    for (int group = from; group < to; group++) {
      PathPool pool = pools[group];
      for (int path = 0; path < pool.paths.length; path++) {
        if (pool.shares[path] > 0) {
          double flow = pool.shares[path] * pool.paths[path].riders * groups.demands[group];
          for (int i = 0; i < pool.paths[path].resources.length; i++) {
            loads[pool.paths[path].resources[i]] += flow * pool.paths[path].load(i);
          }
        }
      }
    }
    return loads;
  }
}

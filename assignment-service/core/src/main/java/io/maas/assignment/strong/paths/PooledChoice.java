package io.maas.assignment.strong.paths;

import static io.maas.model.Network.NONE;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The cheapest choice that a group has before a search.
 *
 * @param path its place in the pool; none for the group's fallback
 */
record PooledChoice(int path, double cost) {
  /** Relative. A path must save this much to join a pool, so that rounding adds none twice. */
  private static final double LEAST_SAVING = 1e-10;

  /** For a group that is not searched for: nothing costs less. */
  static final PooledChoice UNWANTED = new PooledChoice(NONE, 0);

  static PooledChoice of(
      PathPool pool, double fallbackCost, double[] byResource, double[] byLinking) {
    double least = fallbackCost;
    int best = NONE;
    for (int path = 0; path < pool.paths.length; path++) {
      double cost = pool.paths[path].cost(byResource, byLinking);
      if (cost < least) {
        least = cost;
        best = path;
      }
    }
    return new PooledChoice(best, least);
  }

  /** A search looks below this cost. */
  double limit() {
    return cost * (1 - LEAST_SAVING);
  }

  /**
   * Adds what the search found to the pool, and puts the unassigned share on the cheapest choice.
   */
  void settle(Iterate iterate, int group, @Nullable Path found, double[] unassigned) {
    PathPool pool = found == null ? iterate.pools[group] : iterate.pools[group].with(found);
    int best = found == null ? path : Arrays.asList(pool.paths).indexOf(found);
    iterate.pools[group] =
        unassigned[group] > 0 && best != NONE ? pool.withExtraShare(best, unassigned[group]) : pool;
    unassigned[group] = 0;
  }
}

package io.maas.pricing.stability;

import io.maas.model.Arc;
import io.maas.model.BarredArc;
import io.maas.model.Network;
import io.maas.model.NoStableOutcomeException;
import io.maas.model.StopSignal;
import io.maas.model.TravelerGroup;
import io.maas.pricing.lp.LazyProgram;
import io.maas.pricing.lp.Tolerances;
import io.maas.pricing.market.FarePath;
import io.maas.pricing.market.Market;
import io.maas.pricing.market.Operation;
import java.util.List;

/**
 * Condition 5: those who opt out of a barred group must gain nothing on any open path. They get no
 * subsidy, so only fares can keep them off.
 */
final class BarredOptOuts {
  private final List<TravelerGroup> groups;
  private final double[] thresholds;
  private final Separation separation;
  private final double[] caps;

  /**
   * Finds the groups concerned.
   *
   * @throws NoStableOutcomeException if a path without fares would win some of them over
   */
  BarredOptOuts(Market market, StopSignal stop) {
    Operation operation = market.operation();
    caps = market.columns().caps();
    Network network = operation.network();
    groups =
        operation.flows().barred().stream()
            .mapToInt(BarredArc::group)
            .sorted()
            .distinct()
            .filter(group -> operation.unserved(group) > Tolerances.UNSERVED)
            .mapToObj(network::group)
            .toList();
    thresholds =
        groups.stream().mapToDouble(g -> g.optOutCost() - Tolerances.OPT_OUT_GAIN).toArray();
    double[] costs = market.graph().costs(arc -> openCost(operation, arc));
    List<Separation.Pair> pairs =
        groups.stream()
            .map(g -> new Separation.Pair(g.origin(), g.destination(), g.optOutCost()))
            .toList();
    separation = new Separation(market, costs, pairs, stop);
    for (int i = 0; i < groups.size(); i++) {
      if (separation.ceiling(i) < thresholds[i]) {
        throw unstable(groups.get(i), "that has no fare");
      }
    }
  }

  boolean isEmpty() {
    return groups.isEmpty();
  }

  /**
   * Adds a row for each path that wins at these fares, and returns whether any was new.
   *
   * @throws NoStableOutcomeException if a path would win at any fares under the caps
   */
  boolean separate(double[] fares, LazyProgram program) {
    boolean added = false;
    for (Separation.Switch found : separation.cheaperThan(thresholds, fares)) {
      TravelerGroup group = groups.get(found.pair());
      FarePath path = found.path();
      if (path.cost(caps) < thresholds[found.pair()]) {
        throw unstable(group, "even at the highest fares that the policy allows");
      }
      double gain = group.optOutCost() - path.baseCost();
      added |= program.atLeast(path.fare(), Math.min(gain, path.fare().valueAt(caps)));
    }
    return added;
  }

  /** The paths that win at these fares. */
  List<StabilityRows.Temptation> temptations(double[] fares) {
    return separation.cheaperThan(thresholds, fares).stream()
        .map(
            found ->
                new StabilityRows.Temptation(found.path(), groups.get(found.pair()).optOutCost()))
        .toList();
  }

  private static NoStableOutcomeException unstable(TravelerGroup group, String path) {
    return new NoStableOutcomeException(
        "Travelers of group \"%s\" who opt out would gain on an open path %s. Lift the group's bars."
            .formatted(group.id(), path));
  }

  private static double openCost(Operation operation, Arc arc) {
    return operation.flows().design().admits(arc)
        ? operation.switchingCost(arc)
        : Double.POSITIVE_INFINITY;
  }
}

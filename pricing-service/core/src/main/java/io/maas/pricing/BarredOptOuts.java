package io.maas.pricing;

import io.maas.model.Arc;
import io.maas.model.BarredArc;
import io.maas.model.Network;
import io.maas.model.NoStableOutcomeException;
import io.maas.model.StopSignal;
import io.maas.model.TravelerGroup;
import java.util.List;

/**
 * Condition 5: those who opt out of a barred group must gain nothing on any open path. They get no
 * subsidy, so only fares can keep them off.
 */
final class BarredOptOuts {
  private final List<TravelerGroup> groups;
  private final double[] thresholds;
  private final Alternatives alternatives;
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
    List<Alternatives.Trip> trips =
        groups.stream()
            .map(g -> new Alternatives.Trip(g.origin(), g.destination(), g.optOutCost()))
            .toList();
    alternatives = new Alternatives(market, costs, trips, stop);
    for (int i = 0; i < groups.size(); i++) {
      if (alternatives.ceiling(i) < thresholds[i]) {
        throw undeterred(groups.get(i), "that has no fare");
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
  boolean deter(double[] fares, LazyProgram program) {
    boolean added = false;
    for (Alternatives.Switch found : alternatives.cheaperThan(thresholds, fares)) {
      TravelerGroup group = groups.get(found.trip());
      Route route = found.route();
      if (route.cost(caps) < thresholds[found.trip()]) {
        throw undeterred(group, "even at the highest fares that the policy allows");
      }
      double gain = group.optOutCost() - route.baseCost();
      added |= program.atLeast(route.fare(), Math.min(gain, route.fare().valueAt(caps)));
    }
    return added;
  }

  private static NoStableOutcomeException undeterred(TravelerGroup group, String path) {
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

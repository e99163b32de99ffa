package io.maas.pricing;

import io.maas.model.Arc;
import io.maas.model.BarredArc;
import io.maas.model.Graph;
import io.maas.model.Network;
import io.maas.model.NoStableOutcomeException;
import io.maas.model.StopSignal;
import io.maas.model.TravelerGroup;
import java.util.Arrays;
import java.util.List;

/**
 * Condition 5: those who opt out of a barred group must gain nothing on any open path. They get no
 * subsidy, so only fares can keep them off.
 */
final class BarredOptOuts {
  private final List<TravelerGroup> groups;
  private final double[] thresholds;
  private final Alternatives alternatives;

  /**
   * Finds the groups concerned.
   *
   * @throws NoStableOutcomeException if a path without fares would win some of them over
   */
  BarredOptOuts(Operation operation, Graph reversed, StopSignal stop) {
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
    double[] costs = new double[network.arcs().size()];
    Arrays.setAll(costs, arc -> openCost(operation, network.arc(arc)));
    List<Alternatives.Trip> trips =
        groups.stream()
            .map(g -> new Alternatives.Trip(g.origin(), g.destination(), g.optOutCost()))
            .toList();
    alternatives = new Alternatives(operation, reversed, costs, trips, stop);
    for (int i = 0; i < groups.size(); i++) {
      if (alternatives.ceiling(i) < thresholds[i]) {
        throw new NoStableOutcomeException(
            "Travelers of group \"%s\" who opt out would gain on an open path that has no fare."
                    .formatted(groups.get(i).id())
                + " Lift the group's bars.");
      }
    }
  }

  /** Adds a row for each path that wins at these fares, and returns whether any was new. */
  boolean deter(double[] faresByArc, LazyProgram program, FareColumns fares) {
    boolean added = false;
    for (Alternatives.Switch found : alternatives.cheaperThan(thresholds, faresByArc)) {
      double gain = groups.get(found.trip()).optOutCost() - found.route().baseCost();
      added |= program.atLeast(fares.add(new Terms(), found.route(), 1), gain);
    }
    return added;
  }

  private static double openCost(Operation operation, Arc arc) {
    return operation.flows().design().admits(arc)
        ? operation.switchingCost(arc)
        : Double.POSITIVE_INFINITY;
  }
}

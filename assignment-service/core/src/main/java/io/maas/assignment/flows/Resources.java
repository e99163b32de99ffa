package io.maas.assignment.flows;

import static io.maas.model.Network.NONE;

import io.maas.model.Arc;
import io.maas.model.Decision;
import io.maas.model.Network;
import io.maas.model.Wait;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Whatever has a multiplier on its total load: a link with a capacity, a zone with a wait, or a
 * fleet with a ride capacity. Immutable.
 *
 * <p>A fleet stands here as one arc whose service is its layer. Its load counts rides of the mean
 * cost, so that its row is scaled like the others.
 */
public final class Resources {
  /** By resource. */
  public final Arc[] arcs;

  /**
   * By arc of the network: the resource that it loads, or none, and by how much for each traveler.
   */
  public final int[] byArc;

  public final double[] weights;

  public Resources(Network network) {
    byArc = new int[network.arcs().size()];
    Arrays.fill(byArc, NONE);
    weights = new double[byArc.length];
    List<Arc> all = new ArrayList<>();
    for (Arc arc : network.arcs()) {
      if (arc.hasCapacity() || arc.waiting().scale() > 0) {
        byArc[arc.index()] = all.size();
        weights[arc.index()] = 1;
        all.add(arc);
      }
    }
    for (Decision fleet : network.decisions()) {
      for (int option = 0; fleet.hasRideCapacity() && option < fleet.options(); option++) {
        addFleet(network, fleet.layer(option), fleet.fleetCapacity(option), all);
      }
    }
    arcs = all.toArray(Arc[]::new);
  }

  private void addFleet(Network network, int layer, double capacity, List<Arc> all) {
    List<Arc> rides =
        network.arcs().stream().filter(a -> a.fleetLayer() == layer && a.travelCost() > 0).toList();
    if (rides.isEmpty()) {
      return;
    }
    double mean = rides.stream().mapToDouble(Arc::travelCost).average().orElseThrow();
    for (Arc ride : rides) {
      byArc[ride.index()] = all.size();
      weights[ride.index()] = ride.travelCost() / mean;
    }
    Arc first = rides.get(0);
    all.add(
        new Arc(
            first.index(),
            Arc.Kind.RIDE,
            NONE,
            NONE,
            "",
            first.operator(),
            layer,
            mean,
            0,
            0,
            capacity / mean,
            Wait.NONE,
            0,
            0,
            layer));
  }

  /** What one traveler on an arc of the network bears of the multipliers, which are by resource. */
  public double price(int arc, double[] multipliers) {
    return byArc[arc] == NONE ? 0 : weights[arc] * multipliers[byArc[arc]];
  }
}

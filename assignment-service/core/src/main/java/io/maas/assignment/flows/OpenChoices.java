package io.maas.assignment.flows;

import io.maas.model.Arc;
import io.maas.model.BarredArc;
import io.maas.model.Design;
import io.maas.model.Network;
import io.maas.model.StopSignal;
import io.maas.model.TravelerGroup;
import io.maas.model.strategy.Hyperpath;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** Finds the cheapest ways over a design's open arcs. */
interface OpenChoices {
  /** A group's cheapest path or strategy. */
  record Found(TravelerGroup group, Hyperpath strategy) {}

  static OpenChoices of(Network network, Design design, List<BarredArc> barred) {
    if (!network.hasCommonLines()) {
      return new OpenPaths(network, design, barred);
    } else if (!barred.isEmpty()) {
      throw new IllegalArgumentException("A market with common lines has no bars.");
    }
    return new OpenStrategies(network, design);
  }

  /** Whether the group is barred from none of its arcs. */
  boolean allows(TravelerGroup group, Hyperpath strategy);

  /** The cheapest choice of each group that has one below its limit, in a fixed order. */
  List<Found> cheaperThan(
      ToDoubleFunction<TravelerGroup> limit, ToDoubleFunction<Arc> cost, StopSignal stop);
}

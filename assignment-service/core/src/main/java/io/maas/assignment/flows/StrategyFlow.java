package io.maas.assignment.flows;

import io.maas.model.Arc;
import io.maas.model.PathFlow;
import io.maas.model.TravelerGroup;
import io.maas.model.strategy.Hyperpath;

/** Travelers of one group on one strategy, which without common lines is a path. */
public record StrategyFlow(TravelerGroup group, Hyperpath strategy, double flow) {
  public static StrategyFlow of(PathFlow path) {
    return new StrategyFlow(
        path.group(),
        Hyperpath.ofPath(path.arcs().stream().mapToInt(Arc::index).toArray()),
        path.flow());
  }
}

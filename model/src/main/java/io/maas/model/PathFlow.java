package io.maas.model;

import java.util.List;

/** Travelers of one group on one path. */
public record PathFlow(TravelerGroup group, List<Arc> arcs, double flow) {
  /** In travelers. The result format lists no path with less. */
  public static final double LEAST_FLOW = 1e-6;
}

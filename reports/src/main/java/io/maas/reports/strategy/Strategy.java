package io.maas.reports.strategy;

import io.maas.v1.Leg;
import java.util.List;

/** What travelers to one destination do at each node. It has no cycle. */
@FunctionalInterface
public interface Strategy<N> {
  /**
   * A leg that some take from a node.
   *
   * @param share of the travelers at that node
   * @param commonLine whether it is one of an attractive set, boarded if it comes first
   * @param waitShare the combined wait over the wait for this leg alone; 1 off common lines
   */
  record Choice<N>(Leg leg, N head, double share, boolean commonLine, double waitShare) {}

  /** None where the trip ends. */
  List<Choice<N>> at(N node);
}

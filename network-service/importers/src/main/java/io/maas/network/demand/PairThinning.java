package io.maas.network.demand;

import io.maas.network.importing.Draft;
import io.maas.network.importing.Issues;

/** Brings origin-destination pairs down to the number that a study may have. */
interface PairThinning {
  /** Takes all trips of a pair at once. Its ends are the same where merging has joined them. */
  void offer(String origin, String destination, double trips);

  /** Makes what is kept the draft's only trips. */
  void putIn(Draft draft, TripLosses losses, Issues issues);
}

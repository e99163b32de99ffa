package io.maas.network.demand;

import static java.util.Comparator.comparingDouble;
import static java.util.Comparator.reverseOrder;

import io.maas.network.importing.Costs;
import io.maas.network.importing.Draft;
import io.maas.network.importing.Issues;
import io.maas.network.importing.Words;
import java.util.PriorityQueue;

/** Keeps the largest of the pairs that it is offered, and counts the trips that are lost. */
final class LargestPairs implements PairThinning {
  private record Entry(String origin, String destination, double trips) {}

  private final int most;
  private final PriorityQueue<Entry> kept =
      new PriorityQueue<>(
          comparingDouble(Entry::trips)
              .thenComparing(Entry::origin, reverseOrder())
              .thenComparing(Entry::destination, reverseOrder()));
  private long pairs;
  private double all;
  private double within;

  LargestPairs(int most) {
    this.most = most;
  }

  @Override
  public void offer(String origin, String destination, double trips) {
    all += trips;
    if (origin.equals(destination)) {
      within += trips;
    } else if (trips > 0) {
      pairs++;
      // Rounding is slow, and cannot lift a pair that is far too small.
      if (kept.size() < most || trips > 0.99 * kept.element().trips()) {
        kept.add(new Entry(origin, destination, Costs.roundTrips(trips)));
      }
      if (kept.size() > most) {
        kept.remove();
      }
    }
  }

  @Override
  public void putIn(Draft draft, TripLosses losses, Issues issues) {
    losses.add(within, "stay within a merged zone: raise max_zones");
    draft.trips().clear();
    kept.forEach(entry -> draft.addTrips(entry.origin(), entry.destination(), entry.trips()));
    if (within > 0) {
      issues.dropped(
          "WITHIN_MERGED_ZONE",
          "%s stay within a merged zone. %s of the trips remain."
              .formatted(Words.count(within, "trip"), Words.percent(1 - within / all)));
    }
    if (pairs > kept.size()) {
      double remaining = kept.stream().mapToDouble(Entry::trips).sum();
      losses.add(all - within - remaining, "are in small pairs: raise max_pairs");
      issues.dropped(
          "SMALL_PAIRS",
          "Only the largest %s of %s are kept (max_pairs). %s of the %s remain."
              .formatted(
                  Words.amount(kept.size()),
                  Words.count(pairs, "pair"),
                  Words.percent(remaining / all),
                  Words.count(all, "trip")));
    }
  }
}

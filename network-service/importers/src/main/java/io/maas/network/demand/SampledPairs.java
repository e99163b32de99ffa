package io.maas.network.demand;

import static java.util.Comparator.comparingLong;

import io.maas.network.importing.Costs;
import io.maas.network.importing.Draft;
import io.maas.network.importing.Draft.Pair;
import io.maas.network.importing.Issues;
import io.maas.network.importing.Words;
import io.maas.v1.Node;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Thins pairs by sampling, so that no trip is lost and no route is favored. Most of the sample goes
 * to the pairs that have service at both ends.
 */
final class SampledPairs implements PairThinning {
  /** Of the pairs, the share for those that no line can carry. They only stand for their totals. */
  private static final double UNSERVED_SHARE = 0.1;

  private static final int CURVE_BITS = 16;

  private final int most;
  private final Predicate<String> served;
  private final PairSample near;
  private final PairSample far;
  private double within;

  SampledPairs(int most, Predicate<String> served, Draft draft) {
    this.most = most;
    this.served = served;
    Comparator<String> places = alongACurve(draft);
    Comparator<Pair> order =
        Comparator.comparing(Pair::origin, places).thenComparing(Pair::destination, places);
    near = new PairSample(most, order);
    far = new PairSample(most, order);
  }

  /** In Z-order, so that the pair that takes another's trips leads to much the same place. */
  private static Comparator<String> alongACurve(Draft draft) {
    List<Node> placed = draft.nodes().stream().filter(Node::hasX).toList();
    DoubleSummaryStatistics xs = placed.stream().mapToDouble(Node::getX).summaryStatistics();
    DoubleSummaryStatistics ys = placed.stream().mapToDouble(Node::getY).summaryStatistics();
    double side = Math.max(xs.getMax() - xs.getMin(), ys.getMax() - ys.getMin());
    double cells = ((1 << CURVE_BITS) - 1) / side;
    Map<String, Long> places = new HashMap<>();
    for (Node node : placed) {
      long x = (long) ((node.getX() - xs.getMin()) * cells);
      long y = (long) ((node.getY() - ys.getMin()) * cells);
      long place = 0;
      for (int bit = CURVE_BITS - 1; bit >= 0; bit--) {
        place = 4 * place + 2 * ((x >> bit) & 1) + ((y >> bit) & 1);
      }
      places.put(node.getId(), place);
    }
    return comparingLong((String id) -> places.getOrDefault(id, 0L)).thenComparing(id -> id);
  }

  @Override
  public void offer(String origin, String destination, double trips) {
    if (origin.equals(destination)) {
      within += trips;
    } else if (trips > 0) {
      boolean hasService = most == 1 || (served.test(origin) && served.test(destination));
      (hasService ? near : far).offer(new Pair(origin, destination), trips);
    }
  }

  @Override
  public void putIn(Draft draft, TripLosses losses, Issues issues) {
    long farCount =
        Math.min(
            far.offered(),
            Math.max((long) Math.ceil(UNSERVED_SHARE * most), most - near.offered()));
    draft.trips().clear();
    Stream.concat(near.take(most - (int) farCount).stream(), far.take((int) farCount).stream())
        .forEach(each -> draft.trips().put(each.pair(), Costs.roundTrips(each.trips())));
    losses.add(within, "stay within a merged zone: raise max_zones");
    if (within > 0) {
      issues.dropped(
          "WITHIN_MERGED_ZONE", Words.count(within, "trip") + " stay within a merged zone.");
    }
    long offered = near.offered() + far.offered();
    if (offered > most) {
      issues.assumed(
          "SAMPLED_PAIRS",
          "A sample of %s of the %s stands for them all (max_pairs). A small pair's trips go to one like it, so none is lost."
              .formatted(Words.amount(draft.trips().size()), Words.count(offered, "pair")));
    }
  }
}

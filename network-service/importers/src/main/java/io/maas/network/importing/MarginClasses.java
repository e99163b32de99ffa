package io.maas.network.importing;

import static java.util.Comparator.comparingDouble;

import io.maas.network.TodaysAssignment.Expected;
import io.maas.network.edits.OptOutClasses;
import io.maas.network.ridership.AddedRiders;
import io.maas.v1.Group;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Cuts each pair's logistic law of opt-out costs into classes around today's cost. Equal classes
 * cannot show a city where one trip in fifty rides. Here some classes hold just today's riders,
 * some hold those whom better service could win, and one holds the rest.
 */
final class MarginClasses {
  /** Steps by the golden ratio spread evenly over an interval, however many are taken. */
  static final double GOLDEN_STEP = (Math.sqrt(5) - 1) / 2;

  /** No class stands this near an end of its stratum, where it would tie with today's cost. */
  private static final double MARGIN = 0.002;

  /** Better service can multiply the odds of riding by this much before the rest are reached. */
  private static final double WON_ODDS = 6;

  /** In travelers. A smaller class is left with the rest. */
  private static final double LEAST_CLASS = 1e-4;

  private static final double LEAST_SHARE = 1e-9;

  /** A pair with many riders has up to this many times the classes of the mean pair. */
  private static final double MOST_DETAIL = 20;

  private final int count;
  private final double spread;
  private final Captives captives;

  MarginClasses(int count, double spread, Captives captives) {
    this.count = count;
    this.spread = spread;
    this.captives = captives;
  }

  /**
   * @param pairs each with its mean opt-out cost, which may be negative, and its trips times the
   *     factor on its riders
   * @param unadjusted the same without those factors
   */
  List<Group> of(List<Group> pairs, List<Group> unadjusted, List<Expected> today) {
    double[] shares = new double[pairs.size()];
    double riders = 0;
    double trips = 0;
    for (int i = 0; i < shares.length; i++) {
      shares[i] = logistic((pairs.get(i).getOptOutCost() - today.get(i).cost()) / spread);
      riders += today.get(i).rides() ? shares[i] * pairs.get(i).getDemand() : 0;
      trips += today.get(i).rides() ? pairs.get(i).getDemand() : 0;
    }
    double usual = riders > 0 ? riders / trips : 0.5;
    double meanRiders = riders / Math.max(1, today.stream().filter(Expected::rides).count());
    // Were all pairs' classes equally far from today's cost, a change would move all or none.
    List<Integer> largestFirst =
        IntStream.range(0, shares.length)
            .boxed()
            .sorted(comparingDouble(i -> -shares[i] * pairs.get(i).getDemand()))
            .toList();
    List<List<Group>> classes = new ArrayList<>(Collections.nCopies(shares.length, List.of()));
    for (int rank = 0; rank < shares.length; rank++) {
      int i = largestFirst.get(rank);
      double place = MARGIN + (1 - 2 * MARGIN) * ((0.5 + rank * GOLDEN_STEP) % 1);
      double size =
          today.get(i).rides() && riders > 0
              ? shares[i] * pairs.get(i).getDemand() / meanRiders
              : 0;
      classes.set(
          i,
          classes(
              pairs.get(i),
              today.get(i),
              shares[i],
              Math.max(shares[i], usual),
              place,
              size,
              unadjusted.get(i).getDemand()));
    }
    return classes.stream().flatMap(List::stream).toList();
  }

  /**
   * @param hoped the share from which gains count
   * @param place within each stratum
   * @param size its riders over those of the mean pair
   * @param known its trips before any counts
   */
  private List<Group> classes(
      Group pair,
      Expected today,
      double share,
      double hoped,
      double place,
      double size,
      double known) {
    List<Group> classes = new ArrayList<>();
    double own = Math.min(known, pair.getDemand());
    double captive = today.rides() ? captives.shareOf(pair) : 0;
    if (captive * share * pair.getDemand() >= LEAST_CLASS) {
      classes.add(captives.of(pair, captive * share * pair.getDemand(), today.cost()));
    }
    // For a given number of classes in all, this power makes the steps' squared error least.
    double detail = Math.min(MOST_DETAIL, Math.pow(size, 2.0 / 3));
    int riding = strata(count / 2, detail);
    int won = strata(count - count / 2 - 1, detail);
    double above = 0;
    for (int i = 1; i <= riding + won; i++) {
      double end =
          i <= riding
              ? share * i / riding
              : logistic(Math.log(WON_ODDS) * (i - riding) / won - offset(hoped));
      double demand = (1 - captive) * (end - above) * (i <= riding ? pair.getDemand() : own);
      if (demand >= LEAST_CLASS) {
        classes.add(part(pair, classes.size(), demand, above + place * (end - above)));
      }
      above = end;
    }
    double winnable =
        (1 - captive) * (pair.getDemand() - own) * share * AddedRiders.winnable(share);
    for (int i = 0; i < won && winnable / won >= LEAST_CLASS; i++) {
      // They thin out below today's cost as the riders do above it.
      double optOut = today.cost() + spread * Math.log(1 - (i + place) / won);
      classes.add(
          OptOutClasses.part(
              pair,
              classes.size(),
              Costs.roundTrips(winnable / won),
              optOut - pair.getOptOutCost()));
    }
    double trips =
        own < pair.getDemand() ? own * AddedRiders.tripFactor(pair.getDemand() / own, share) : own;
    double rest = trips - classes.stream().mapToDouble(Group::getDemand).sum();
    if (rest >= LEAST_CLASS || classes.isEmpty()) {
      classes.add(part(pair, classes.size(), rest, (above + 1) / 2));
    }
    return classes;
  }

  private static int strata(int usual, double detail) {
    return usual == 0 ? 0 : (int) Math.max(1, Math.round(usual * detail));
  }

  private Group part(Group pair, int index, double demand, double shareAbove) {
    return OptOutClasses.part(pair, index, Costs.roundTrips(demand), spread * offset(shareAbove));
  }

  private static double offset(double shareAbove) {
    return OptOutClasses.offset(Math.max(LEAST_SHARE, Math.min(1 - LEAST_SHARE, shareAbove)));
  }

  private static double logistic(double value) {
    return 1 / (1 + Math.exp(-value));
  }
}

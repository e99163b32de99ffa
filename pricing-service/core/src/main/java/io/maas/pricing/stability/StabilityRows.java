package io.maas.pricing.stability;

import io.maas.model.StopSignal;
import io.maas.pricing.lp.LazyProgram;
import io.maas.pricing.lp.Tolerances;
import io.maas.pricing.market.Cohort;
import io.maas.pricing.market.FarePath;
import io.maas.pricing.market.Market;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The rows of Eq. 4a to 4d: those that an LP starts with, and those that a point of it breaks. */
final class StabilityRows {
  /**
   * What a separation found at a point.
   *
   * @param cut whether the program gained a row that the point breaks
   * @param subsidies the least that make the point's fares stable; null if none do, or if the
   *     subsidies are fixed
   */
  record Verdict(boolean cut, @Nullable Subsidies subsidies) {}

  /** A path that costs some travelers less than the {@code outlay} that they bear. */
  record Temptation(FarePath path, double outlay) {}

  private final Market market;
  private final List<Cohort> cohorts;
  private final Separation separation;
  private final BarredOptOuts optOuts;
  private final LazyProgram program;
  private final List<CohortRows> rows = new ArrayList<>();
  private boolean fixed;

  /** Fills an empty program. */
  StabilityRows(Market market, LazyProgram program, StopSignal stop) {
    this.market = market;
    this.program = program;
    cohorts = market.cohorts();
    double[] costs = market.graph().costs(market.operation()::switchingCost);
    separation =
        new Separation(market, costs, cohorts.stream().map(StabilityRows::pair).toList(), stop);
    optOuts = new BarredOptOuts(market, stop);
    addFareRows(program);
    for (Cohort cohort : cohorts) {
      rows.add(new CohortRows(cohort, separation.ceiling(cohort.index()), program));
    }
  }

  private static Separation.Pair pair(Cohort cohort) {
    FarePath reference = cohort.reference();
    double limit = cohort.greatestLimit();
    return new Separation.Pair(
        cohort.origin(),
        cohort.destination(),
        reference.isFree() ? Math.min(limit, reference.baseCost()) : limit);
  }

  private void addFareRows(LazyProgram to) {
    market.columns().addTo(to);
    market.breakEven().addTo(to);
  }

  /** Subsidy can meet any row but those of condition 5, and only a shared cap can break those. */
  boolean mayConflict() {
    return !optOuts.isEmpty() && market.columns().hasSharedCap();
  }

  /** Some fares that subsidies can make stable: they meet the rows that have no subsidy in them. */
  double[] admissibleFares(StopSignal stop) {
    try (LazyProgram bare = new LazyProgram()) {
      addFareRows(bare);
      while (true) {
        double[] fares = market.columns().read(bare.solve(stop));
        if (!optOuts.separate(fares, bare)) {
          return fares;
        }
      }
    }
  }

  /** Adds the rows that a point breaks. */
  Verdict separate(double[] values) {
    double[] fares = market.columns().read(values);
    boolean tempted = optOuts.separate(fares, program);
    double[] claimed = new double[cohorts.size()];
    Arrays.setAll(claimed, i -> rows.get(i).outlayAt(fares, values));
    double[] outlays = fixed ? claimed.clone() : unsubsidizedOutlays(fares);
    boolean cut = tempted;
    for (Separation.Switch found : separation.cheaperThan(justUnder(outlays), fares)) {
      outlays[found.pair()] = found.path().cost(fares);
      if (outlays[found.pair()] < claimed[found.pair()] - Tolerances.GAIN) {
        cut |= rows.get(found.pair()).addSwitchRow(found.path());
      }
    }
    return new Verdict(cut, fixed || tempted ? null : new Subsidies(fares, outlays));
  }

  /** The least subsidies at any fares; null if those who opt out of a barred group would ride. */
  @Nullable Subsidies leastSubsidiesAt(double[] fares) {
    if (!optOuts.temptations(fares).isEmpty()) {
      return null;
    }
    double[] outlays = unsubsidizedOutlays(fares);
    for (Separation.Switch found : separation.cheaperThan(justUnder(outlays), fares)) {
      outlays[found.pair()] = found.path().cost(fares);
    }
    return new Subsidies(fares, outlays);
  }

  /** The paths that draw cohorts with these outlays, or those who opt out of barred groups. */
  List<Temptation> temptations(double[] outlays, double[] fares) {
    List<Temptation> found = new ArrayList<>(optOuts.temptations(fares));
    for (Separation.Switch better : separation.cheaperThan(justUnder(outlays), fares)) {
      found.add(new Temptation(better.path(), outlays[better.pair()]));
    }
    return found;
  }

  private static double[] justUnder(double[] outlays) {
    return Arrays.stream(outlays).map(outlay -> outlay - Tolerances.GAIN).toArray();
  }

  /** Whether fares that come from no LP meet the rows that have no subsidy in them. */
  boolean admits(double[] fares) {
    return market.breakEven().isMet(fares) && !market.columns().hasSharedCap() && optOuts.isEmpty();
  }

  private double[] unsubsidizedOutlays(double[] fares) {
    double[] outlays = new double[cohorts.size()];
    for (Cohort cohort : cohorts) {
      double outlay = separation.ceiling(cohort.index());
      for (FarePath path : cohort.farePaths()) {
        outlay = Math.min(outlay, path.cost(fares));
      }
      outlays[cohort.index()] = outlay;
    }
    return outlays;
  }

  /** The subsidies and their fares as values by column. They break no row, known or not. */
  double[] pointOf(Subsidies subsidies) {
    rows.forEach(cohort -> cohort.addColumnsFor(subsidies));
    double[] point = Arrays.copyOf(subsidies.fares(), program.columnCount());
    rows.forEach(cohort -> cohort.write(subsidies, point));
    return point;
  }

  /** Takes these subsidies as given from here on. */
  void fix(Subsidies subsidies) {
    rows.forEach(cohort -> cohort.fix(subsidies));
    fixed = true;
  }
}

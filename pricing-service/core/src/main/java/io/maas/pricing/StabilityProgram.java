package io.maas.pricing;

import io.maas.model.NoStableOutcomeException;
import io.maas.model.StopSignal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * L3 and L2 (Eq. 4a to 4d) as one LP in fares and subsidies. Each solve alternates with a search
 * for paths that travelers would switch to, until there is none in the whole expanded network.
 *
 * <p>Call {@link #fixLeastSubsidies} first. Payoffs and revenue then add up to a constant, so every
 * vertex of L2 is the least or the most of some revenue.
 */
final class StabilityProgram implements AutoCloseable {
  /** In rows. A smaller program is solved sooner than it is estimated. */
  private static final int LARGE = 500;

  /** Rough rounds end once one multiplies the rows by less than this. */
  private static final double SETTLED_GROWTH = 1.01;

  private static final int MOST_ROUGH_ROUNDS = 40;

  private final List<Cohort> cohorts;
  private final StopSignal stop;
  private final Alternatives alternatives;
  private final BarredOptOuts optOuts;
  private final LazyProgram program;
  private final FareColumns columns;
  private final List<CohortRows> rows = new ArrayList<>();

  StabilityProgram(Market market, StopSignal stop) {
    this.stop = stop;
    cohorts = market.cohorts();
    columns = market.columns();
    double[] costs = market.graph().costs(market.operation()::switchingCost);
    List<Alternatives.Trip> trips = cohorts.stream().map(StabilityProgram::trip).toList();
    alternatives = new Alternatives(market, costs, trips, stop);
    optOuts = new BarredOptOuts(market, stop);
    program = new LazyProgram();
    columns.addTo(program);
    market.breakEven().addTo(program);
    for (Cohort cohort : cohorts) {
      rows.add(new CohortRows(cohort, alternatives.ceiling(cohort.index()), program));
    }
  }

  /**
   * Solves L3, and keeps its subsidies from here on. They are worked out anew from its fares, so
   * that they hold every traveler whatever error the LP solver leaves.
   */
  Subsidies fixLeastSubsidies() {
    if (program.rowCount() >= LARGE) {
      gatherLikelyRows();
    }
    double[] point = solveFirst();
    Subsidies subsidies = subsidiesAt(columns.read(point));
    rows.forEach(cohort -> cohort.fix(subsidies, point));
    program.holdOptimum(point);
    return subsidies;
  }

  Vertices vertices() {
    Terms revenue = columns.revenue();
    return new Vertices(least(revenue), most(revenue));
  }

  /** Stable fares that bring the least of some revenue. */
  double[] least(Terms revenue) {
    return minimize(revenue, 1);
  }

  /** Stable fares that bring the most of some revenue. */
  double[] most(Terms revenue) {
    return minimize(revenue, -1);
  }

  @Override
  public void close() {
    program.close();
  }

  private static Alternatives.Trip trip(Cohort cohort) {
    Route reference = cohort.reference();
    double limit = cohort.greatestLimit();
    return new Alternatives.Trip(
        cohort.origin(),
        cohort.destination(),
        reference.isFree() ? Math.min(limit, reference.baseCost()) : limit);
  }

  /** Finds most rows at rough solutions, which cost a fraction of exact ones in a large program. */
  void gatherLikelyRows() {
    for (int round = 0; round < MOST_ROUGH_ROUNDS; round++) {
      int before = program.rowCount();
      deterSwitches(program.estimate());
      if (program.rowCount() < before * SETTLED_GROWTH) {
        return;
      }
    }
  }

  private double[] minimize(Terms objective, double sign) {
    setCosts(objective, sign);
    double[] best = columns.read(solve());
    setCosts(objective, 0);
    return best;
  }

  private void setCosts(Terms objective, double factor) {
    for (int i = 0; i < objective.size(); i++) {
      program.setCost(objective.column(i), factor * objective.weight(i));
    }
  }

  /** Subsidy can meet any row but those of condition 5, and only a shared cap can break those. */
  private double[] solveFirst() {
    try {
      return solve();
    } catch (LazyProgram.UnsolvedException e) {
      if (optOuts.isEmpty() || !columns.hasSharedCap()) {
        throw e;
      }
      throw new NoStableOutcomeException(
          "No tariff under the policy's caps covers its operator's costs and keeps those who opt out of"
              + " barred groups off the open paths. Lift the bars.");
    }
  }

  private double[] solve() {
    while (true) {
      stop.throwIfRaised();
      double[] values = program.solve();
      boolean more = deterSwitches(values);
      if (!more) {
        return values;
      }
    }
  }

  /** Adds the rows that a solution breaks, and returns whether there were any. */
  private boolean deterSwitches(double[] values) {
    double[] fares = columns.read(values);
    double[] thresholds = new double[cohorts.size()];
    Arrays.setAll(thresholds, i -> rows.get(i).outlayAt(fares, values) - Tolerances.GAIN);
    boolean added = optOuts.deter(fares, program);
    for (Alternatives.Switch found : alternatives.cheaperThan(thresholds, fares)) {
      added |= rows.get(found.trip()).deter(found.route());
    }
    return added;
  }

  private Subsidies subsidiesAt(double[] fares) {
    double[] outlays = new double[cohorts.size()];
    for (Cohort cohort : cohorts) {
      double outlay = alternatives.ceiling(cohort.index());
      for (Route route : cohort.routes()) {
        outlay = Math.min(outlay, route.cost(fares));
      }
      outlays[cohort.index()] = outlay;
    }
    double[] thresholds = Arrays.stream(outlays).map(outlay -> outlay - Tolerances.GAIN).toArray();
    for (Alternatives.Switch found : alternatives.cheaperThan(thresholds, fares)) {
      outlays[found.trip()] = found.route().cost(fares);
    }
    return new Subsidies(fares, outlays);
  }
}

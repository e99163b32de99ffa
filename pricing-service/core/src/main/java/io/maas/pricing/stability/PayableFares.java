package io.maas.pricing.stability;

import static io.maas.pricing.lp.PricingParameters.PRICING;

import io.maas.model.StopSignal;
import io.maas.pricing.lp.LazyProgram;
import io.maas.pricing.lp.LinearExpression;
import io.maas.pricing.lp.Tolerances;
import io.maas.pricing.market.Cohort;
import io.maas.pricing.market.FarePath;
import io.maas.pricing.market.Market;
import java.util.Arrays;
import java.util.BitSet;

/**
 * Takes out of stable fares what only goes back to travelers as subsidy. The least subsidy covers
 * an operator that costs more than its riders would pay with a fare that nobody pays. Here such
 * fares fall as far as they can while each traveler bears the same, and a grant takes their place.
 */
final class PayableFares {
  private static final int FIXED = -1;

  private final Market market;
  private final StabilityRows rows;
  private final double[] stable;

  /** By cohort, the most that any of its travelers bears. No path may cost them less. */
  private final double[] outlays;

  /** By fare, its column here. */
  private final int[] local;

  private PayableFares(Market market, StabilityRows rows, Subsidies subsidies, double[] stable) {
    this.market = market;
    this.rows = rows;
    this.stable = stable;
    Subsidies borne = subsidies.movedTo(stable, stable, market.cohorts());
    outlays = market.cohorts().stream().mapToDouble(borne::outlay).toArray();
    local = new int[stable.length];
    Arrays.fill(local, FIXED);
  }

  /** The same array if no fare can fall. Past the deadline, they may not fall all the way. */
  static double[] from(
      Market market,
      StabilityRows rows,
      Subsidies subsidies,
      double[] stable,
      StopSignal stop,
      StopSignal deadline) {
    try (LazyProgram program = new LazyProgram()) {
      return new PayableFares(market, rows, subsidies, stable).lowest(program, stop, deadline);
    } catch (LazyProgram.UnsolvedException e) {
      return stable;
    }
  }

  private double[] lowest(LazyProgram program, StopSignal stop, StopSignal deadline) {
    addColumns(program);
    if (program.columnCount() == 0) {
      return stable;
    }
    for (Cohort cohort : market.cohorts()) {
      cohort.farePaths().forEach(path -> require(program, path, outlays[cohort.index()]));
    }
    for (int round = 1; ; round++) {
      double[] values = program.solve(stop);
      double[] fares = stable.clone();
      Arrays.setAll(fares, i -> local[i] == FIXED ? stable[i] : values[local[i]]);
      boolean cut = false;
      for (StabilityRows.Temptation found : rows.temptations(outlays, fares)) {
        cut |= require(program, found.path(), found.outlay());
      }
      if (!cut || round == PRICING.evenRounds() || deadline.isRaised()) {
        double[] payable = cut ? raisedUntilStable(fares) : fares;
        LinearExpression revenue = market.columns().revenue();
        double before = revenue.valueAt(stable);
        return revenue.valueAt(payable) < before * (1 - Tolerances.TIE) ? payable : stable;
      }
    }
  }

  /** Only an operator that just covers its costs charges more than it needs to hold travelers. */
  private void addColumns(LazyProgram program) {
    BitSet subsidized = new BitSet();
    BitSet paidInFull = new BitSet();
    for (Cohort cohort : market.cohorts()) {
      for (FarePath path : cohort.farePaths()) {
        boolean gets = path.cost(stable) > outlays[cohort.index()] + Tolerances.TIE;
        for (int i = 0; i < path.fare().size(); i++) {
          (gets ? subsidized : paidInFull).set(path.fare().column(i));
        }
      }
    }
    for (int operator = 0; operator < market.network().operators().size(); operator++) {
      if (!market.breakEven().binds(operator, stable)) {
        continue;
      }
      LinearExpression revenue = market.columns().revenue(operator);
      boolean reshapes = market.rules().hasUncappedTariff(operator);
      for (int i = 0; i < revenue.size(); i++) {
        int fare = revenue.column(i);
        if (subsidized.get(fare) && (reshapes || (stable[fare] > 0 && !paidInFull.get(fare)))) {
          double upper = reshapes ? Double.POSITIVE_INFINITY : stable[fare];
          local[fare] = program.addColumn(revenue.weight(i), upper);
        }
      }
      LinearExpression moving = inColumns(revenue);
      if (reshapes && moving.size() > 0) {
        program.atMost(moving, revenue.valueAt(stable) - fixedPart(revenue));
      }
    }
  }

  /** Returns whether the row is new. The stable fares meet it, whatever their error. */
  private boolean require(LazyProgram program, FarePath path, double outlay) {
    LinearExpression moving = inColumns(path.fare());
    double least = Math.min(outlay, path.cost(stable)) - path.baseCost() - fixedPart(path.fare());
    return moving.size() > 0 && least > 0 && program.atLeast(moving, least);
  }

  /** Newton's method on the way back to the stable fares, along which a least cost is concave. */
  private double[] raisedUntilStable(double[] low) {
    double[] fares = low.clone();
    while (true) {
      double share = 0;
      for (StabilityRows.Temptation found : rows.temptations(outlays, fares)) {
        double cost = found.path().cost(fares);
        double stableCost = found.path().cost(stable);
        double missing = Math.min(found.outlay(), stableCost) - cost;
        share = missing > Tolerances.GAIN ? Math.max(share, missing / (stableCost - cost)) : share;
      }
      if (share == 0) {
        return fares;
      }
      for (int i = 0; i < fares.length; i++) {
        fares[i] += share * (stable[i] - fares[i]);
      }
    }
  }

  private LinearExpression inColumns(LinearExpression fares) {
    LinearExpression moving = new LinearExpression();
    for (int i = 0; i < fares.size(); i++) {
      if (local[fares.column(i)] != FIXED) {
        moving.add(local[fares.column(i)], fares.weight(i));
      }
    }
    return moving;
  }

  private double fixedPart(LinearExpression fares) {
    double sum = 0;
    for (int i = 0; i < fares.size(); i++) {
      sum += local[fares.column(i)] == FIXED ? fares.weight(i) * stable[fares.column(i)] : 0;
    }
    return sum;
  }
}

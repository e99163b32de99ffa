package io.maas.assignment.strong.primaldual;

import static io.maas.assignment.parameters.BoundParameters.BOUND;

import io.maas.assignment.strong.paths.Fixings;
import io.maas.assignment.strong.paths.Iterate;
import io.maas.assignment.strong.paths.RoutingGraph;
import io.maas.assignment.strong.paths.WaitLinkings;
import io.maas.model.DesignLimit;
import java.util.ArrayList;
import java.util.List;

/**
 * The scenario's limits in one round. Each has one multiplier, above 0 at its ceiling and below 0
 * at its floor. A limit sits the round out if nothing that it counts is free, or if it has only a
 * floor, which is met at no multiplier: most limits on coverage are such.
 */
final class LimitConstraints {

  private static final class Row {
    private final int index;
    private final DesignLimit limit;
    private final double start;
    private double multiplier;
    private double step;

    Row(int index, DesignLimit limit, double start) {
      this.index = index;
      this.limit = limit;
      this.start = start;
      multiplier = start;
    }
  }

  private final List<DesignLimit> limits;
  private final double[] costs;
  private final WaitLinkings waits;
  private final List<Row> rows = new ArrayList<>();

  LimitConstraints(RoutingGraph routing) {
    limits = routing.network.limits();
    costs = routing.fixedCosts;
    waits = routing.waits;
  }

  /**
   * Chooses the rows, sets their step sizes, and adds them to the columns. The other rows count
   * travelers, so a limit is scaled to a share of the travelers that its variables stand for.
   */
  void load(Iterate iterate, Fixings fixings, double[] columns) {
    rows.clear();
    double[] before = columns.clone();
    waits.spreadLevels(before);
    for (int i = 0; i < limits.size(); i++) {
      DesignLimit limit = limits.get(i);
      double weight = 0;
      double travelers = 0;
      for (int term = 0; term < limit.size(); term++) {
        int variable = limit.variable(term);
        if (fixings.free[variable]) {
          weight += Math.abs(limit.weight(term));
          travelers += before[variable] + costs[variable] / iterate.primalWeight;
        }
      }
      if (weight > 0
          && (iterate.limitMultipliers[i] != 0
              || Double.isFinite(limit.ceiling())
              || !limit.admits(limit.use(iterate.openness)))) {
        Row row = new Row(i, limit, iterate.limitMultipliers[i]);
        double scale = BOUND.limitScale() * travelers / weight;
        row.step = iterate.primalWeight * scale / weight;
        for (int term = 0; term < limit.size(); term++) {
          columns[limit.variable(term)] += scale * Math.abs(limit.weight(term));
        }
        rows.add(row);
      }
    }
  }

  /** A limit's multiplier adds to the cost of what it counts, and so takes from these sums. */
  void addMultiplierSums(double[] multiplierSums) {
    for (Row row : rows) {
      row.limit.addTo(multiplierSums, -row.multiplier);
    }
  }

  void step(double[] openness, HalpernWeights halpern) {
    for (Row row : rows) {
      double use = row.limit.use(openness);
      double atCeiling = row.multiplier + row.step * (use - row.limit.ceiling());
      double atFloor = row.multiplier + row.step * (use - row.limit.floor());
      double stepped = Math.max(0, atCeiling) + Math.min(0, atFloor);
      row.multiplier = halpern.of(stepped, row.multiplier, row.start);
    }
  }

  void store(Iterate iterate, Residuals residuals) {
    for (Row row : rows) {
      iterate.limitMultipliers[row.index] = row.multiplier;
      double moved = row.multiplier - row.start;
      double atBound = row.limit.timesBound(row.multiplier);
      residuals.dualMove += moved * moved * iterate.primalWeight / row.step;
      residuals.value -= atBound;
      residuals.complementarity +=
          Math.abs(row.multiplier * row.limit.use(iterate.openness) - atBound);
    }
  }
}

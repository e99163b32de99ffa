package io.maas.pricing;

import io.maas.model.Arc;
import io.maas.model.Graph;
import io.maas.model.Network;
import io.maas.model.NoStableOutcomeException;
import io.maas.model.StopSignal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * L3 and L2 (Eq. 4a to 4d) as one LP in fares and subsidies. Each solve alternates with a search
 * for paths that travelers would switch to, until there is none in the whole expanded network.
 *
 * <p>Call {@link #fixLeastSubsidies} first. Payoffs and revenue then add up to a constant, so every
 * vertex of L2 is the least or the most revenue on some arcs.
 */
final class StabilityProgram implements AutoCloseable {
  /** In rows. A smaller program is solved sooner than it is estimated. */
  private static final int LARGE = 500;

  /** Rough rounds end once one multiplies the rows by less than this. */
  private static final double SETTLED_GROWTH = 1.01;

  private static final int MOST_ROUGH_ROUNDS = 40;

  private final Operation operation;
  private final List<Cohort> cohorts;
  private final StopSignal stop;
  private final Alternatives alternatives;
  private final BarredOptOuts optOuts;
  private final Map<Integer, List<Arc>> fareArcsByOperator;
  private final LazyProgram program;
  private final FareColumns fares;
  private final List<CohortRows> rows = new ArrayList<>();

  StabilityProgram(Operation operation, List<Cohort> cohorts, Graph reversed, StopSignal stop) {
    this.operation = operation;
    this.cohorts = cohorts;
    this.stop = stop;
    fareArcsByOperator =
        operation.fareArcs().stream()
            .collect(Collectors.groupingBy(Arc::operator, TreeMap::new, Collectors.toList()));
    requireRiders();
    Network network = operation.network();
    double[] costs = network.arcs().stream().mapToDouble(operation::switchingCost).toArray();
    List<Alternatives.Trip> trips = cohorts.stream().map(StabilityProgram::trip).toList();
    alternatives = new Alternatives(operation, reversed, costs, trips, stop);
    optOuts = new BarredOptOuts(operation, reversed, stop);
    program = new LazyProgram();
    fares = new FareColumns(operation, program);
    fareArcsByOperator.forEach(
        (operator, arcs) -> program.atLeast(fares.revenue(arcs), operation.operatorCost(operator)));
    for (Cohort cohort : cohorts) {
      rows.add(new CohortRows(cohort, alternatives.ceiling(cohort.index()), program, fares));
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
    double[] point = solve();
    Subsidies subsidies = subsidiesAt(fares.read(point));
    rows.forEach(cohort -> cohort.fix(subsidies, point));
    program.holdOptimum(point);
    return subsidies;
  }

  /** Stable fares, by arc, that bring the least revenue on the given arcs. */
  double[] leastRevenue(List<Arc> arcs) {
    return minimize(fares.revenue(arcs), 1);
  }

  /** Stable fares, by arc, that bring the most revenue on the given arcs. */
  double[] mostRevenue(List<Arc> arcs) {
    return minimize(fares.revenue(arcs), -1);
  }

  @Override
  public void close() {
    program.close();
  }

  private void requireRiders() {
    List<String> operators = operation.network().operators();
    for (int operator = 0; operator < operators.size(); operator++) {
      if (operation.operatorCost(operator) > 0 && !fareArcsByOperator.containsKey(operator)) {
        throw new NoStableOutcomeException(
            "Operator \"%s\" has costs of %s and no riders to pay them. Close what it runs."
                .formatted(operators.get(operator), operation.operatorCost(operator)));
      }
    }
  }

  private static Alternatives.Trip trip(Cohort cohort) {
    Route reference = cohort.reference();
    double limit = cohort.greatestLimit();
    return new Alternatives.Trip(
        cohort.origin(),
        cohort.destination(),
        reference.fareArcs().isEmpty() ? Math.min(limit, reference.baseCost()) : limit);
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
    double[] best = fares.read(solve());
    setCosts(objective, 0);
    return best;
  }

  private void setCosts(Terms objective, double factor) {
    for (int i = 0; i < objective.size(); i++) {
      program.setCost(objective.column(i), factor * objective.weight(i));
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
    double[] faresByArc = fares.read(values);
    double[] thresholds = new double[cohorts.size()];
    Arrays.setAll(thresholds, i -> rows.get(i).outlayAt(faresByArc, values) - Tolerances.GAIN);
    boolean added = optOuts.deter(faresByArc, program, fares);
    for (Alternatives.Switch found : alternatives.cheaperThan(thresholds, faresByArc)) {
      added |= rows.get(found.trip()).deter(found.route());
    }
    return added;
  }

  private Subsidies subsidiesAt(double[] faresByArc) {
    double[] outlays = new double[cohorts.size()];
    for (Cohort cohort : cohorts) {
      double outlay = alternatives.ceiling(cohort.index());
      for (Route route : cohort.routes()) {
        outlay = Math.min(outlay, route.cost(faresByArc));
      }
      outlays[cohort.index()] = outlay;
    }
    double[] thresholds = Arrays.stream(outlays).map(outlay -> outlay - Tolerances.GAIN).toArray();
    for (Alternatives.Switch found : alternatives.cheaperThan(thresholds, faresByArc)) {
      outlays[found.trip()] = found.route().cost(faresByArc);
    }
    return new Subsidies(faresByArc, outlays);
  }
}

package io.maas.pricing.market;

import static io.maas.model.Network.NONE;

import io.maas.model.Arc;
import io.maas.model.FareBasis;
import io.maas.model.PathFlow;
import io.maas.pricing.lp.LazyProgram;
import io.maas.pricing.lp.LinearExpression;
import io.maas.v1.Tariff;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The fares of a matching, as the LP's first columns: one for each link and ride with flow, or an
 * operator's boarding fare and rate. Everything that travelers pay is linear in them, and an array
 * of {@code fares} in this package holds their values.
 *
 * <p>A rate's column is what the longest link or ride in use costs. So all columns are money per
 * traveler, and the tolerances hold whatever the unit of length.
 */
public final class FareColumns {
  private static final MathContext RATE_DIGITS = new MathContext(14);

  private final Operation operation;
  private final Rules rules;
  private final FareBasis basis;
  private final List<Integer> owners = new ArrayList<>();
  private final Map<Integer, Ridership> tariffs = new TreeMap<>();

  /** By arc: its own fare, or its operator's rate. */
  private final int[] arcColumns;

  /** By operator. */
  private final int[] boardingColumns;

  private final int[] rateColumns;
  private final double[] longest;
  private final LinearExpression[] revenues;

  /** By arc, for operators with a tariff. */
  private final double[] boardings;

  FareColumns(Operation operation, FareBasis basis) {
    this.operation = operation;
    this.basis = basis;
    rules = operation.rules();
    int operators = operation.network().operators().size();
    arcColumns = absent(operation.network().arcs().size());
    boardingColumns = absent(operators);
    rateColumns = absent(operators);
    longest = new double[operators];
    revenues = new LinearExpression[operators];
    Arrays.setAll(revenues, unused -> new LinearExpression());
    boardings = new double[arcColumns.length];
    for (Arc arc : operation.fareArcs()) {
      if (!rules.hasTariff(arc.operator()) && !rules.postsFares(arc.operator())) {
        arcColumns[arc.index()] = addColumn(arc.operator(), operation.load(arc));
      }
    }
    addTariffs();
  }

  /** Adds the columns and their caps to an empty program. */
  public void addTo(LazyProgram program) {
    Arrays.stream(caps()).forEach(cap -> program.addColumn(0, cap));
    tariffs.forEach(
        (operator, ridership) -> {
          if (hasSharedCap(operator, ridership)) {
            LinearExpression dearest = new LinearExpression().add(boardingColumns[operator], 1);
            dearest.add(rateColumns[operator], ridership.longestBoarded() / longest[operator]);
            program.atMost(dearest, rules.maxFare(operator));
          }
        });
  }

  /** Whether one cap binds a boarding fare and a rate together, so that not both can be highest. */
  public boolean hasSharedCap() {
    return tariffs.entrySet().stream().anyMatch(e -> hasSharedCap(e.getKey(), e.getValue()));
  }

  /** The fares among an LP's values by column. */
  public double[] read(double[] values) {
    double[] fares = caps();
    Arrays.setAll(fares, column -> Math.min(values[column], fares[column]));
    return fares;
  }

  /** Each fare at its cap, which may be infinite. */
  public double[] caps() {
    return owners.stream().mapToDouble(rules::maxFare).toArray();
  }

  /** The operator who takes a column's fare. */
  public int owner(int column) {
    return owners.get(column);
  }

  /** The column of an arc that has a fare of its own; {@code NONE} under a tariff. */
  int ownColumn(Arc arc) {
    return rules.hasTariff(arc.operator()) ? NONE : arcColumns[arc.index()];
  }

  /** What one traveler pays on a path. */
  public LinearExpression onPath(List<Arc> path) {
    LinearExpression expression = new LinearExpression();
    for (int i = 0; i < path.size(); i++) {
      Arc arc = path.get(i);
      if (arcColumns[arc.index()] != NONE) {
        expression.add(arcColumns[arc.index()], units(arc));
      }
      if (arc.takesFare() && boardingColumns[arc.operator()] != NONE && basis.boards(path, i)) {
        expression.add(boardingColumns[arc.operator()], 1);
      }
    }
    return expression;
  }

  /** What one traveler pays on a path at these fares, posted ones included. */
  public double paid(List<Arc> path, double[] fares) {
    return onPath(path).valueAt(fares) + path.stream().mapToDouble(Arc::postedFare).sum();
  }

  /** The given costs by arc of the graph, plus fares. */
  public double[] onTopOf(double[] baseCosts, SwitchGraph graph, double[] fares) {
    double[] costs = baseCosts.clone();
    for (int arc = 0; arc < arcColumns.length; arc++) {
      if (arcColumns[arc] != NONE) {
        costs[arc] += fares[arcColumns[arc]] * units(operation.network().arc(arc));
      }
    }
    for (int arc = 0; arc < costs.length && !tariffs.isEmpty(); arc++) {
      if (graph.boarded(arc) != NONE) {
        costs[arc] += value(boardingColumns[graph.boarded(arc)], fares);
      }
    }
    return costs;
  }

  /** The given costs by arc of the graph, made infinite wherever a fare can stand. */
  public double[] avoidingFares(double[] baseCosts, SwitchGraph graph) {
    return onTopOf(baseCosts, graph, everyFareAt(Double.POSITIVE_INFINITY));
  }

  /** What the riders of an arc with flow pay there on average. */
  public double meanFare(Arc arc, double[] fares) {
    double boardingShare = boardings[arc.index()] / operation.load(arc);
    return arc.postedFare()
        + value(arcColumns[arc.index()], fares) * units(arc)
        + value(boardingColumns[arc.operator()], fares) * boardingShare;
  }

  /** Of the operators that have a tariff and riders. */
  public List<Tariff> tariffs(double[] fares) {
    return tariffs.keySet().stream()
        .map(
            operator ->
                Tariff.newBuilder()
                    .setOperator(operation.network().operators().get(operator))
                    .setBoardingFare(boardingFare(operator, fares))
                    .setDistanceRate(rate(operator, fares))
                    .build())
        .toList();
  }

  /** An operator's fares in all, before commission. Not to be changed. */
  public LinearExpression revenue(int operator) {
    return revenues[operator];
  }

  /** All operators' fares, before commission. */
  public LinearExpression revenue() {
    LinearExpression total = new LinearExpression();
    Arrays.stream(revenues).forEach(revenue -> total.add(revenue, 1));
    return total;
  }

  /** The most of {@link #revenue(int)} that an operator's rule allows, stability aside. */
  public double mostRevenue(int operator) {
    Ridership ridership = tariffs.get(operator);
    if (ridership != null) {
      return ridership.mostRevenue(rules.maxFare(operator));
    }
    double rides = revenues[operator].valueAt(everyFareAt(1));
    return rides > 0 ? rides * rules.maxFare(operator) : 0;
  }

  private void addTariffs() {
    Map<Integer, List<Arc>> ridden =
        operation.fareArcs().stream()
            .filter(arc -> rules.hasTariff(arc.operator()))
            .collect(Collectors.groupingBy(Arc::operator, TreeMap::new, Collectors.toList()));
    if (ridden.isEmpty()) {
      return;
    }
    operation.flows().paths().forEach(this::countBoardings);
    ridden.forEach(
        (operator, arcs) -> addTariff(operator, Ridership.of(arcs, boardings, operation, basis)));
    for (Arc arc : operation.network().arcs()) {
      if (arc.takesFare() && rules.hasTariff(arc.operator()) && basis.length(arc) > 0) {
        arcColumns[arc.index()] = rateColumns[arc.operator()];
      }
    }
  }

  private void countBoardings(PathFlow path) {
    for (int i = 0; i < path.arcs().size(); i++) {
      if (basis.boards(path.arcs(), i)) {
        boardings[path.arcs().get(i).index()] += path.flow();
      }
    }
  }

  private void addTariff(int operator, Ridership ridership) {
    tariffs.put(operator, ridership);
    if (ridership.boardings() > 0) {
      boardingColumns[operator] = addColumn(operator, ridership.boardings());
    }
    if (ridership.distance() > 0) {
      longest[operator] = ridership.longest();
      rateColumns[operator] = addColumn(operator, ridership.distance() / longest[operator]);
    }
  }

  /** A fare that is paid {@code sold} times in all. */
  private int addColumn(int operator, double sold) {
    int column = owners.size();
    owners.add(operator);
    revenues[operator].add(column, sold);
    return column;
  }

  private boolean hasSharedCap(int operator, Ridership ridership) {
    return ridership.longestBoarded() > 0 && Double.isFinite(rules.maxFare(operator));
  }

  /** How many times a traveler pays the arc's column there. */
  private double units(Arc arc) {
    return rateColumns[arc.operator()] == NONE ? 1 : basis.length(arc) / longest[arc.operator()];
  }

  /** Null unless the operator has a tariff and riders. */
  @Nullable Ridership ridership(int operator) {
    return tariffs.get(operator);
  }

  double boardingFare(int operator, double[] fares) {
    return value(boardingColumns[operator], fares);
  }

  /** Without the last digits, so that a rounded rate comes back from its column as it went in. */
  double rate(int operator, double[] fares) {
    return rateColumns[operator] == NONE
        ? 0
        : new BigDecimal(fares[rateColumns[operator]] / longest[operator], RATE_DIGITS)
            .doubleValue();
  }

  /** An operator's tariff as values by column. */
  Map<Integer, Double> tariff(int operator, double boardingFare, double rate) {
    Map<Integer, Double> values = new TreeMap<>();
    values.put(boardingColumns[operator], boardingFare);
    values.put(rateColumns[operator], rate * longest[operator]);
    values.remove(NONE);
    return values;
  }

  private double[] everyFareAt(double fare) {
    double[] fares = new double[owners.size()];
    Arrays.fill(fares, fare);
    return fares;
  }

  private static double value(int column, double[] fares) {
    return column == NONE ? 0 : fares[column];
  }

  private static int[] absent(int length) {
    int[] columns = new int[length];
    Arrays.fill(columns, NONE);
    return columns;
  }
}

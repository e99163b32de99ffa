package io.maas.pricing.lp;

import static io.maas.pricing.lp.PricingParameters.PRICING;

import io.maas.model.StopSignal;
import io.maas.model.util.DoubleList;
import io.maas.model.util.IntList;
import io.maas.model.util.WorkerPool;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A rough optimum of an LP, by diagonally scaled primal-dual steps (Pock and Chambolle) that are
 * reflected and drawn back to their start (Halpern). A step costs about as much as a simplex pivot
 * but moves every fare, so it finds the rows that matter far sooner. It proves nothing.
 */
final class FirstOrderWarmStart {
  /** Threads in a large program. Fixed, as sums depend on how the work is shared. */
  private static final int BLOCKS = 2;

  private final List<Column> columns;

  /** The rows of this round: those with a multiplier or little room. Fixed columns are left out. */
  private final List<Row> active = new ArrayList<>();

  private final IntList firstEntries = new IntList();
  private final IntList entryColumns = new IntList();
  private final DoubleList entryWeights = new DoubleList();
  private final DoubleList lower = new DoubleList();
  private final DoubleList upper = new DoubleList();
  private final DoubleList rowSteps = new DoubleList();
  private double[] columnSteps = {};
  private double[] values;
  private double[] multipliers = {};

  /** PDLP's primal weight: how far multipliers move against values. */
  private double primalWeight;

  /** The most that a row has moved in the last round; one with more room sits the next one out. */
  private double reach = Double.POSITIVE_INFINITY;

  FirstOrderWarmStart(List<Column> columns, List<Row> rows, double[] start, double primalWeight) {
    this.columns = columns;
    this.primalWeight = primalWeight;
    values = start;
    rows.forEach(row -> row.multiplier = 0);
  }

  /** By column. */
  double[] values() {
    return values;
  }

  /** Takes a round of steps, in a program that may have gained rows and columns since the last. */
  void improve(List<Row> rows, StopSignal stop) {
    values = Arrays.copyOf(values, columns.size());
    load(rows);
    double[] startValues = values.clone();
    double[] startMultipliers = multipliers.clone();
    run(startValues, startMultipliers, stop);
    double primalMove = distance(values, startValues, columnSteps);
    double dualMove = distance(multipliers, startMultipliers, rowSteps.items());
    if (primalMove > 0 && dualMove > 0) {
      primalWeight *= Math.pow(dualMove / primalMove, PRICING.weightSmoothing());
    }
    reach = 0;
    for (int row = 0; row < multipliers.length; row++) {
      active.get(row).multiplier = multipliers[row];
    }
    for (int column = 0; column < values.length; column++) {
      reach = Math.max(reach, Math.abs(values[column] - startValues[column]));
    }
  }

  private static double distance(double[] to, double[] from, double[] steps) {
    double squares = 0;
    for (int i = 0; i < to.length; i++) {
      squares += steps[i] > 0 ? (to[i] - from[i]) * (to[i] - from[i]) / steps[i] : 0;
    }
    return Math.sqrt(squares);
  }

  private void load(List<Row> rows) {
    active.clear();
    List.of(firstEntries, entryColumns).forEach(IntList::clear);
    List.of(entryWeights, lower, upper, rowSteps).forEach(DoubleList::clear);
    firstEntries.add(0);
    columnSteps = new double[values.length];
    for (Row row : rows) {
      if (row.multiplier != 0 || row.violation(values) > -PRICING.reachFactor() * reach) {
        enter(row);
      }
    }
    Arrays.setAll(
        columnSteps,
        i -> columns.get(i).isFixed() ? 0 : 1 / (primalWeight * Math.max(1e-3, columnSteps[i])));
    multipliers = active.stream().mapToDouble(row -> row.multiplier).toArray();
  }

  private void enter(Row row) {
    double size = 0;
    double constant = 0;
    for (int i = 0; i < row.expression.size(); i++) {
      int column = row.expression.column(i);
      double weight = row.expression.weight(i);
      if (columns.get(column).isFixed()) {
        constant += weight * values[column];
      } else {
        entryColumns.add(column);
        entryWeights.add(weight);
        size += Math.abs(weight);
        columnSteps[column] += row.travelers * Math.abs(weight);
      }
    }
    if (size > 0) {
      active.add(row);
      firstEntries.add(entryColumns.size());
      lower.add(row.lower - constant);
      upper.add(row.upper - constant);
      rowSteps.add(primalWeight * row.travelers / size);
    }
  }

  private void run(double[] startValues, double[] startMultipliers, StopSignal stop) {
    int blocks = entryColumns.size() < PRICING.parallelEntries() ? 1 : BLOCKS;
    Round round = new Round(startValues, startMultipliers, blocks);
    try (WorkerPool workers = new WorkerPool(blocks)) {
      for (int step = 0; step < PRICING.warmStartSteps() && !stop.isRaised(); step++) {
        double pull = 1.0 / (step + 2);
        workers.run(blocks, (block, member) -> round.stepValues(block, pull));
        workers.run(blocks, (block, member) -> round.stepMultipliers(block, pull));
      }
    }
  }

  /** The state between the steps of a round. Each block has some columns and some rows. */
  private final class Round {
    private final double[] costs = columns.stream().mapToDouble(Column::cost).toArray();
    private final double[] least = columns.stream().mapToDouble(Column::lower).toArray();
    private final double[] greatest = columns.stream().mapToDouble(Column::upper).toArray();
    private final double[] moving = values.clone();
    private final double[] movingMultipliers = multipliers.clone();
    private final double[] reflected = new double[values.length];
    private final double[] startValues;
    private final double[] startMultipliers;

    /** By block and column: what the block's rows add to the reduced cost. */
    private final double[][] charges;

    /** The first row of each block, and the end of the last, for about equally many entries. */
    private final int[] firstRows;

    Round(double[] startValues, double[] startMultipliers, int blocks) {
      this.startValues = startValues;
      this.startMultipliers = startMultipliers;
      charges = new double[blocks][values.length];
      firstRows = new int[blocks + 1];
      for (int row = 0; row < multipliers.length; row++) {
        charge(row, multipliers[row], charges[0]);
        int block = (int) ((long) firstEntries.get(row) * blocks / entryColumns.size());
        Arrays.fill(firstRows, block + 1, blocks + 1, row + 1);
      }
    }

    void stepValues(int block, double pull) {
      int end = values.length * (block + 1) / charges.length;
      for (int i = values.length * block / charges.length; i < end; i++) {
        double reducedCost = costs[i];
        for (double[] charged : charges) {
          reducedCost += charged[i];
          charged[i] = 0;
        }
        double value = moving[i] - columnSteps[i] * reducedCost;
        values[i] = value < least[i] ? least[i] : value < greatest[i] ? value : greatest[i];
        reflected[i] = 2 * values[i] - moving[i];
        moving[i] = reflected[i] + pull * (startValues[i] - reflected[i]);
      }
    }

    void stepMultipliers(int block, double pull) {
      int[] first = firstEntries.items();
      int[] column = entryColumns.items();
      double[] weight = entryWeights.items();
      for (int row = firstRows[block]; row < firstRows[block + 1]; row++) {
        double value = 0;
        for (int entry = first[row], end = first[row + 1]; entry < end; entry++) {
          value += weight[entry] * reflected[column[entry]];
        }
        double before = movingMultipliers[row];
        double above = before + rowSteps.get(row) * (value - upper.get(row));
        double below = before + rowSteps.get(row) * (value - lower.get(row));
        multipliers[row] = above > 0 ? above : below < 0 ? below : 0;
        double mirrored = 2 * multipliers[row] - before;
        movingMultipliers[row] = mirrored + pull * (startMultipliers[row] - mirrored);
        charge(row, movingMultipliers[row], charges[block]);
      }
    }
  }

  private void charge(int row, double multiplier, double[] reducedCosts) {
    if (multiplier != 0) {
      int[] column = entryColumns.items();
      double[] weight = entryWeights.items();
      for (int entry = firstEntries.get(row), end = firstEntries.get(row + 1);
          entry < end;
          entry++) {
        reducedCosts[column[entry]] += multiplier * weight[entry];
      }
    }
  }
}

package io.maas.model.lp;

import com.sun.jna.Pointer;
import io.maas.model.StopSignal;
import io.maas.model.util.DoubleList;
import io.maas.v1.Phase;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Timer;
import java.util.TimerTask;

/** COIN-OR's simplex. Edits are gathered here, and handed over in bulk before a solve. */
final class ClpProgram implements SimplexProgram {
  /** In each row's and column's own unit. Well under the 1e-6 to which flows must be optimal. */
  private static final double TOLERANCE = 1e-9;

  private static final long POLL_MILLISECONDS = 100;
  private static final int PIVOTS_PER_ROUND = 1_000;
  private static final Timer POLLS = new Timer("maas-lp-stop", true);

  /** CLP fails on a program without rows or columns, so its first of each is a dummy. */
  private static final int DUMMY = 1;

  private final Pointer model;
  private final DoubleList costs = new DoubleList();
  private final DoubleList columnLower = new DoubleList();
  private final DoubleList columnUpper = new DoubleList();
  private DoubleList rowLower = new DoubleList();
  private DoubleList rowUpper = new DoubleList();
  private final Coefficients ofNewRows = new Coefficients();
  private final Coefficients ofNewColumns = new Coefficients();
  private int loadedRows;
  private int loadedColumns;
  private double objective;
  private double[] values = {};
  private double[] duals = {};
  private byte[] statuses = {};

  ClpProgram() {
    Clp.load();
    model = Clp.Clp_newModel();
    Clp.Clp_setLogLevel(model, 0);
    Clp.Clp_setPrimalTolerance(model, TOLERANCE);
    Clp.Clp_setDualTolerance(model, TOLERANCE);
    setCoefficient(addRow(0, 1), addColumn(0, 0, 1), 1);
  }

  @Override
  public int addColumn(double cost, double lower, double upper) {
    costs.add(cost);
    columnLower.add(finite(lower));
    columnUpper.add(finite(upper));
    return costs.size() - 1 - DUMMY;
  }

  @Override
  public int addRow(double lower, double upper) {
    rowLower.add(finite(lower));
    rowUpper.add(finite(upper));
    return rowLower.size() - 1 - DUMMY;
  }

  @Override
  public void setCoefficient(int row, int column, double value) {
    if (column + DUMMY >= loadedColumns) {
      ofNewColumns.set(column + DUMMY - loadedColumns, row + DUMMY, value);
    } else if (row + DUMMY >= loadedRows) {
      ofNewRows.set(row + DUMMY - loadedRows, column + DUMMY, value);
    } else {
      Clp.Clp_modifyCoefficient(model, row + DUMMY, column + DUMMY, value, false);
    }
  }

  @Override
  public void setCost(int column, double cost) {
    costs.items()[column + DUMMY] = cost;
  }

  @Override
  public void setColumnLimits(int column, double lower, double upper) {
    columnLower.items()[column + DUMMY] = finite(lower);
    columnUpper.items()[column + DUMMY] = finite(upper);
  }

  @Override
  public void setRowLimits(int row, double lower, double upper) {
    rowLower.items()[row + DUMMY] = finite(lower);
    rowUpper.items()[row + DUMMY] = finite(upper);
  }

  @Override
  public void removeRows(BitSet rows) {
    load();
    int[] removed = rows.stream().map(row -> row + DUMMY).toArray();
    Clp.Clp_deleteRows(model, removed.length, removed);
    rowLower = without(rowLower, rows);
    rowUpper = without(rowUpper, rows);
    loadedRows = rowLower.size();
  }

  @Override
  public void setBasis(int[] columnsByRow) {
    load();
    byte[] basis = new byte[loadedColumns + loadedRows];
    Arrays.fill(basis, 0, loadedColumns, Clp.AT_LOWER);
    Arrays.fill(basis, loadedColumns, basis.length, Clp.BASIC);
    for (int row = 0; row < columnsByRow.length; row++) {
      if (columnsByRow[row] >= 0) {
        basis[DUMMY + columnsByRow[row]] = Clp.BASIC;
        basis[loadedColumns + DUMMY + row] =
            rowUpper.get(DUMMY + row) < Double.MAX_VALUE ? Clp.AT_UPPER : Clp.AT_LOWER;
      }
    }
    Clp.Clp_copyinStatus(model, basis);
  }

  @Override
  public boolean solve(Method method) {
    return solve(method, StopSignal.NEVER);
  }

  @Override
  public boolean solve(Method method, StopSignal stop) {
    stop.throwIfRaised();
    load();
    Clp.Clp_chgObjCoefficients(model, costs.items());
    Clp.Clp_chgColumnLower(model, columnLower.items());
    Clp.Clp_chgColumnUpper(model, columnUpper.items());
    Clp.Clp_chgRowLower(model, rowLower.items());
    Clp.Clp_chgRowUpper(model, rowUpper.items());
    Clp.Clp_setMaximumIterations(model, Integer.MAX_VALUE);
    try (Poll poll = new Poll(stop)) {
      POLLS.schedule(poll, POLL_MILLISECONDS, POLL_MILLISECONDS);
      run(method);
    }
    if (Clp.Clp_status(model) != Clp.OPTIMAL) {
      stop.throwIfRaised();
      return false;
    }
    objective = Clp.Clp_objectiveValue(model);
    values = Clp.Clp_getColSolution(model).getDoubleArray(0, loadedColumns);
    duals = Clp.Clp_getRowPrice(model).getDoubleArray(0, loadedRows);
    statuses = Clp.Clp_statusArray(model).getByteArray(loadedColumns, loadedRows);
    return true;
  }

  private void run(Method method) {
    if (method == Method.PRIMAL) {
      Clp.Clp_primal(model, 0);
    } else if (method == Method.DUAL) {
      Clp.Clp_dual(model, 0);
    } else {
      Clp.initialSolve(model);
    }
  }

  /**
   * Watches a running solve from another thread, and ends it as CLP's own handler of Ctrl-C does.
   */
  private final class Poll extends TimerTask implements AutoCloseable {
    private final StopSignal stop;
    private int rounds;
    private boolean closed;

    Poll(StopSignal stop) {
      this.stop = stop;
    }

    @Override
    public synchronized void run() {
      if (!closed && stop.isRaised()) {
        Clp.Clp_setMaximumIterations(model, 0);
      } else if (!closed && Clp.Clp_numberIterations(model) >= (rounds + 1) * PIVOTS_PER_ROUND) {
        rounds++;
        stop.noteRound(Phase.PHASE_UNSPECIFIED);
      }
    }

    @Override
    public synchronized void close() {
      closed = true;
      cancel();
    }
  }

  /** Limits and costs follow before each solve. */
  private void load() {
    int rows = rowLower.size() - loadedRows;
    if (rows > 0) {
      Coefficients.Packed packed = ofNewRows.take(rows, loadedColumns);
      Clp.Clp_addRows(
          model,
          rows,
          last(rowLower, rows),
          last(rowUpper, rows),
          packed.starts,
          packed.positions,
          packed.values);
      loadedRows += rows;
    }
    int columns = costs.size() - loadedColumns;
    if (columns > 0) {
      Coefficients.Packed packed = ofNewColumns.take(columns, loadedRows);
      Clp.Clp_addColumns(
          model,
          columns,
          last(columnLower, columns),
          last(columnUpper, columns),
          last(costs, columns),
          packed.starts,
          packed.positions,
          packed.values);
      loadedColumns += columns;
    }
  }

  private static double[] last(DoubleList list, int count) {
    return Arrays.copyOfRange(list.items(), list.size() - count, list.size());
  }

  private static DoubleList without(DoubleList list, BitSet rows) {
    DoubleList kept = new DoubleList();
    for (int i = 0; i < list.size(); i++) {
      if (i < DUMMY || !rows.get(i - DUMMY)) {
        kept.add(list.get(i));
      }
    }
    return kept;
  }

  private static double finite(double limit) {
    return Math.max(-Double.MAX_VALUE, Math.min(Double.MAX_VALUE, limit));
  }

  @Override
  public double objective() {
    return objective;
  }

  @Override
  public double value(int column) {
    return values[column + DUMMY];
  }

  @Override
  public double dual(int row) {
    return duals[row + DUMMY];
  }

  @Override
  public boolean isSlack(int row) {
    return (statuses[row + DUMMY] & 7) == Clp.BASIC;
  }

  @Override
  public void close() {
    Clp.Clp_deleteModel(model);
  }
}

package io.maas.pricing;

import io.maas.model.lp.LinearProgram;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * An LP that grows row by row and stays feasible. It holds each expression once, and it can be
 * <em>anchored</em> at a point that is feasible up to tolerances: every row, old or new, then gives
 * way just enough to admit that point.
 */
final class LazyProgram implements AutoCloseable {
  private static final double NO_LIMIT = Double.POSITIVE_INFINITY;

  private static final class Row {
    final int index;
    final Terms terms;
    double lower = -NO_LIMIT;
    double upper = NO_LIMIT;

    Row(int index, Terms terms) {
      this.index = index;
      this.terms = terms;
    }
  }

  private record Column(double cost, double lower, double upper) {}

  private final List<Column> columns = new ArrayList<>();
  private final List<Row> rows = new ArrayList<>();
  private final Map<Terms, Row> rowOf = new HashMap<>();
  private LinearProgram program = LinearProgram.create();
  private double @Nullable [] anchor;

  /** A column from 0 up. All columns come before the anchor. */
  int addColumn(double cost, double upper) {
    columns.add(new Column(cost, 0, upper));
    return program.addColumn(cost, 0, upper);
  }

  int columnCount() {
    return columns.size();
  }

  void setCost(int column, double cost) {
    Column old = columns.get(column);
    columns.set(column, new Column(cost, old.lower(), old.upper()));
    program.setCost(column, cost);
  }

  void fix(int column, double value) {
    columns.set(column, new Column(0, value, value));
    program.setCost(column, 0);
    program.setColumnLimits(column, value, value);
  }

  /** Returns whether this is news to the program. */
  boolean atMost(Terms terms, double upper) {
    return between(terms, -NO_LIMIT, upper);
  }

  /** Returns whether this is news to the program. */
  boolean atLeast(Terms terms, double lower) {
    return between(terms, lower, NO_LIMIT);
  }

  /** Returns whether this is news to the program. */
  boolean between(Terms terms, double lower, double upper) {
    Row row = rowOf.get(terms);
    if (row == null) {
      row = new Row(rows.size(), terms);
      rows.add(row);
      rowOf.put(terms, row);
      load(row, 0);
    }
    return limit(row, Math.max(row.lower, lower), Math.min(row.upper, upper));
  }

  void anchorAt(double[] point) {
    anchor = point;
    rows.forEach(row -> limit(row, row.lower, row.upper));
  }

  /** The optimal value of each column. Where the warm basis fails, starts afresh with more room. */
  double[] solve() {
    for (double room : Tolerances.RETRY_ROOM) {
      double[] values = attempt();
      if (values != null && largestViolation(values) < Tolerances.ROW_VIOLATION) {
        return values;
      }
      rebuild(room);
    }
    double[] values = attempt();
    if (values == null) {
      throw new IllegalStateException(
          "The LP solver failed on a pricing program of %d rows and %d columns."
              .formatted(rows.size(), columns.size()));
    }
    return values;
  }

  @Override
  public void close() {
    program.close();
  }

  private boolean limit(Row row, double lower, double upper) {
    double low = lower;
    double high = upper;
    if (anchor != null) {
      double value = row.terms.valueAt(anchor);
      double rounding = Tolerances.ROUNDING * Math.abs(value);
      low = Math.min(low, value - rounding);
      high = Math.max(high, value + rounding);
    }
    if (low == row.lower && high == row.upper) {
      return false;
    }
    row.lower = low;
    row.upper = high;
    program.setRowLimits(row.index, low, high);
    return true;
  }

  private double @Nullable [] attempt() {
    if (!program.solve()) {
      return null;
    }
    double[] values = new double[columns.size()];
    Arrays.setAll(values, column -> Math.max(0, program.value(column)));
    return values;
  }

  private double largestViolation(double[] values) {
    double largest = 0;
    for (Row row : rows) {
      double value = row.terms.valueAt(values);
      largest = Math.max(largest, Math.max(row.lower - value, value - row.upper));
    }
    return largest;
  }

  private void rebuild(double room) {
    program.close();
    program = LinearProgram.create();
    columns.forEach(column -> program.addColumn(column.cost(), column.lower(), column.upper()));
    rows.forEach(row -> load(row, room));
  }

  private void load(Row row, double room) {
    program.addRow(row.lower - room, row.upper + room);
    for (int i = 0; i < row.terms.size(); i++) {
      program.setCoefficient(row.index, row.terms.column(i), row.terms.weight(i));
    }
  }
}

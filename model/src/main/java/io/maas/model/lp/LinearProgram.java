package io.maas.model.lp;

/**
 * A minimization that can be edited and solved again from its last basis. Columns and rows are
 * numbered from 0 as they are added, and an infinite limit means none. One thread at a time.
 */
public interface LinearProgram extends AutoCloseable {
  /** An empty program on the project's LP solver. */
  static LinearProgram create() {
    return new ClpProgram();
  }

  /** Loads the solver and proves that it works; the first program does so otherwise. */
  static void loadSolver() {
    OrTools.load();
  }

  int addColumn(double cost, double lower, double upper);

  int addRow(double lower, double upper);

  void setCoefficient(int row, int column, double value);

  void setCost(int column, double cost);

  void setColumnLimits(int column, double lower, double upper);

  void setRowLimits(int row, double lower, double upper);

  /** Whether an optimum was found. If so, it can be read until the next solve, edits or not. */
  boolean solve();

  double objective();

  double value(int column);

  /** How the objective changes as the row's binding limit rises. */
  double dual(int row);

  @Override
  void close();
}

package io.maas.model.lp;

import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPObjective;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPSolverParameters;
import com.google.ortools.linearsolver.MPSolverParameters.IntegerParam;
import com.google.ortools.linearsolver.MPSolverParameters.LpAlgorithmValues;
import com.google.ortools.linearsolver.MPSolverParameters.PresolveValues;
import com.google.ortools.linearsolver.MPVariable;
import java.util.ArrayList;
import java.util.List;

/** COIN-OR's simplex through OR-Tools: the one back end there that stays warm after new rows. */
final class ClpProgram implements LinearProgram {
  /** In each row's and column's own unit. Well under the 1e-6 to which flows must be optimal. */
  private static final double TOLERANCE = 1e-9;

  private final MPSolver solver;
  private final MPObjective costs;
  private final List<MPVariable> columns = new ArrayList<>();
  private final List<MPConstraint> rows = new ArrayList<>();
  private double objective;
  private double[] values = {};
  private double[] duals = {};

  ClpProgram() {
    OrTools.load();
    solver = new MPSolver("", MPSolver.OptimizationProblemType.CLP_LINEAR_PROGRAMMING);
    costs = solver.objective();
    // CLP fails on a program without rows, and crashes the process on one without columns.
    solver.makeConstraint(0, 1).setCoefficient(solver.makeNumVar(0, 1, ""), 1);
  }

  @Override
  public int addColumn(double cost, double lower, double upper) {
    columns.add(solver.makeNumVar(lower, upper, ""));
    setCost(columns.size() - 1, cost);
    return columns.size() - 1;
  }

  @Override
  public int addRow(double lower, double upper) {
    rows.add(solver.makeConstraint(lower, upper));
    return rows.size() - 1;
  }

  @Override
  public void setCoefficient(int row, int column, double value) {
    rows.get(row).setCoefficient(columns.get(column), value);
  }

  @Override
  public void setCost(int column, double cost) {
    costs.setCoefficient(columns.get(column), cost);
  }

  @Override
  public void setColumnLimits(int column, double lower, double upper) {
    columns.get(column).setBounds(lower, upper);
  }

  @Override
  public void setRowLimits(int row, double lower, double upper) {
    rows.get(row).setBounds(lower, upper);
  }

  @Override
  public boolean solve(Method method) {
    MPSolverParameters parameters = new MPSolverParameters();
    try {
      choose(method, parameters);
      parameters.setDoubleParam(MPSolverParameters.DoubleParam.PRIMAL_TOLERANCE, TOLERANCE);
      parameters.setDoubleParam(MPSolverParameters.DoubleParam.DUAL_TOLERANCE, TOLERANCE);
      if (solver.solve(parameters) != MPSolver.ResultStatus.OPTIMAL) {
        return false;
      }
    } finally {
      parameters.delete();
    }
    // OR-Tools forgets the solution at the first edit.
    objective = costs.value();
    values = columns.stream().mapToDouble(MPVariable::solutionValue).toArray();
    duals = rows.stream().mapToDouble(MPConstraint::dualValue).toArray();
    return true;
  }

  private static void choose(Method method, MPSolverParameters parameters) {
    if (method == Method.PRESOLVED) {
      return;
    }
    LpAlgorithmValues algorithm =
        method == Method.PRIMAL ? LpAlgorithmValues.PRIMAL : LpAlgorithmValues.DUAL;
    parameters.setIntegerParam(IntegerParam.LP_ALGORITHM, algorithm.swigValue());
    parameters.setIntegerParam(IntegerParam.PRESOLVE, PresolveValues.PRESOLVE_OFF.swigValue());
  }

  @Override
  public double objective() {
    return objective;
  }

  @Override
  public double value(int column) {
    return values[column];
  }

  @Override
  public double dual(int row) {
    return duals[row];
  }

  @Override
  public void close() {
    solver.delete();
  }
}

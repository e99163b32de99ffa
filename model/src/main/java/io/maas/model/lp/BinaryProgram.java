package io.maas.model.lp;

import static com.google.ortools.linearsolver.MPSolverResponseStatus.MPSOLVER_INFEASIBLE;

import com.google.ortools.linearsolver.MPConstraintProto;
import com.google.ortools.linearsolver.MPModelProto;
import com.google.ortools.linearsolver.MPModelRequest;
import com.google.ortools.linearsolver.MPSolutionResponse;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPVariableProto;
import java.util.BitSet;
import java.util.Optional;

/**
 * A small minimization over columns that are 0 or 1, solved by SCIP. Columns and rows are numbered
 * from 0 as they are added, and an infinite limit means none. One thread at a time.
 */
public final class BinaryProgram {

  /** Ctrl-C is the caller's to handle, and cuts cost such small programs more than they save. */
  private static final String SETTINGS =
      """
      misc/catchctrlc = FALSE
      numerics/feastol = 1e-8
      presolving/maxrestarts = 0
      separating/maxroundsroot = 3
      separating/maxrounds = 0
      """;

  /** The nodes spent on a cheaper solution. Unlike a time limit, this gives the same every run. */
  private static final int NODES = 200;

  /** The most nodes times terms, about two seconds' worth, so a very large program gets fewer. */
  private static final int NODE_TERMS = 20_000_000;

  /** A run that takes this long is given up, since nothing else can stop it. */
  private static final int SECONDS = 60;

  /** It could not be told in time whether there is a solution. */
  public static final class UndecidedException extends RuntimeException {
    private static final long serialVersionUID = 1;

    UndecidedException(String message) {
      super(message);
    }
  }

  private final MPModelProto.Builder model = MPModelProto.newBuilder();

  public int addColumn(double cost, boolean mayBeOne) {
    model.addVariable(
        MPVariableProto.newBuilder()
            .setObjectiveCoefficient(cost)
            .setLowerBound(0)
            .setUpperBound(mayBeOne ? 1 : 0)
            .setIsInteger(true));
    return model.getVariableCount() - 1;
  }

  public int addRow(double lower, double upper) {
    model.addConstraint(MPConstraintProto.newBuilder().setLowerBound(lower).setUpperBound(upper));
    return model.getConstraintCount() - 1;
  }

  /** At most once for each row and column. */
  public void addTerm(int row, int column, double coefficient) {
    model.getConstraintBuilder(row).addVarIndex(column).addCoefficient(coefficient);
  }

  /**
   * The columns at 1 in a cheap solution, which need not be the cheapest; empty if there is none.
   *
   * @throws UndecidedException if neither was found in time
   */
  public Optional<BitSet> solve() {
    MPSolutionResponse answer = brief();
    if (!isDecided(answer)) {
      answer = run("limits/solutions = 1");
    }
    if (!isDecided(answer)) {
      throw new UndecidedException(
          "SCIP ended with " + answer.getStatus() + ". " + answer.getStatusStr());
    }
    return ones(answer);
  }

  /** Like {@link #solve}, but also empty if no solution comes soon. */
  public Optional<BitSet> attempt() {
    MPSolutionResponse answer = brief();
    return isDecided(answer) ? ones(answer) : Optional.empty();
  }

  private MPSolutionResponse brief() {
    int terms =
        model.getConstraintList().stream().mapToInt(MPConstraintProto::getVarIndexCount).sum();
    return run("limits/totalnodes = " + Math.min(NODES, 1 + NODE_TERMS / (1 + terms)));
  }

  private static Optional<BitSet> ones(MPSolutionResponse answer) {
    BitSet ones = new BitSet();
    for (int column = 0; column < answer.getVariableValueCount(); column++) {
      ones.set(column, answer.getVariableValue(column) > 0.5);
    }
    return answer.getStatus() == MPSOLVER_INFEASIBLE ? Optional.empty() : Optional.of(ones);
  }

  private MPSolutionResponse run(String limit) {
    OrTools.load();
    return MPSolver.solveWithProto(
        MPModelRequest.newBuilder()
            .setModel(model)
            .setSolverType(MPModelRequest.SolverType.SCIP_MIXED_INTEGER_PROGRAMMING)
            .setSolverTimeLimitSeconds(SECONDS)
            .setSolverSpecificParameters(SETTINGS + limit)
            .build());
  }

  private static boolean isDecided(MPSolutionResponse answer) {
    return switch (answer.getStatus()) {
      case MPSOLVER_OPTIMAL, MPSOLVER_FEASIBLE, MPSOLVER_INFEASIBLE -> true;
      default -> false;
    };
  }
}

package io.maas.benchmarks.mip;

import com.google.ortools.linearsolver.MPModelRequest;
import com.google.ortools.linearsolver.MPSolutionResponse;
import com.google.ortools.linearsolver.MPSolver;
import io.maas.assignment.Assigner;
import io.maas.benchmarks.Report;
import io.maas.model.Design;
import io.maas.model.Flows;
import io.maas.model.Network;
import io.maas.model.StopSignal;
import io.maas.model.lp.LinearProgram;
import java.util.List;

/**
 * Solves the {@link Formulation} with SCIP, and adds tangents until the true gap closes. The true
 * cost of each design comes from our own exact flows, which can only help the baseline.
 */
final class MipBaseline {
  /** The part of the gap that SCIP may use. The rest is left for the tangents' error. */
  private static final double SOLVER_SHARE = 0.9;

  /** Relative. SCIP's tolerances cannot prove a smaller gap. */
  private static final double LEAST_GAP = 1e-7;

  /** The best cost and bound, and the seconds spent inside SCIP. */
  record Answer(double cost, double bound, double solverSeconds) {}

  private MipBaseline() {}

  static Answer solve(Network network, double gap, double seconds) {
    LinearProgram.loadSolver();
    Formulation formulation = new Formulation(network);
    Assigner assigner = new Assigner(network);
    Design best = Design.NOTHING;
    double cost =
        network.groups().stream().mapToDouble(group -> group.demand() * group.optOutCost()).sum();
    double bound = 0;
    double spent = 0;
    while (spent < seconds && cost - bound > Math.max(gap, LEAST_GAP) * cost) {
      MPModelRequest request =
          MPModelRequest.newBuilder()
              .setModel(formulation.startingFrom(best))
              .setSolverType(MPModelRequest.SolverType.SCIP_MIXED_INTEGER_PROGRAMMING)
              .setSolverTimeLimitSeconds(seconds - spent)
              .setSolverSpecificParameters("limits/gap = " + SOLVER_SHARE * gap)
              .build();
      long start = System.nanoTime();
      MPSolutionResponse answer = MPSolver.solveWithProto(request);
      spent += Report.secondsSince(start);
      if (!hasSolution(answer)) {
        break;
      }
      bound = Math.max(bound, answer.getBestObjectiveBound());
      Flows flows = assigner.exactFlows(formulation.designOf(answer), List.of(), StopSignal.NEVER);
      if (flows.matchingCost(network) < cost) {
        cost = flows.matchingCost(network);
        best = flows.design();
      }
      formulation.refine(answer, flows.loads(network));
    }
    return new Answer(cost, bound, spent);
  }

  private static boolean hasSolution(MPSolutionResponse answer) {
    return switch (answer.getStatus()) {
      case MPSOLVER_OPTIMAL, MPSOLVER_FEASIBLE -> true;
      case MPSOLVER_NOT_SOLVED -> false;
      default ->
          throw new IllegalStateException(
              "SCIP failed: " + answer.getStatus() + " " + answer.getStatusStr());
    };
  }
}

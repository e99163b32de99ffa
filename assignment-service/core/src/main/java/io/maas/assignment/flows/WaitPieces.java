package io.maas.assignment.flows;

import io.maas.model.Wait;
import io.maas.model.lp.LinearProgram;

/** One wait term as columns of an LP: pieces that raise or lower the load from where it stands. */
final class WaitPieces {
  /** Each piece is this much wider than the one before it. */
  private static final double GROWTH = 3;

  private static final int EACH_WAY = 7;

  private final LinearProgram program;
  private final Wait wait;
  private final double steepest;
  private final int[] raising = new int[EACH_WAY];
  private final int[] lowering = new int[EACH_WAY];

  /** {@code steepest} is more than anybody would pay; a steeper piece only hurts the scaling. */
  WaitPieces(LinearProgram program, int row, Wait wait, double steepest) {
    this.program = program;
    this.wait = wait;
    this.steepest = steepest;
    for (int piece = 0; piece < EACH_WAY; piece++) {
      raising[piece] = program.addColumn(0, 0, 0);
      program.setCoefficient(row, raising[piece], -1);
      lowering[piece] = program.addColumn(0, 0, 0);
      program.setCoefficient(row, lowering[piece], 1);
    }
  }

  /**
   * Cuts the term anew, finest around this load. Each piece has the marginal cost of its middle.
   */
  void cut(double load, double finestWidth, double mostLoad) {
    cut(raising, 1, load, finestWidth, Math.max(0, mostLoad - load));
    cut(lowering, -1, load, finestWidth, load);
  }

  private void cut(int[] columns, int sign, double load, double finestWidth, double range) {
    double covered = 0;
    double width = finestWidth;
    for (int piece = 0; piece < EACH_WAY; piece++) {
      double end = piece == EACH_WAY - 1 ? range : Math.min(range, covered + width);
      double cost = wait.marginalCost(load + sign * (covered + end) / 2);
      program.setCost(columns[piece], sign * Math.min(steepest, cost));
      program.setColumnLimits(columns[piece], 0, end - covered);
      covered = end;
      width *= GROWTH;
    }
  }
}

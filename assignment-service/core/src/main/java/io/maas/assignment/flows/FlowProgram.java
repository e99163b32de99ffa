package io.maas.assignment.flows;

import io.maas.assignment.flows.Choices.Choice;
import io.maas.model.Arc;
import io.maas.model.Network;
import io.maas.model.Wait;
import io.maas.model.lp.LinearProgram;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * One LP over the known choices. Its columns move travelers off each group's busiest choice, so it
 * starts near its optimum, and a group with two choices needs no row.
 */
final class FlowProgram implements AutoCloseable {
  private static final double UNLIMITED = Double.POSITIVE_INFINITY;

  /** Each piece of a wait term is this much wider than the one before it. */
  private static final double PIECE_GROWTH = 3;

  private static final int PIECES_EACH_WAY = 7;

  private record Move(Choice from, Choice to, int column) {}

  private final Network network;
  private final LinearProgram program = LinearProgram.create();
  private final List<Move> moves = new ArrayList<>();
  private final double[] baseLoads;
  private final int[] rows;
  private final int[] marks;

  /** More than anybody would pay. A steeper piece would do the same and only hurt the scaling. */
  private double dearestTrip;

  /** {@code movable} are the groups whose travelers the LP may move; {@code loads} count all. */
  FlowProgram(Network network, List<Choices> movable, double[] loads) {
    this.network = network;
    baseLoads = loads.clone();
    rows = new int[loads.length];
    marks = new int[loads.length];
    Arrays.fill(rows, Network.NONE);
    movable.forEach(this::addGroup);
  }

  private void addGroup(Choices choices) {
    Choice busiest = choices.busiest();
    dearestTrip = Math.max(dearestTrip, 2 * choices.fallback.baseCost);
    double demand = choices.group.demand();
    int row = choices.all.size() > 2 ? program.addRow(-UNLIMITED, demand) : Network.NONE;
    for (Choice choice : choices.all) {
      if (choice != busiest) {
        int column = program.addColumn(choice.baseCost - busiest.baseCost, 0, demand);
        moves.add(new Move(busiest, choice, column));
        if (row != Network.NONE) {
          program.setCoefficient(row, column, 1);
        }
        addLoads(busiest, choice, column);
        choice.flow = 0;
      }
    }
    busiest.flow = demand;
  }

  private void addLoads(Choice from, Choice to, int column) {
    for (int arc : to.loaded) {
      marks[arc]++;
    }
    for (int arc : from.loaded) {
      marks[arc]--;
    }
    for (int[] arcs : List.of(to.loaded, from.loaded)) {
      for (int arc : arcs) {
        if (marks[arc] != 0) {
          rows[arc] = rows[arc] == Network.NONE ? program.addRow(-UNLIMITED, UNLIMITED) : rows[arc];
          program.setCoefficient(rows[arc], column, marks[arc]);
          baseLoads[arc] -= marks[arc] * to.flow;
          marks[arc] = 0;
        }
      }
    }
  }

  /**
   * Moves the travelers, and gives each arc's capacity price.
   *
   * @param loads where each wait term is cut finest
   * @param widths by arc, the width of those finest pieces
   */
  double[] solve(double[] loads, double[] widths) {
    double totalDemand = network.totalDemand();
    for (int index = 0; index < rows.length; index++) {
      if (rows[index] != Network.NONE) {
        Arc arc = network.arc(index);
        if (arc.hasCapacity()) {
          program.setRowLimits(rows[index], -UNLIMITED, arc.capacity() - baseLoads[index]);
        } else {
          program.setRowLimits(
              rows[index], loads[index] - baseLoads[index], loads[index] - baseLoads[index]);
          addPieces(
              rows[index],
              arc.waiting(),
              loads[index],
              widths[index],
              totalDemand - loads[index],
              1);
          addPieces(rows[index], arc.waiting(), loads[index], widths[index], loads[index], -1);
        }
      }
    }
    if (!moves.isEmpty() && !program.solve()) {
      throw new IllegalStateException(
          "The LP solver found no flows for a design, though opting out is always open.");
    }
    for (Move move : moves) {
      move.to().flow = Math.max(0, Math.min(move.from().flow, program.value(move.column())));
      move.from().flow -= move.to().flow;
    }
    double[] prices = new double[rows.length];
    for (int arc = 0; arc < rows.length; arc++) {
      if (rows[arc] != Network.NONE && network.arc(arc).hasCapacity()) {
        prices[arc] = Math.max(0, -program.dual(rows[arc]));
      }
    }
    return prices;
  }

  /** Pieces that raise or lower the load, each at the marginal cost of its middle. */
  private void addPieces(
      int row, Wait wait, double load, double firstWidth, double range, int sign) {
    double covered = 0;
    double nextWidth = firstWidth;
    for (int piece = 1; covered < range; piece++) {
      boolean last = piece == PIECES_EACH_WAY;
      double width = last ? range - covered : Math.min(nextWidth, range - covered);
      double cost = Math.min(dearestTrip, wait.marginalCost(load + sign * (covered + width / 2)));
      program.setCoefficient(row, program.addColumn(sign * cost, 0, width), -sign);
      covered = last || width < nextWidth ? range : covered + width;
      nextWidth *= PIECE_GROWTH;
    }
  }

  @Override
  public void close() {
    program.close();
  }
}

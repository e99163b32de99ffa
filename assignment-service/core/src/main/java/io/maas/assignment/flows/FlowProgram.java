package io.maas.assignment.flows;

import io.maas.assignment.flows.Choices.Choice;
import io.maas.model.Arc;
import io.maas.model.Network;
import io.maas.model.StopSignal;
import io.maas.model.TravelerGroup;
import io.maas.model.lp.LinearProgram;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * One warm LP over the choices that have had a reason to change. Its columns move travelers off
 * each group's busiest choice, so it starts near its optimum, and a group with one move needs no
 * row.
 */
final class FlowProgram implements AutoCloseable {
  private static final double UNLIMITED = Double.POSITIVE_INFINITY;

  /** Two strategies whose shares of a resource differ by this little differ only by rounding. */
  private static final double CANCELLED = 1e-13;

  private record Move(Choice to, int column) {}

  /** A group whose travelers the LP may move. */
  private static final class Movers {
    final Choice home;
    final double demand;
    final List<Move> moves = new ArrayList<>(2);
    int row = Network.NONE;

    Movers(Choices choices) {
      home = choices.busiest();
      demand = choices.group.demand();
    }

    boolean has(Choice choice) {
      return choice == home || moves.stream().anyMatch(move -> move.to() == choice);
    }
  }

  private final Network network;
  private final LinearProgram program = LinearProgram.create();
  private final Map<Choices, Movers> groups = new LinkedHashMap<>();
  private final Map<Integer, WaitPieces> waits = new LinkedHashMap<>();
  private final int[] rows;
  private final double[] marks;
  private final Arc[] resources;
  private final double dearestOptOut;

  FlowProgram(Network network, Resources resources) {
    this.resources = resources.arcs;
    this.network = network;
    dearestOptOut =
        network.groups().stream().mapToDouble(TravelerGroup::optOutCost).max().orElse(0);
    rows = new int[resources.arcs.length];
    marks = new double[rows.length];
    Arrays.fill(rows, Network.NONE);
  }

  /** Lets the LP move the group's travelers between this choice and those that they are on. */
  void admit(Choices choices, Choice wanted) {
    Movers movers = groups.computeIfAbsent(choices, Movers::new);
    for (Choice choice : choices.all) {
      if ((choice == wanted || choice.flow > 0) && !movers.has(choice)) {
        addMove(movers, choice);
      }
    }
  }

  private void addMove(Movers movers, Choice to) {
    int column = program.addColumn(to.baseCost - movers.home.baseCost, 0, movers.demand);
    if (movers.moves.size() == 1) {
      movers.row = program.addRow(-UNLIMITED, movers.demand);
      program.setCoefficient(movers.row, movers.moves.get(0).column(), 1);
    }
    if (movers.row != Network.NONE) {
      program.setCoefficient(movers.row, column, 1);
    }
    movers.moves.add(new Move(to, column));
    to.addTo(marks, 1);
    movers.home.addTo(marks, -1);
    for (int[] loaded : List.of(to.loaded, movers.home.loaded)) {
      for (int resource : loaded) {
        if (Math.abs(marks[resource]) > CANCELLED) {
          program.setCoefficient(rowOf(resource), column, marks[resource]);
        }
        marks[resource] = 0;
      }
    }
  }

  private int rowOf(int resource) {
    if (rows[resource] == Network.NONE) {
      int row = program.addRow(-UNLIMITED, UNLIMITED);
      rows[resource] = row;
      if (!resources[resource].hasCapacity()) {
        waits.put(
            resource,
            new WaitPieces(program, row, resources[resource].waiting(), 2 * dearestOptOut));
      }
    }
    return rows[resource];
  }

  /**
   * Moves the travelers, and gives each resource's capacity price.
   *
   * @param loads of all travelers as they stand; each wait term is cut finest there
   * @param widths by resource, the width of those finest pieces
   */
  double[] solve(double[] loads, double[] widths, StopSignal stop) {
    double[] multipliers = new double[rows.length];
    if (groups.values().stream().allMatch(movers -> movers.moves.isEmpty())) {
      return multipliers;
    }
    setLimits(loads, widths);
    // Every column has both limits, so the last basis suits the dual simplex after any edit.
    if (!program.solve(LinearProgram.Method.DUAL, stop)
        && !program.solve(LinearProgram.Method.PRESOLVED, stop)) {
      throw new IllegalStateException(
          "The LP solver found no flows for a design, though opting out is always open.");
    }
    for (Movers movers : groups.values()) {
      movers.home.flow = movers.demand;
      for (Move move : movers.moves) {
        move.to().flow = Math.max(0, Math.min(movers.home.flow, program.value(move.column())));
        movers.home.flow -= move.to().flow;
      }
    }
    for (int resource = 0; resource < rows.length; resource++) {
      if (rows[resource] != Network.NONE && resources[resource].hasCapacity()) {
        multipliers[resource] = Math.max(0, -program.dual(rows[resource]));
      }
    }
    return multipliers;
  }

  private void setLimits(double[] loads, double[] widths) {
    double[] moved = movedLoads();
    double totalDemand = network.totalDemand();
    for (int resource = 0; resource < rows.length; resource++) {
      if (rows[resource] != Network.NONE && resources[resource].hasCapacity()) {
        double room = resources[resource].capacity() - loads[resource];
        program.setRowLimits(rows[resource], -UNLIMITED, moved[resource] + room);
      }
    }
    waits.forEach(
        (resource, pieces) -> {
          program.setRowLimits(rows[resource], moved[resource], moved[resource]);
          pieces.cut(loads[resource], widths[resource], totalDemand);
        });
  }

  /** By resource: what the moves, as they stand, add to its load. */
  private double[] movedLoads() {
    double[] moved = new double[rows.length];
    for (Movers movers : groups.values()) {
      for (Move move : movers.moves) {
        move.to().addTo(moved, move.to().flow);
        movers.home.addTo(moved, -move.to().flow);
      }
    }
    return moved;
  }

  @Override
  public void close() {
    program.close();
  }
}

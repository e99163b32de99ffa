package io.maas.assignment.strong.primaldual;

import io.maas.assignment.strong.paths.PathPool;
import io.maas.assignment.strong.paths.RoutingGraph;
import java.util.Arrays;

/**
 * The linking constraints of a run of groups in one round. Its arrays by variable, and those that
 * it is given, have the levels of common lines behind the variables.
 */
abstract class LinkingRows {
  /** By variable: demand times multiplier, summed, and the travelers in its rows. */
  final double[] multiplierSums;

  final double[] travelers;

  /** The rows that take part. */
  final LinkingMultipliers active = new LinkingMultipliers();

  /** By variable: demand times multiplier over the rows that sit out. */
  final double[] idleSums;

  LinkingRows(RoutingGraph routing) {
    multiplierSums = new double[routing.waits.extendedCount()];
    travelers = new double[multiplierSums.length];
    idleSums = new double[multiplierSums.length];
  }

  static LinkingRows of(RoutingGraph routing) {
    return routing.waits.exist() ? new StrategyRows(routing) : new PathRows(routing);
  }

  /** What a round starts from. */
  @SuppressWarnings("ArrayRecordComponent") // It is only passed on, never compared.
  record Start(double[] openness, boolean[] free, double primalWeight) {}

  void clear() {
    active.clear();
    Arrays.fill(multiplierSums, 0);
    Arrays.fill(travelers, 0);
    Arrays.fill(idleSums, 0);
  }

  /**
   * Adds the rows of the next group.
   *
   * @param firstPath the number of its first path in the run
   * @param columnSums gets the sum of each of its paths' coefficients
   */
  abstract void add(PathPool pool, double demand, int firstPath, Start start, double[] columnSums);

  /** Adds to each path's cost what it pays of the multipliers. */
  abstract void addToPaths(double[] costs);

  /** Gives each row the share of its group that passes it. */
  abstract void load(double[] shares);

  /** After {@link #load}: moves the multipliers. */
  final void step(double[] openness, HalpernWeights halpern) {
    System.arraycopy(idleSums, 0, multiplierSums, 0, multiplierSums.length);
    active.step(openness, multiplierSums, halpern);
  }

  /**
   * The pool of the group that was added at this position, with the multipliers as they are now.
   */
  abstract PathPool withMultipliers(int position, PathPool pool);
}

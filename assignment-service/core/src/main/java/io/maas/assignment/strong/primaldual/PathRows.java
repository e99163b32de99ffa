package io.maas.assignment.strong.primaldual;

import static io.maas.assignment.parameters.BoundParameters.BOUND;
import static io.maas.model.Network.NONE;

import io.maas.assignment.strong.paths.PathPool;
import io.maas.assignment.strong.paths.RoutingGraph;
import io.maas.model.util.IntList;

/** The linking rows of paths, each of which passes a row whole or not at all. */
final class PathRows extends LinkingRows {
  private final LinkingConstraints rows;
  private final Incidence incidence = new Incidence(false);

  /** By row: its number among those that take part, or none. */
  private final IntList numbers = new IntList();

  private final IntList firstRows = new IntList();

  PathRows(RoutingGraph routing) {
    super(routing);
    rows = new LinkingConstraints(routing);
  }

  @Override
  void clear() {
    super.clear();
    rows.clear();
    incidence.clear();
    numbers.clear();
    firstRows.clear();
    firstRows.add(0);
  }

  @Override
  void add(PathPool pool, double demand, int firstPath, Start start, double[] columnSums) {
    int firstRow = rows.size();
    rows.add(pool, start.free());
    firstRows.add(rows.size());
    for (int row = firstRow; row < rows.size(); row++) {
      int service = rows.services.get(row);
      double multiplier = rows.multipliers.get(row);
      long paths = rows.pathSet(row);
      double openness = start.openness()[service];
      multiplierSums[service] += demand * multiplier;
      if (paths == 0
          ? openness == 0
          : multiplier == 0 && openness - pool.shareOn(paths) > BOUND.inactiveSlack()) {
        idleSums[service] += demand * multiplier;
        numbers.add(NONE);
        continue;
      }
      int number =
          active.add(
              service, multiplier, start.primalWeight() / (Long.bitCount(paths) + 1), demand);
      numbers.add(number);
      travelers[service] += demand;
      for (long rest = paths; rest != 0; rest &= rest - 1) {
        int path = Long.numberOfTrailingZeros(rest);
        incidence.add(firstPath + path, number, 1);
        columnSums[path]++;
      }
    }
  }

  @Override
  void addToPaths(double[] costs) {
    incidence.addToPaths(active.multipliers(), costs);
  }

  @Override
  void load(double[] shares) {
    incidence.addToRows(shares, active.shares());
  }

  @Override
  PathPool withMultipliers(int position, PathPool pool) {
    for (int row = firstRows.get(position); row < firstRows.get(position + 1); row++) {
      if (numbers.get(row) != NONE) {
        rows.multipliers.items()[row] = active.multipliers()[numbers.get(row)];
      }
    }
    return rows.withMultipliers(position, pool);
  }
}

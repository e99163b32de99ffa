package io.maas.assignment.strong.primaldual;

import io.maas.model.util.DoubleList;
import io.maas.model.util.IntList;
import org.jspecify.annotations.Nullable;

/**
 * Which paths pass which rows, as one flat list of pairs. A loop over each path's few rows would
 * spend most of its time on mispredicted exits.
 */
final class Incidence {
  private final IntList paths = new IntList();
  private final IntList rows = new IntList();

  /** Null where each pair counts 1, which spares the loops a third array. */
  private final @Nullable DoubleList weights;

  Incidence(boolean weighted) {
    weights = weighted ? new DoubleList() : null;
  }

  void clear() {
    if (weights != null) {
      weights.clear();
    }
    paths.clear();
    rows.clear();
  }

  void add(int path, int row, double weight) {
    if (weights != null) {
      weights.add(weight);
    }
    paths.add(path);
    rows.add(row);
  }

  /** Adds each row's value to the paths that pass it. */
  void addToPaths(double[] byRow, double[] byPath) {
    transfer(rows, byRow, paths, byPath);
  }

  /** Adds each path's value to the rows that it passes. */
  void addToRows(double[] byPath, double[] byRow) {
    transfer(paths, byPath, rows, byRow);
  }

  private void transfer(IntList from, double[] source, IntList to, double[] target) {
    int[] sources = from.items();
    int[] targets = to.items();
    if (weights != null) {
      double[] factors = weights.items();
      for (int pair = 0, count = from.size(); pair < count; pair++) {
        target[targets[pair]] += factors[pair] * source[sources[pair]];
      }
      return;
    }
    for (int pair = 0, count = from.size(); pair < count; pair++) {
      target[targets[pair]] += source[sources[pair]];
    }
  }
}

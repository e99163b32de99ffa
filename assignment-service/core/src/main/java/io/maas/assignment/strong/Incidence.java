package io.maas.assignment.strong;

/**
 * Which routes pass which rows, as one flat list of pairs. A loop over each route's few rows would
 * spend most of its time on mispredicted exits.
 */
final class Incidence {
  private final IntList routes = new IntList();
  private final IntList rows = new IntList();

  void clear() {
    routes.clear();
    rows.clear();
  }

  void add(int route, int row) {
    routes.add(route);
    rows.add(row);
  }

  /** Adds each row's value to the routes that pass it. */
  void addToRoutes(double[] byRow, double[] byRoute) {
    transfer(rows, byRow, routes, byRoute);
  }

  /** Adds each route's value to the rows that it passes. */
  void addToRows(double[] byRoute, double[] byRow) {
    transfer(routes, byRoute, rows, byRow);
  }

  private static void transfer(IntList from, double[] source, IntList to, double[] target) {
    int[] sources = from.items();
    int[] targets = to.items();
    for (int pair = 0, count = from.size(); pair < count; pair++) {
      target[targets[pair]] += source[sources[pair]];
    }
  }
}

package io.maas.pricing;

import io.maas.model.Arc;
import java.util.List;

/**
 * States fares in the LP's columns: one for each link and ride that carries flow. The rows see
 * fares only through this class, so any rule that makes them linear in some columns fits here.
 */
final class FareColumns {
  private final Operation operation;
  private final int[] columnOf;

  FareColumns(Operation operation, LazyProgram program) {
    this.operation = operation;
    columnOf = new int[operation.network().arcs().size()];
    for (Arc arc : operation.fareArcs()) {
      columnOf[arc.index()] = program.addColumn(0, Double.POSITIVE_INFINITY);
    }
  }

  /** Adds {@code weight} times the fares of a route. */
  Terms add(Terms terms, Route route, double weight) {
    for (Arc arc : route.fareArcs()) {
      terms.add(columnOf[arc.index()], weight);
    }
    return terms;
  }

  /** The sum of fare * flow over the given arcs. */
  Terms revenue(List<Arc> arcs) {
    Terms terms = new Terms();
    arcs.forEach(arc -> terms.add(columnOf[arc.index()], operation.load(arc)));
    return terms;
  }

  /** The fare of each arc of the network, from values by column. */
  double[] read(double[] values) {
    double[] fares = new double[columnOf.length];
    operation.fareArcs().forEach(arc -> fares[arc.index()] = values[columnOf[arc.index()]]);
    return fares;
  }
}

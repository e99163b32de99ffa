package io.maas.pricing;

import io.maas.model.Flows;
import io.maas.model.Network;
import java.util.List;

/** A matching under its rules: all that is known before any fare is set. */
record Market(
    Operation operation,
    SwitchGraph graph,
    FareColumns columns,
    BreakEven breakEven,
    List<Cohort> cohorts) {

  static Market of(Operation operation, Meter meter, SwitchGraph graph) {
    FareColumns columns = new FareColumns(operation, meter);
    BreakEven breakEven = new BreakEven(operation, columns);
    return new Market(operation, graph, columns, breakEven, Cohort.of(operation, columns));
  }

  Network network() {
    return operation.network();
  }

  Flows flows() {
    return operation.flows();
  }

  Rules rules() {
    return operation.rules();
  }

  /** An operator's revenue after commission, without its grant. */
  double revenue(int operator, double[] fares) {
    return rules().afterCommission(columns.revenue(operator).valueAt(fares));
  }
}

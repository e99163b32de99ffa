package io.maas.pricing.market;

import io.maas.model.FareBasis;
import io.maas.model.Flows;
import io.maas.model.Network;
import java.util.List;
import java.util.stream.IntStream;

/** A matching under its rules: all that is known before any fare is set. */
public record Market(
    Operation operation,
    SwitchGraph graph,
    FareColumns columns,
    BreakEven breakEven,
    List<Cohort> cohorts) {

  public static Market of(Operation operation, FareBasis basis, SwitchGraph graph) {
    FareColumns columns = new FareColumns(operation, basis);
    BreakEven breakEven = new BreakEven(operation, columns);
    return new Market(operation, graph, columns, breakEven, Cohort.of(operation, columns));
  }

  public Network network() {
    return operation.network();
  }

  public Flows flows() {
    return operation.flows();
  }

  public Rules rules() {
    return operation.rules();
  }

  /** An operator's revenue after commission, without its grant. */
  public double revenue(int operator, double[] fares) {
    return rules().afterCommission(operator, takings(operator, fares));
  }

  /** What the platform keeps of all fares. */
  public double commission(double[] fares) {
    return IntStream.range(0, network().operators().size())
        .mapToDouble(operator -> rules().commission(operator) * takings(operator, fares))
        .sum();
  }

  private double takings(int operator, double[] fares) {
    return columns.revenue(operator).valueAt(fares) + operation.postedRevenue(operator);
  }
}

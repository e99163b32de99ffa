package io.maas.cli.text;

import static io.maas.model.text.Numbers.amount;

import io.maas.model.text.Numbers;
import io.maas.reports.text.LimitUses;
import io.maas.v1.LimitUse;
import io.maas.v1.Measure;
import io.maas.v1.Result;
import io.maas.v1.Scenario;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** What posted fares, limits and full fleets add to a result's summary. */
final class LimitSummary {

  private static final int LIMITS = 6;

  private LimitSummary() {}

  static String deficit(Result result) {
    if (!result.hasDeficit()) {
      return "";
    }
    double fares = result.getTotals().getPostedFares();
    return (result.getDeficit() < 0 ? "Surplus      " : "Deficit      ")
        + amount(Math.abs(result.getDeficit()))
        + (", from costs of " + amount(result.getDeficit() + fares))
        + (" and posted fares of " + amount(fares))
        + ("\nWithout fares, the matching cost is " + amount(result.getCostWithoutFares()) + ".\n");
  }

  /** Those with a ride capacity. A vehicle's worth holds for a small change, at the same design. */
  static String fleets(Scenario scenario, Result result) {
    Map<String, Double> perVehicle = new HashMap<>();
    scenario
        .getOnDemandOperatorsList()
        .forEach(fleet -> perVehicle.put(fleet.getId(), fleet.getRideCapacity()));
    return new Table(
            "Fleet", ">Capacity used", ">Capacity price", ">One more vehicle saves (estimate)")
        .rows(
            result.getFleetLoadsList(),
            LIMITS,
            fleet ->
                List.of(
                    fleet.getOperator(),
                    Numbers.percent(fleet.getUsed() / fleet.getCapacity()),
                    amount(fleet.getCapacityPrice()),
                    amount(
                        fleet.getCapacityPrice()
                            * perVehicle.getOrDefault(fleet.getOperator(), 0.0))))
        .render();
  }

  /** Budgets and depots first, then the counts that bind most. */
  static String limits(Scenario scenario, Result result) {
    List<LimitUse> uses =
        LimitUses.of(scenario, result).stream()
            .sorted(
                Comparator.<LimitUse, Boolean>comparing(
                        use ->
                            use.getMeasure() == Measure.MEASURE_COUNT
                                || (!use.hasAtMost() && use.getAtLeast() == 1))
                    .thenComparingDouble(use -> -use.getEstimatedUnitWorth()))
            .toList();
    return new Table("Limit", ">Used", ">At least", ">At most", ">One unit looser saves (estimate)")
        .rows(
            uses,
            LIMITS,
            use ->
                List.of(
                    use.getLimit(),
                    amount(use.getUsed()),
                    use.hasAtLeast() ? amount(use.getAtLeast()) : "",
                    use.hasAtMost() ? amount(use.getAtMost()) : "",
                    use.hasEstimatedUnitWorth() ? amount(use.getEstimatedUnitWorth()) : ""))
        .render();
  }
}

package io.maas.reports.plan;

import io.maas.model.Published;
import io.maas.model.text.Numbers;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * The figures that a board asks for first. Revenue is before commission. The deficit is what fares
 * leave uncovered. Each operator counts alone, so that one's surplus hides no other's loss. The
 * vehicles of a day are those of its busiest period.
 */
public record Headline(
    int routes,
    double operatingCost,
    double vehicles,
    double riders,
    double revenue,
    double deficit,
    double subsidy,
    double minutes) {
  /**
   * One figure beside the base case's.
   *
   * @param base empty if there is no base case
   */
  public record Line(String name, String value, String base, String change) {}

  /** In money. Less is the solver's rounding. */
  private static final double NOTHING = 0.005;

  /** A greater change, as from next to nothing, means little as a percentage. */
  private static final double WIDEST_CHANGE = 10;

  public static Headline of(Plan plan) {
    int routes = (int) plan.wholeRoutes.values().stream().filter(RouteService::runs).count();
    double cost = 0;
    Map<String, Double> byPeriod = new HashMap<>();
    double revenue = 0;
    for (RouteService route : plan.routes.values()) {
      cost += route.cost;
      byPeriod.merge(plan.periods.window(route.id), route.vehicles, Double::sum);
      revenue += route.revenue;
    }
    for (FleetService fleet : plan.fleets.values()) {
      cost += fleet.cost;
      revenue += fleet.revenue;
    }
    plan.fleets.forEach(
        (id, fleet) -> byPeriod.merge(plan.periods.window(id), fleet.vehicles, Double::sum));
    double vehicles = byPeriod.values().stream().mapToDouble(count -> count).max().orElse(0);
    double deficit = deficits(plan).values().stream().mapToDouble(gap -> gap).sum();
    double subsidy =
        Published.of(plan.result()).getPathsList().stream()
            .mapToDouble(path -> path.getFlow() * path.getSubsidy())
            .sum();
    Trips all = plan.everyone;
    double minutes = (all.walking + all.waiting + all.riding) / all.riders;
    return new Headline(
        routes, cost, Sheet.tidy(vehicles), all.riders, revenue, deficit, subsidy, minutes);
  }

  /** By operator, for those whose fares do not cover their costs. */
  static Map<String, Double> deficits(Plan plan) {
    Map<String, Double> uncovered = new HashMap<>();
    plan.routes
        .values()
        .forEach(route -> uncovered.merge(route.operator, route.cost - route.revenue, Double::sum));
    plan.fleets.forEach(
        (id, fleet) ->
            uncovered.merge(plan.periods.plain(id), fleet.cost - fleet.revenue, Double::sum));
    uncovered.values().removeIf(gap -> gap <= NOTHING);
    return uncovered;
  }

  /** Of the operators whose fares cover their costs. */
  public double surplus() {
    double surplus = revenue + deficit - operatingCost;
    return surplus > NOTHING ? surplus : 0;
  }

  /** A figure that is 0 or unknown in both is left out, unless a board would miss it. */
  List<Line> beside(Optional<Headline> base, boolean isDay) {
    return Stream.of(
            line("Routes", true, Headline::routes, Numbers::amount, base),
            line("Operating cost", true, Headline::operatingCost, Numbers::rough, base),
            line(
                isDay ? "Vehicles at peak" : "Vehicles",
                false,
                Headline::vehicles,
                Numbers::tenths,
                base),
            line("Riders", true, Headline::riders, Numbers::people, base),
            line("Fare revenue", true, Headline::revenue, Numbers::rough, base),
            line("Deficit", true, Headline::deficit, Numbers::rough, base),
            line("Surplus", false, Headline::surplus, Numbers::rough, base),
            line("Subsidy to riders", false, Headline::subsidy, Numbers::rough, base),
            line("Minutes a trip", false, Headline::minutes, Numbers::tenths, base))
        .flatMap(Optional::stream)
        .toList();
  }

  private Optional<Line> line(
      String name,
      boolean always,
      ToDoubleFunction<Headline> figure,
      DoubleFunction<String> format,
      Optional<Headline> base) {
    double now = figure.applyAsDouble(this);
    double before = figure.applyAsDouble(base.orElse(this));
    if (!always && !(now > NOTHING || before > NOTHING)) {
      return Optional.empty();
    }
    DoubleFunction<String> text = value -> Double.isNaN(value) ? "-" : format.apply(value);
    double share = (now - before) / before;
    String change =
        text.apply(now).equals(text.apply(before)) || !(Math.abs(share) < WIDEST_CHANGE)
            ? ""
            : (share > 0 ? "+" : "-") + Numbers.tenths(100 * Math.abs(share)) + "%";
    return Optional.of(
        new Line(name, text.apply(now), base.isEmpty() ? "" : text.apply(before), change));
  }
}

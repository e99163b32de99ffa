package io.maas.cli.text;

import static io.maas.model.text.Numbers.amount;
import static io.maas.model.text.Numbers.people;
import static io.maas.model.text.Numbers.percent;
import static java.util.stream.Collectors.joining;

import io.maas.model.text.Numbers;
import io.maas.reports.plan.Headline;
import io.maas.reports.text.Names;
import io.maas.reports.whatif.EntryAndExit;
import io.maas.reports.whatif.Sweep;
import java.util.List;

/** A sweep in the terminal, with a row for each value. */
public final class SweepText {
  private SweepText() {}

  public static String of(Sweep sweep) {
    return Table.paragraph(sweep.name)
        + Table.paragraph("The number that varies is " + sweep.variedInWords() + ".")
        + (sweep.isPlanning() ? plans(sweep) : market(sweep))
        + sweep.findings().stream().map(Table::paragraph).collect(joining("", "\n", ""));
  }

  private static String market(Sweep sweep) {
    return new Table(
            ">Value",
            ">Objective",
            ">Subsidy",
            ">Platform",
            ">Gap",
            ">Served",
            ">Mean payoff",
            "Running")
        .rows(sweep.points, sweep.points.size(), point -> cells(sweep, point))
        .render();
  }

  private static String plans(Sweep sweep) {
    return new Table(
            ">" + sweep.valueTitle(),
            ">Routes",
            ">Operating cost",
            ">Vehicles",
            ">Riders",
            ">Fare revenue",
            ">Deficit",
            ">Surplus",
            ">Subsidy",
            ">Platform",
            ">Saved in all",
            ">Gap")
        .rows(sweep.today.stream().toList(), 1, today -> cells("Today", today, "", Double.NaN, ""))
        .rows(
            sweep.points,
            sweep.points.size(),
            point ->
                cells(
                    Sweep.label(point.value()) + sweep.unit(),
                    point.plan(),
                    balance(sweep, point),
                    sweep.saving(point),
                    percent(point.figures().getGap())))
        .render();
  }

  private static List<String> cells(
      String label, Headline plan, String balance, double saving, String gap) {
    return List.of(
        label,
        amount(plan.routes()),
        Numbers.rough(plan.operatingCost()),
        plan.vehicles() > 0 ? Numbers.tenths(plan.vehicles()) : "",
        people(plan.riders()),
        Numbers.rough(plan.revenue()),
        Numbers.rough(plan.deficit()),
        plan.surplus() > 0 ? Numbers.rough(plan.surplus()) : "",
        plan.subsidy() > 0 ? Numbers.rough(plan.subsidy()) : "",
        balance,
        Double.isNaN(saving) ? "" : Numbers.rough(saving),
        gap);
  }

  /** Without any commission it would only repeat the subsidy. */
  private static String balance(Sweep sweep, Sweep.Point point) {
    return sweep.points.stream().anyMatch(any -> any.figures().getPlatform().getCommission() > 0)
        ? amount(point.figures().getPlatform().getBalance())
        : "";
  }

  private static List<String> cells(Sweep sweep, Sweep.Point point) {
    return List.of(
        Sweep.label(point.value()),
        amount(point.figures().getObjective()),
        amount(point.figures().getSubsidy()),
        balance(sweep, point),
        percent(point.figures().getGap()),
        people(point.everyone().served()),
        amount(point.everyone().meanPayoff()),
        Names.few(EntryAndExit.running(point.outcomes())));
  }
}

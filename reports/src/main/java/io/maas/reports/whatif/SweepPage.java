package io.maas.reports.whatif;

import io.maas.reports.page.Page;
import io.maas.reports.page.Rows;
import io.maas.reports.plan.ChangeWords;
import io.maas.reports.plan.Headline;
import io.maas.reports.whatif.Sweep.Point;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A sweep as a page. Its scripts are the resources in page/sweep. */
public final class SweepPage {
  private SweepPage() {}

  public static String of(Sweep sweep) {
    List<String> operators = sweep.operators();
    Rows points =
        new Rows(
            "label",
            "objective",
            "bound",
            "subsidy",
            "commission",
            "balance",
            "gap",
            "served",
            "payoff",
            "entryAndExit",
            "runs",
            "riders",
            "profits",
            "plan",
            "saving");
    for (Point point : sweep.points) {
      List<OperatorOutcome> outcomes =
          operators.stream()
              .map(id -> point.outcomes().getOrDefault(id, OperatorOutcome.NONE))
              .toList();
      points.add(
          Sweep.label(point.value()),
          point.figures().getObjective(),
          point.figures().getLowerBound(),
          point.figures().getSubsidy(),
          point.figures().getPlatform().getCommission(),
          point.figures().getPlatform().getBalance(),
          point.figures().getGap(),
          point.everyone().served(),
          point.everyone().meanPayoff(),
          point.entryAndExit().words(),
          outcomes.stream().map(OperatorOutcome::runs).toList(),
          outcomes.stream().map(outcome -> outcome.account().getRiders()).toList(),
          outcomes.stream().map(OperatorOutcome::profit).toList(),
          figures(point.plan()),
          Double.isNaN(sweep.saving(point)) ? null : sweep.saving(point));
    }
    Map<String, Object> data =
        new HashMap<>(
            Map.of(
                "varied",
                sweep.varied,
                "valueTitle",
                sweep.valueTitle(),
                "unit",
                sweep.unit(),
                "operators",
                operators,
                "points",
                points,
                "planning",
                sweep.isPlanning(),
                "changes",
                sweep.changes,
                "atlas",
                sweep.geography.forPage()));
    sweep.today.ifPresent(today -> data.put("today", figures(today)));
    return Page.of(
        "sweep",
        Map.of(
            "title",
            sweep.name,
            "period",
            ChangeWords.heading("Sweep", sweep.study),
            "varied",
            sweep.variedInWords(),
            "lead",
            String.join(" ", sweep.findings())),
        data);
  }

  private static Map<String, Object> figures(Headline plan) {
    return Map.of(
        "routes",
        plan.routes(),
        "cost",
        plan.operatingCost(),
        "vehicles",
        plan.vehicles(),
        "riders",
        plan.riders(),
        "revenue",
        plan.revenue(),
        "deficit",
        plan.deficit(),
        "surplus",
        plan.surplus());
  }
}

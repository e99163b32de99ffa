package io.maas.cli.whatif;

import io.maas.cli.page.Page;
import io.maas.cli.page.Rows;
import io.maas.cli.whatif.Sweep.Point;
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
            "gap",
            "served",
            "payoff",
            "turnover",
            "runs",
            "riders",
            "profits");
    for (Point point : sweep.points) {
      List<Business> businesses =
          operators.stream().map(id -> point.businesses().getOrDefault(id, Business.NONE)).toList();
      points.add(
          Sweep.label(point.value()),
          point.figures().getObjective(),
          point.figures().getLowerBound(),
          point.figures().getSubsidy(),
          point.figures().getGap(),
          point.everyone().served(),
          point.everyone().meanPayoff(),
          point.turnover().words(),
          businesses.stream().map(Business::runs).toList(),
          businesses.stream().map(business -> business.account().getRiders()).toList(),
          businesses.stream().map(Business::profit).toList());
    }
    return Page.of(
        "sweep",
        Map.of(
            "title", sweep.name,
            "varied", sweep.varied,
            "lead", String.join(" ", sweep.findings())),
        Map.of("varied", sweep.varied, "operators", operators, "points", points));
  }
}

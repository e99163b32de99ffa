package io.maas.reports.whatif;

import io.maas.reports.page.Page;
import io.maas.reports.page.Rows;
import io.maas.reports.plan.ChangeData;
import io.maas.reports.plan.ChangeWords;
import io.maas.reports.plan.Geography;
import io.maas.reports.whatif.Comparison.Line;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** A comparison as a page. Its scripts are the resources in page/compare. */
public final class ComparisonPage {
  public static final String NAME = "compare.html";

  /** Those with the most at stake, which keeps a metropolis's page small. */
  private static final int MOST_GROUPS = 10_000;

  private ComparisonPage() {}

  public static String of(Comparison comparison) {
    List<String> labels = comparison.labels();
    String others = labels.size() == 2 ? labels.get(1) : labels.size() - 1 + " cases";
    Geography geography = new Geography();
    comparison.changes.forEach(geography::add);
    return Page.of(
        "compare",
        Map.of(
            "title",
            comparison.title(others),
            "period",
            ChangeWords.heading("Comparison", comparison.study()),
            "conclusion",
            comparison.conclusion(),
            "groups",
            comparison.byPair ? "OD pairs" : "Groups"),
        Map.of(
            "labels", labels,
            "verdicts", IntStream.range(1, labels.size()).mapToObj(comparison::verdict).toList(),
            "changes",
                IntStream.range(0, comparison.changes.size())
                    .mapToObj(
                        i ->
                            ChangeData.of(
                                comparison.changes.get(i), labels.get(i + 1), labels.size() == 2))
                    .toList(),
            "atlas", geography.forPage(),
            "cautions", comparison.cautions(),
            "totals", Overview.totals(comparison.cases),
            "operators", operators(comparison.operators),
            "segments", travelers(comparison.segments),
            "groups", travelers(comparison.groups.stream().limit(MOST_GROUPS).toList())));
  }

  private static Rows operators(List<Line<OperatorOutcome>> lines) {
    Rows rows = new Rows("name", "runs", "riders", "revenue", "values", "changes");
    for (Line<OperatorOutcome> line : lines) {
      List<Optional<OperatorOutcome>> cases = line.cases();
      rows.add(
          line.name(),
          cases.stream().map(one -> one.map(OperatorOutcome::runs).orElse(null)).toList(),
          cases.stream().map(one -> one.map(b -> b.account().getRiders()).orElse(0.0)).toList(),
          cases.stream().map(Overview::revenue).toList(),
          cases.stream().map(one -> one.map(OperatorOutcome::profit).orElse(null)).toList(),
          IntStream.range(0, cases.size())
              .mapToObj(i -> Comparison.profitChange(line, i))
              .toList());
    }
    return rows;
  }

  private static Rows travelers(List<Line<Travelers>> lines) {
    Rows rows = new Rows("name", "shares", "values", "changes");
    for (Line<Travelers> line : lines) {
      List<Optional<Travelers>> cases = line.cases();
      rows.add(
          line.name(),
          cases.stream().map(one -> one.map(Travelers::shareServed).orElse(null)).toList(),
          cases.stream().map(one -> one.map(Travelers::meanPayoff).orElse(null)).toList(),
          IntStream.range(0, cases.size())
              .mapToObj(i -> line.change(i, Travelers::meanPayoff))
              .toList());
    }
    return rows;
  }
}

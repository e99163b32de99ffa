package io.maas.reports.report;

import io.maas.model.ClassSums;
import io.maas.model.Published;
import io.maas.reports.page.Page;
import io.maas.reports.page.Rows;
import io.maas.reports.plan.Change;
import io.maas.reports.plan.ChangeData;
import io.maas.reports.plan.ChangeWords;
import io.maas.reports.plan.Geography;
import io.maas.reports.plan.Headline;
import io.maas.reports.text.Names;
import io.maas.v1.Result;
import io.maas.v1.Scenario;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** The text of {@code report.html}. The browser lays it out, so that writing it costs little. */
public final class ReportPage {
  private ReportPage() {}

  /** For a market with no today. The result must be an answer to the scenario. */
  public static String of(Scenario scenario, Result result) {
    return of(scenario, result, Optional.empty());
  }

  /** It opens with what changes, if there is a base case. */
  public static String of(Change change) {
    return of(change.plan().scenario(), change.plan().result(), change.base().map(base -> change));
  }

  private static String of(Scenario scenario, Result byClass, Optional<Change> change) {
    Result result = ClassSums.of(Published.of(byClass));
    Traffic traffic = new Traffic(scenario, result);
    Map<String, Object> data = new HashMap<>(new ReportData(scenario, result, traffic).all());
    Rows assumed = Rows.of("input text");
    scenario
        .getStudy()
        .getAssumptionsList()
        .forEach(one -> assumed.add(one.getInput(), one.getText()));
    data.put("assumed", assumed);
    String answer = Answer.of(scenario, result, traffic);
    String lead = answer;
    if (change.isPresent()) {
      ChangeWords words = new ChangeWords(change.get());
      lead = (words.conclusion() + " " + words.services()).strip();
      data.put("change", ChangeData.of(change.get(), "Plan", true));
      data.put("atlas", Geography.of(change.get()).forPage());
      data.put(
          "answer",
          Answer.beside(scenario, Headline.of(change.get().plan()).riders(), result, traffic));
      data.put("proof", change.get().isBase() ? "" : Answer.proof(result));
    }
    String period = ChangeWords.period(scenario.getStudy());
    return Page.of(
        "report",
        Map.of(
            "title",
            Names.title(scenario),
            "period",
            period.isEmpty() ? "maas report" : period,
            "answer",
            lead),
        data);
  }
}

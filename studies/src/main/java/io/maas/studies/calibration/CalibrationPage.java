package io.maas.studies.calibration;

import io.maas.model.text.Labels;
import io.maas.reports.page.Page;
import io.maas.reports.page.Rows;
import io.maas.reports.plan.ChangeWords;
import io.maas.reports.text.Names;
import io.maas.v1.CalibrationResult;
import io.maas.v1.CountComparison;
import io.maas.v1.ImportIssue;
import java.util.List;
import java.util.Map;

/** The text of {@code calibration.html}, which plots modeled against counted boardings. */
public final class CalibrationPage {
  private CalibrationPage() {}

  public static String of(Calibrated done) {
    CalibrationResult fit = done.result();
    CalibrationWords words = new CalibrationWords(fit);
    Labels labels = new Labels(done.scenario());
    String verdict = words.verdict();
    return Page.of(
        "calibration",
        Map.of(
            "title", Names.title(done.scenario()),
            "period", ChangeWords.heading("Calibration", done.scenario().getStudy()),
            "lead",
                verdict.isEmpty()
                    ? "No counts were given, so the routes' boardings are the model's own."
                    : verdict,
            "moved", words.tableChange()),
        Map.of(
            "adjusted", fit.hasTableChange(),
            "targets", words.targets(),
            "errors", words.errors(),
            "routes", rows(fit.getRoutesList(), labels),
            "parts", rows(fit.getPartsList(), labels),
            "settings", List.copyOf(fit.getFittedList()),
            "warnings", fit.getWarningsList().stream().map(ImportIssue::getDescription).toList()));
  }

  private static Rows rows(List<CountComparison> counts, Labels labels) {
    Rows rows = Rows.of("name counted before after leftOut");
    for (CountComparison each : counts) {
      rows.add(
          CalibrationWords.place(each.getCount(), labels).replaceFirst("^route ", ""),
          each.getCount().getBoardings(),
          each.getBefore(),
          each.getAfter(),
          each.hasLeftOut() ? each.getLeftOut() : null);
    }
    return rows;
  }
}

package io.maas.cli.text;

import io.maas.model.text.Labels;
import io.maas.model.text.Numbers;
import io.maas.studies.calibration.Calibrated;
import io.maas.studies.calibration.CountFit;
import io.maas.v1.CalibrationResult;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** What a calibration changed, and how well today's network then meets what was observed. */
public final class CalibrationSummary {
  private static final int MOST_ROUTES = 10;

  private CalibrationSummary() {}

  public static String of(Calibrated done) {
    CalibrationResult fit = done.result();
    CountFit counts = CountFit.of(fit);
    StringBuilder text =
        new StringBuilder(
            fit.getFittedCount() == 0
                ? "The trip table holds today's riders, so no setting is fitted.\n"
                : "Fitted\n");
    fit.getFittedList()
        .forEach(setting -> text.append("  ").append(setting.replace("=", " = ")).append('\n'));
    List<List<String>> rows = new ArrayList<>();
    rows.add(
        List.of(
            "Riders",
            Numbers.people(fit.getRiders()),
            fit.hasTargetRiders() ? Numbers.people(fit.getTargetRiders()) : ""));
    if (fit.getCountsCount() > 0) {
      rows.add(
          List.of(
              "Boardings on counted lines",
              Numbers.people(counts.modeled()),
              Numbers.people(counts.counted())));
    }
    if (fit.hasElasticity()) {
      rows.add(List.of("Fare revenue", Numbers.rough(fit.getRevenue()), ""));
      rows.add(
          List.of(
              "Riders lost to a fare 10% higher",
              Numbers.percent(-fit.getElasticity() / 10),
              Numbers.percent(-fit.getTargetElasticity() / 10)));
    }
    text.append(
        new Table("Today's network", ">Model", ">Target")
            .rows(rows, rows.size(), row -> row)
            .render());
    if (fit.getCountsCount() > 0) {
      text.append(routes(counts, new Labels(done.scenario())));
    } else if (!fit.hasTargetRiders() && fit.getFittedCount() > 0) {
      text.append("The riders are the model's own. Give --riders or --boardings to fit them.\n");
    }
    if (fit.getWarningsCount() > 0) {
      text.append("\nCheck\n");
      fit.getWarningsList().forEach(issue -> text.append(ImportSummary.line(issue)));
    }
    return text.toString();
  }

  private static String routes(CountFit fit, Labels labels) {
    int lines = fit.counts().size();
    long within = fit.linesWithinTolerance();
    double error = fit.rootMeanSquareError();
    List<Map.Entry<String, Double>> worstFirst =
        Table.largestFirst(
            List.copyOf(fit.counts().entrySet()), count -> Math.abs(fit.error(count.getKey())));
    return "\n%s of %s, or %s, are within %s of their count. The RMSE is %s boardings, or %s of the mean count.\n"
            .formatted(
                within,
                Numbers.count(lines, "route", "routes"),
                Numbers.percent((double) within / lines),
                Numbers.percent(CountFit.TOLERANCE),
                Numbers.people(error),
                Numbers.percent(error * lines / fit.counted()))
        + new Table("Route, largest error first", ">Model", ">Counted")
            .rows(
                worstFirst,
                MOST_ROUTES,
                count ->
                    List.of(
                        labels.line(count.getKey()),
                        Numbers.people(fit.modeled(count.getKey())),
                        Numbers.people(count.getValue())))
            .render();
  }
}

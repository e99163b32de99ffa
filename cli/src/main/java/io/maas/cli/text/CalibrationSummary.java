package io.maas.cli.text;

import static io.maas.model.text.Numbers.people;

import io.maas.model.text.Labels;
import io.maas.studies.calibration.Calibrated;
import io.maas.studies.calibration.CalibrationWords;
import io.maas.v1.CalibrationResult;
import io.maas.v1.CountComparison;
import java.util.List;

/** What a calibration changed, and how well today's network then meets what was observed. */
public final class CalibrationSummary {
  private static final int MOST_ROUTES = 12;

  private CalibrationSummary() {}

  public static String of(Calibrated done) {
    CalibrationResult fit = done.result();
    CalibrationWords words = new CalibrationWords(fit);
    StringBuilder text = new StringBuilder("Fitted\n");
    List<String> settings =
        fit.getFittedList().stream().filter(each -> !each.contains("trip_factor=")).toList();
    settings.forEach(setting -> text.append("  ").append(setting.replace("=", " = ")).append('\n'));
    if (fit.hasTableChange()) {
      text.append("  trip_factor, for each count\n");
    }
    List<List<String>> targets = words.targets();
    text.append(
        new Table("Today's network", ">Model", ">Target")
            .rows(targets, targets.size(), row -> row)
            .render());
    if (!words.verdict().isEmpty()) {
      List<List<String>> errors = words.errors();
      text.append('\n')
          .append(Table.paragraph(words.verdict()))
          .append(
              new Table(
                      "Against the counts",
                      ">Within 10% or 5",
                      ">Within 25%",
                      ">RMSE",
                      ">Of the mean")
                  .rows(errors, errors.size(), row -> row)
                  .render())
          .append(routes(fit, new Labels(done.scenario())));
    } else if (fit.getFittedList().contains("fitted_to=elasticities")
        && fit.getFittedList().stream().anyMatch(each -> each.startsWith("opt_out_constant"))) {
      text.append("The riders are the model's own. Give --riders or --boardings to fit them.\n");
    }
    if (fit.hasTableChange()) {
      text.append('\n').append(Table.paragraph(words.tableChange()));
    }
    if (fit.getWarningsCount() > 0) {
      text.append("\nCheck\n");
      fit.getWarningsList().forEach(issue -> text.append(ImportSummary.line(issue)));
    }
    return text.toString();
  }

  private static String routes(CalibrationResult fit, Labels labels) {
    List<CountComparison> worstFirst =
        Table.largestFirst(
            fit.getRoutesList(),
            route ->
                Math.abs(
                    (route.hasLeftOut() ? route.getLeftOut() : route.getAfter())
                        - route.getCount().getBoardings()));
    return new Table("Route, largest error first", ">Model", ">Counted", ">Before", ">Left out")
        .rows(
            worstFirst,
            MOST_ROUTES,
            route ->
                List.of(
                    labels.line(route.getCount().getLine()),
                    people(route.getAfter()),
                    people(route.getCount().getBoardings()),
                    fit.hasTableChange() ? people(route.getBefore()) : "",
                    route.hasLeftOut() ? people(route.getLeftOut()) : ""))
        .render();
  }
}

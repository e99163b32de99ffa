package io.maas.network.pipeline;

import static io.maas.network.input.Problem.NO_LINE;
import static java.util.stream.Collectors.joining;

import io.maas.network.gtfs.timetable.TimeWindow;
import io.maas.network.importing.Issues;
import io.maas.network.importing.PeriodSettings;
import io.maas.network.importing.Words;
import io.maas.network.input.Problem.Kind;
import io.maas.v1.CalibrationImport;
import io.maas.v1.CalibrationPeriod;
import io.maas.v1.CalibrationRequest;
import io.maas.v1.ImportFile;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Gives each period of a day its table of counts, by the hours in the table's rows or name. */
final class DayCounts {
  private static final Pattern HOURS =
      Pattern.compile(".*(?<!\\d)(\\d\\d)(\\d\\d)-(\\d\\d)(\\d\\d)(?!\\d)[^/]*");

  private DayCounts() {}

  /** All of a request's tables of counts. */
  static List<ImportFile> tables(CalibrationRequest request) {
    List<ImportFile> tables = new ArrayList<>(request.getPeriodBoardingsList());
    if (request.hasBoardings()) {
      tables.add(0, request.getBoardings());
    }
    return tables;
  }

  /** What a day's calibration starts from. {@code settings} are the user's. */
  static CalibrationImport start(
      CalibrationRequest request,
      DayImport day,
      List<String> settings,
      BiPredicate<ImportFile, TimeWindow> hasRowsWithin) {
    Issues issues = new Issues();
    Map<TimeWindow, ImportFile> tables = new HashMap<>();
    for (ImportFile table : tables(request)) {
      List<TimeWindow> byRows =
          day.windows().stream().filter(period -> hasRowsWithin.test(table, period)).toList();
      (byRows.isEmpty() ? periodOf(table.getName(), day, issues).stream() : byRows.stream())
          .flatMap(period -> Stream.ofNullable(tables.putIfAbsent(period, table)))
          .forEach(
              other ->
                  issues.error(
                      Kind.REPEATED,
                      table.getName(),
                      NO_LINE,
                      "It counts in the same period as " + other.getName() + ".",
                      "Add them up in one table, or part the period in two."));
    }
    issues.problems().throwIfErrors();
    CalibrationImport.Builder start =
        CalibrationImport.newBuilder().setDemandIsRiders(day.demandIsRiders());
    double all = day.windows().stream().mapToDouble(day::share).sum();
    for (TimeWindow window : day.windows()) {
      CalibrationPeriod.Builder period =
          start
              .addPeriodsBuilder()
              .setPeriod(window.toString())
              .setShare(day.share(window) / all)
              .addAllSettings(ImportPipeline.overridden(settings, day.settings(window)));
      Optional.ofNullable(tables.get(window)).ifPresent(period::setBoardings);
    }
    return start.addAllWarnings(issues.list()).build();
  }

  private static Optional<TimeWindow> periodOf(String name, DayImport day, Issues issues) {
    Matcher stamp = HOURS.matcher(name);
    Optional<TimeWindow> hours =
        stamp.matches() ? TimeWindow.parse(stamp.replaceFirst("$1:$2-$3:$4")) : Optional.empty();
    Optional<TimeWindow> period =
        hours.flatMap(
            own ->
                day.windows().stream()
                    .filter(one -> one.start() <= own.start() && own.end() <= one.end())
                    .findFirst());
    if (period.isEmpty()) {
      String stamps =
          day.windows().stream()
              .map(one -> PeriodSettings.stamp(one.toString()))
              .collect(joining(", "));
      issues.error(
          Kind.CONFLICT,
          name,
          NO_LINE,
          hours
              .map(own -> "Its hours, " + own + ", lie within no one period.")
              .orElse("Its name does not say which period it counts."),
          "Give a table for each period that has counts, with one of "
              + stamps
              + " in its name, or add a column hour.");
    } else if (day.share(hours.orElseThrow()) < day.share(period.get())) {
      double missed = 1 - day.share(hours.get()) / day.share(period.get());
      issues.warning(
          "PART_OF_A_PERIOD",
          name,
          NO_LINE,
          "It is taken for all of %s, though %s of that period's departures are outside %s."
              .formatted(period.get(), Words.percent(missed), hours.get()));
    }
    return period;
  }
}

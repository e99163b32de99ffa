package io.maas.network.pipeline;

import static io.maas.network.input.Problem.NO_LINE;
import static java.util.stream.Collectors.joining;

import io.maas.network.ValidScenario;
import io.maas.network.day.Day;
import io.maas.network.gtfs.timetable.TimeWindow;
import io.maas.network.importing.Assumptions;
import io.maas.network.importing.Issues;
import io.maas.network.importing.PeriodSettings;
import io.maas.network.importing.Setting;
import io.maas.network.importing.Words;
import io.maas.network.input.Problem;
import io.maas.network.input.Problem.Kind;
import io.maas.v1.ImportIssue;
import io.maas.v1.ImportReport;
import io.maas.v1.Scenario;
import io.maas.v1.Timetable;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Imports a day of several periods. The whole day is first imported as one window, which settles
 * what all periods share. Each is then imported as a window too, and they are joined.
 */
final class DayImport {
  /** What the import of the whole day chooses for all periods, if it is auto. */
  private static final List<Setting> SHARED = List.of(Setting.DATE, Setting.STOP_MERGE_DISTANCE);

  private static final MathContext DIGITS = new MathContext(6);

  private final Assumptions given;
  private final Issues issues;
  private final Function<List<String>, ImportPipeline> windowImport;
  private final DayPeriods periods;
  private final ImportPipeline whole;

  /** The trip tables of each period. None if the periods share the day's. */
  private final Map<TimeWindow, List<String>> ownTables = new LinkedHashMap<>();

  /**
   * @param overrides the user's, which {@code given} includes
   * @param windowImport imports one window, with some settings that win over the user's
   */
  DayImport(
      Assumptions given,
      List<String> overrides,
      Issues issues,
      Function<List<String>, ImportPipeline> windowImport) {
    this.given = given;
    this.issues = issues;
    this.windowImport = windowImport;
    periods = DayPeriods.of(given);
    check(overrides);
    issues.progress("Importing the whole day");
    List<String> settings = new ArrayList<>(asWindow(periods.span()));
    List<String> named = periods.windows().stream().flatMap(this::namedTables).toList();
    if (!named.isEmpty()) {
      settings.add(Setting.TRIP_FILES.key() + "=" + String.join(",", named));
    }
    whole = windowImport.apply(settings);
    requireService();
    findOwnTables();
    for (Setting setting : SHARED) {
      String start = setting.key() + " = ";
      whole
          .report()
          .getAssumptions()
          .lines()
          .filter(line -> line.startsWith(start))
          .forEach(line -> given.use(setting, line.substring(start.length())));
    }
    given.use(Setting.TIME_WINDOW, "auto");
    given.use(Setting.PERIODS, DayPeriods.text(periods.windows()));
  }

  private void check(List<String> overrides) {
    String key = Setting.TIME_WINDOW.key();
    if (!given.isAuto(Setting.TIME_WINDOW)
        && overrides.stream()
            .anyMatch(one -> one.strip().toLowerCase(Locale.ROOT).startsWith(key))) {
      throw given.refuse(
          Setting.PERIODS,
          "A study has periods or a time_window, and %s is given too. Leave out one: \"periods=\" sets none."
              .formatted(given.text(Setting.TIME_WINDOW)));
    }
    if (!given.choice(Setting.LINES, "routes", "patterns").equals("routes")) {
      throw given.refuse(
          Setting.LINES, "A day follows whole routes through its periods. Give routes.");
    }
    given.byPeriod().requirePeriods(periods.names(), issues);
  }

  private List<String> asWindow(TimeWindow window) {
    String zoning = given.text(Setting.ZONE_WINDOW);
    return List.of(
        Setting.ZONE_WINDOW.key() + "=" + (zoning.isEmpty() ? periods.span() : zoning),
        Setting.PERIODS.key() + "=",
        Setting.TIME_WINDOW.key() + "=" + window);
  }

  private Timetable timetable() {
    return whole.valid().scenario().getTimetable();
  }

  private void requireService() {
    if (timetable().getPatternsCount() == 0) {
      throw given.refuse(
          Setting.PERIODS, "Periods are parts of a timetable. Add a GTFS feed, or leave them out.");
    }
    List<TimeWindow> served =
        periods.windows().stream()
            .filter(one -> DayPeriods.departures(timetable(), one) > 0)
            .toList();
    List<TimeWindow> idle =
        periods.windows().stream().filter(one -> !served.contains(one)).toList();
    if (!idle.isEmpty()) {
      throw given.refuse(
          Setting.PERIODS,
          "No trip starts in %s on %s. Give %s."
              .formatted(
                  DayPeriods.text(idle),
                  whole.valid().scenario().getStudy().getDate(),
                  served.isEmpty() ? periods.span() : DayPeriods.text(served)));
    }
  }

  /** What the period's own key {@code trip_files} lists. */
  private Stream<String> namedTables(TimeWindow window) {
    String start = Setting.TRIP_FILES.key() + "=";
    return given.byPeriod().of(window.toString()).stream()
        .filter(setting -> setting.startsWith(start))
        .flatMap(setting -> Stream.of(setting.substring(start.length()).split("[,;]", -1)))
        .map(String::strip)
        .filter(name -> !name.isEmpty());
  }

  private List<String> filesOf(String reason) {
    return whole.report().getIssuesList().stream()
        .filter(issue -> issue.getReason().equals(reason))
        .map(ImportIssue::getFile)
        .distinct()
        .toList();
  }

  /** Either each period has tables and each table a period, or none has. */
  private void findOwnTables() {
    List<String> tables = filesOf("TRIPS");
    boolean byKeys = periods.windows().stream().flatMap(this::namedTables).findAny().isPresent();
    for (TimeWindow window : periods.windows()) {
      List<String> own =
          byKeys
              ? namedTables(window).toList()
              : tables.stream().filter(name -> name.contains(stamp(window))).toList();
      if (!own.isEmpty()) {
        ownTables.put(window, own);
      }
    }
    for (TimeWindow window : periods.windows()) {
      if (!ownTables.isEmpty() && !ownTables.containsKey(window)) {
        String fix =
            byKeys
                ? "Set %s.trip_files.".formatted(stamp(window))
                : "Add one with %s in its name.".formatted(stamp(window));
        issues.error(
            Kind.MISSING,
            "",
            NO_LINE,
            "Other periods have a trip table of their own, and " + window + " has none.",
            fix);
      }
    }
    for (String table : byKeys ? List.<String>of() : tables) {
      boolean timed = table.matches(".*\\d{4}-\\d{4}[^/]*") && tables.size() > 1;
      if ((timed || !ownTables.isEmpty())
          && ownTables.values().stream().noneMatch(own -> own.contains(table))) {
        String stamps = periods.windows().stream().map(DayImport::stamp).collect(joining(", "));
        issues.error(
            Kind.CONFLICT,
            table,
            NO_LINE,
            "This trip table is for none of the periods.",
            "Put one of " + stamps + " in its name, or leave it out.");
      }
    }
    issues.problems().throwIfErrors();
  }

  private static String stamp(TimeWindow window) {
    return PeriodSettings.stamp(window.toString());
  }

  boolean demandIsRiders() {
    return given.demandIsRiders();
  }

  List<TimeWindow> windows() {
    return periods.windows();
  }

  /** A period's share of the day's departures, which is taken for its share of the travelers. */
  double share(TimeWindow window) {
    return (double) DayPeriods.departures(timetable(), window)
        / DayPeriods.departures(timetable(), periods.span());
  }

  /** Whether the demand says itself when its trips are made. */
  private boolean isTimed() {
    return !ownTables.isEmpty() || !filesOf("ROWS_OF_THE_WINDOW").isEmpty();
  }

  /** The settings that make an import one of just this period. */
  List<String> settings(TimeWindow window) {
    List<String> settings = new ArrayList<>(asWindow(window));
    SHARED.forEach(setting -> settings.add(setting.key() + "=" + given.text(setting)));
    if (!isTimed()) {
      // A gravity model's trips grow with the window, and a table's do not.
      double hours = filesOf("TRIPS").isEmpty() ? periods.span().minutes() / window.minutes() : 1;
      double factor = given.number(Setting.DEMAND_FACTOR) * share(window) * hours;
      settings.add(
          Setting.DEMAND_FACTOR.key()
              + "="
              + Problem.number(new BigDecimal(factor, DIGITS).doubleValue()));
    }
    List<String> ignored = new ArrayList<>(given.list(Setting.IGNORE_FILES));
    ownTables.values().forEach(ignored::addAll);
    ignored.removeAll(ownTables.getOrDefault(window, List.of()));
    settings.add(Setting.IGNORE_FILES.key() + "=" + String.join(",", ignored));
    if (!ownTables.isEmpty() && !given.isStandard(Setting.TRIP_FILES)) {
      settings.add(Setting.TRIP_FILES.key() + "=" + String.join(",", ownTables.get(window)));
    }
    return ImportPipeline.overridden(settings, given.byPeriod().of(window.toString()));
  }

  ImportPipeline run() {
    DayReport report = new DayReport(whole.report());
    List<Scenario> parts = new ArrayList<>();
    for (TimeWindow window : periods.windows()) {
      issues.progress("Importing " + window);
      ImportPipeline part = windowImport.apply(settings(window));
      parts.add(part.valid().scenario());
      report.add(window, DayPeriods.departures(timetable(), window), part.report());
    }
    Scenario.Builder day = whole.valid().scenario().toBuilder();
    if (!isTimed() && whole.report().getTrips() > 0) {
      String text =
          "The trips of %s are parted among the periods as today's departures are: %s."
              .formatted(
                  periods.span(),
                  periods.windows().stream()
                      .map(one -> Words.percent(share(one)))
                      .collect(joining(", ")));
      report.assumed(
          "PERIOD_SHARES", text + " A period's own trip table or demand_factor replaces that.");
      day.getStudyBuilder().addAssumptionsBuilder().setInput("time of day").setText(text);
    }
    int between =
        DayPeriods.departures(timetable(), periods.span())
            - periods.windows().stream()
                .mapToInt(one -> DayPeriods.departures(timetable(), one))
                .sum();
    if (between > 0) {
      report.dropped(
          "BETWEEN_PERIODS",
          "Between the periods, and so left out: " + Words.count(between, "departure") + ".");
    }
    issues.progress("Joining the periods");
    ValidScenario valid = ValidScenario.of(Day.join(day.build(), parts));
    ImportReport done = report.build().setAssumptions(given.write()).build();
    return new ImportPipeline(valid, done);
  }
}

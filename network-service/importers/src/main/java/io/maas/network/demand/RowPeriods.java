package io.maas.network.demand;

import static io.maas.network.input.Problem.NO_LINE;
import static io.maas.network.input.Problem.quote;
import static java.util.stream.Collectors.joining;

import io.maas.network.csv.Column;
import io.maas.network.csv.CsvRow;
import io.maas.network.csv.CsvTable;
import io.maas.network.gtfs.timetable.ServiceTime;
import io.maas.network.gtfs.timetable.TimeWindow;
import io.maas.network.importing.Assumptions;
import io.maas.network.importing.Issues;
import io.maas.network.importing.Setting;
import io.maas.network.importing.Words;
import io.maas.network.input.Problem;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The days and hours of a table's rows, and the share of each row that belongs to the study's. Days
 * are chosen or averaged, never added.
 */
public final class RowPeriods {
  private static final int MOST_NAMED = 5;
  private static final String ALL = "all";
  private static final Column DATE =
      Column.optional("date", "service_date", "travel_date", "trip_date", "operating_date")
          .asText();
  private static final Column DAY =
      Column.optional(
              "day_type",
              "type_of_day",
              "day_of_week",
              "day_name",
              "dow",
              "day",
              "service_day",
              "weekday")
          .asText();
  private static final Column MONTH = Column.optional("month", "year_month").asText();
  private static final Column YEAR = Column.optional("year").asText();
  private static final Column TIME =
      Column.optional(
              "hour",
              "hr",
              "hour_of_day",
              "start_hour",
              "departure_hour",
              "hour_beginning",
              "timestamp",
              "datetime",
              "pickup_datetime",
              "started_at",
              "start_time",
              "departure_time",
              "time_period",
              "period",
              "time_of_day",
              "tod",
              "time_band",
              "time_slot",
              "time_window",
              "interval",
              "time")
          .asText();
  private static final List<Column> DATING = List.of(DATE, DAY, MONTH, YEAR, TIME);
  private static final Pattern MOMENT = Pattern.compile("([\\d/.-]{8,10})[T ]\\h*+(\\d.*)");

  /** A table that is not dated. */
  static final RowPeriods NONE = new RowPeriods("", false);

  /** {@code group} is what was counted on days of its own, such as a route. */
  private record When(String group, RowDay day, String time, boolean chosen) {}

  private static final When NO_ROW = new When("", new RowDay("", "", ""), "", false);

  private final String file;
  private final boolean addsAll;
  private final List<When> byLine = new ArrayList<>();
  private final Map<When, When> distinct = new LinkedHashMap<>();
  private String timeTitle = "";

  private RowPeriods(String file, boolean addsAll) {
    this.file = file;
    this.addsAll = addsAll;
  }

  /** Open a table with these beside its own, so that they are not reported as unused. */
  public static List<Column> columns(Assumptions assumptions) {
    return Stream.concat(DATING.stream(), choices(assumptions).keySet().stream()).toList();
  }

  private static Map<Column, Set<String>> choices(Assumptions assumptions) {
    Map<Column, Set<String>> choices = new LinkedHashMap<>();
    for (String entry : assumptions.list(Setting.TABLE_ROWS)) {
      String[] parts = entry.split("=", 2);
      if (parts.length == 2) {
        choices
            .computeIfAbsent(
                Column.optional(Column.key(parts[0])).asText(),
                first -> new TreeSet<>(String.CASE_INSENSITIVE_ORDER))
            .add(parts[1].strip());
      } else if (!entry.equalsIgnoreCase(Setting.AUTO) && !entry.equalsIgnoreCase(ALL)) {
        throw assumptions.refuse(Setting.TABLE_ROWS, "Give auto, all, or such as period=AM.");
      }
    }
    return choices;
  }

  /**
   * Looks at each row.
   *
   * @param group rows of one group are averaged over the days that the group has
   */
  public static RowPeriods of(
      CsvTable table, Assumptions assumptions, Function<CsvRow, String> group) {
    Map<Column, Set<String>> choices = choices(assumptions);
    choices.keySet().removeIf(column -> !table.has(column));
    if (choices.isEmpty() && DATING.stream().noneMatch(table::has)) {
      return NONE;
    }
    RowPeriods periods =
        new RowPeriods(
            table.name(),
            assumptions.list(Setting.TABLE_ROWS).stream().anyMatch(ALL::equalsIgnoreCase));
    for (CsvRow row : table) {
      boolean chosen =
          choices.entrySet().stream()
              .allMatch(choice -> choice.getValue().contains(row.text(choice.getKey())));
      periods.add(row, group.apply(row), chosen);
    }
    if (!periods.distinct.isEmpty() && periods.chosen().isEmpty()) {
      throw assumptions.refuse(Setting.TABLE_ROWS, "No row of " + table.name() + " has that.");
    }
    return periods;
  }

  private void add(CsvRow row, String group, boolean chosen) {
    if (byLine.isEmpty()) {
      timeTitle = row.title(TIME);
    }
    String date = row.text(DATE);
    String time = row.text(TIME);
    Matcher inDate = MOMENT.matcher(date);
    Matcher inTime = MOMENT.matcher(time);
    if (inDate.matches()) {
      date = inDate.group(1);
      time = time.isEmpty() ? inDate.group(2) : time;
    }
    if (inTime.matches()) {
      date = date.isEmpty() ? inTime.group(1) : date;
      time = inTime.group(2);
    }
    // A larger number under "weekday" is a count.
    String name =
        row.tryNumber(DAY, number -> number <= 31) > 31 && !row.text(DAY).matches("\\d{8}")
            ? ""
            : row.text(DAY);
    String season = (row.text(YEAR) + " " + row.text(MONTH)).strip();
    When when = new When(group, new RowDay(date, name, season), time, chosen);
    while (byLine.size() < row.line()) {
      byLine.add(NO_ROW);
    }
    byLine.add(distinct.computeIfAbsent(when, first -> when));
  }

  private List<When> chosen() {
    return distinct.keySet().stream().filter(When::chosen).toList();
  }

  /** Whether its trips depend on the study's date and window. */
  boolean isDated() {
    return !distinct.isEmpty();
  }

  /** The share of the row on each line. The date and the window may each be "auto", for unknown. */
  public IntToDoubleFunction shares(String date, String window, Issues issues) {
    if (!isDated()) {
      return line -> 1;
    }
    List<When> rows = chosen();
    if (rows.size() < distinct.size()) {
      issues.dropped("OTHER_ROWS", file, NO_LINE, "Only the rows that table_rows names are read.");
    }
    Map<When, Double> shares = new HashMap<>();
    rows.forEach(row -> shares.put(row, 1.0));
    if (!addsAll) {
      weighDays(shares, ServiceTime.date(date), issues);
      weighTimes(shares, TimeWindow.parse(window), issues);
    }
    return line -> shares.getOrDefault(byLine.get(line), 0.0);
  }

  private void weighDays(Map<When, Double> shares, Optional<LocalDate> date, Issues issues) {
    // A row with no day among dated ones is a sum or a note, which its reader tells.
    List<When> dated =
        shares.keySet().stream().filter(row -> !row.day().label().isEmpty()).toList();
    Set<RowDay> all = new TreeSet<>();
    Map<String, Set<RowDay>> ofGroup = new HashMap<>();
    for (When row : dated) {
      all.add(row.day());
      ofGroup.computeIfAbsent(row.group(), first -> new TreeSet<>()).add(row.day());
    }
    if (all.size() < 2) {
      return;
    }
    RowDay.Calendar calendar = new RowDay.Calendar(all, date);
    Set<RowDay> like = calendar.likeTheStudy(all);
    ofGroup.replaceAll((group, days) -> calendar.bestOf(days, like));
    Set<RowDay> used = new TreeSet<>();
    ofGroup.values().forEach(used::addAll);
    for (When row : dated) {
      Set<RowDay> days = ofGroup.getOrDefault(row.group(), Set.of());
      shares.put(row, days.contains(row.day()) ? 1.0 / days.size() : 0);
    }
    String text =
        "Its rows are of %s. %s %s."
            .formatted(
                Words.count(all.size(), "day"),
                used.size() == 1 ? "Only those are read of" : "The mean is taken of",
                some(used.stream().map(RowDay::label).toList()));
    if (used.size() == 1) {
      issues.assumed("ROWS_OF_ONE_DAY", file, NO_LINE, text);
    } else {
      String fix = " To add them up, as for a weighted survey, set table_rows to all.";
      issues.warning("MEAN_OF_DAYS", file, NO_LINE, text + fix);
    }
  }

  private void weighTimes(Map<When, Double> shares, Optional<TimeWindow> window, Issues issues) {
    Set<String> times = new TreeSet<>();
    shares.keySet().forEach(row -> times.add(row.time()));
    times.remove("");
    if (times.size() < 2 || RowTimes.areDurations(timeTitle, times)) {
      return;
    }
    Optional<Map<String, TimeWindow>> spans = RowTimes.spans(timeTitle, times);
    if (spans.isEmpty() || window.isEmpty()) {
      String fix =
          spans.isEmpty()
              ? "To read one, set table_rows to %s=%s."
                  .formatted(timeTitle, times.iterator().next())
              : "To read fewer, set time_window.";
      String text =
          "The rows of %s are added up: %s. "
              .formatted(Words.count(times.size(), "time"), some(times));
      issues.warning("TIMES_ADDED", file, NO_LINE, text + fix);
      return;
    }
    boolean any = false;
    for (Map.Entry<When, Double> row : shares.entrySet()) {
      TimeWindow span = spans.get().get(row.getKey().time());
      if (span != null) {
        row.setValue(row.getValue() * RowTimes.shareWithin(span, window.get()));
        any |= row.getValue() > 0;
      }
    }
    if (!any) {
      throw issues.fatal(
          Problem.Kind.OUT_OF_RANGE,
          file,
          NO_LINE,
          "No row lies in the window %s: the times are %s.".formatted(window.get(), some(times)),
          "Set time_window, or set table_rows to all.");
    }
    String text = "Its rows are of %s. Only the part that lies in %s is read.";
    issues.assumed(
        "ROWS_OF_THE_WINDOW",
        file,
        NO_LINE,
        text.formatted(Words.count(times.size(), "time"), window.get()));
  }

  private static String some(Collection<String> labels) {
    int more = labels.size() - MOST_NAMED;
    return labels.stream().limit(MOST_NAMED).map(label -> quote(label)).collect(joining(", "))
        + (more > 0 ? " and " + Words.amount(more) + " more" : "");
  }
}

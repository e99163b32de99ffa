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
import io.maas.network.importing.InputFile;
import io.maas.network.importing.Issues;
import io.maas.network.importing.Setting;
import io.maas.network.importing.Tables;
import io.maas.network.importing.Words;
import io.maas.network.input.BadInputException;
import io.maas.network.input.Problem;
import io.maas.network.input.Problems;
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
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The days and hours of a table's rows, and the share of each row that belongs to the study's. Days
 * are chosen or averaged, never added.
 */
public final class RowPeriods {
  private static final int MOST_NAMED = 5;
  private static final String ALL = "all";
  static final Pattern MOMENT = Pattern.compile("(\\d+[/.-]\\w+[/.-]\\d+|\\d{8})[T ]\\h*+(\\d.*)");

  /** A table that is not dated. */
  static final RowPeriods NONE = new RowPeriods("", false, "");

  /** {@code group} is what was counted on days of its own, such as a route. */
  private record When(String group, RowDay day, String time, boolean chosen) {}

  private static final When NO_ROW = new When("", new RowDay("", "", ""), "", false);

  private final String file;
  private final boolean addsAll;
  private final List<When> byLine = new ArrayList<>();
  private final Map<When, When> distinct = new LinkedHashMap<>();
  private final String timeTitle;

  /** The first line of each kind of row, but for sums. */
  private final Map<When, Integer> firstLines = new HashMap<>();

  private RowPeriods(String file, boolean addsAll, String timeTitle) {
    this.timeTitle = timeTitle;
    this.file = file;
    this.addsAll = addsAll;
  }

  /** Opens a table with its own columns and those that date its rows, and reports the others. */
  public static CsvTable open(
      InputFile file, List<Column> own, Assumptions assumptions, Issues issues) {
    List<Column> columns = new ArrayList<>(own);
    columns.addAll(choices(assumptions).keySet());
    try {
      columns.addAll(
          new DatingColumns(
                  CsvTable.open(file.name(), file.content(), own, new Problems()), assumptions)
              .all());
    } catch (BadInputException e) {
      // Reading the table meets the same fault, and reports it among the import's.
    }
    return Tables.open(file, columns, issues);
  }

  static boolean addsAll(Assumptions assumptions) {
    return assumptions.list(Setting.TABLE_ROWS).stream().anyMatch(ALL::equalsIgnoreCase);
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
    DatingColumns dating = new DatingColumns(table, assumptions);
    if (choices.isEmpty() && dating.all().isEmpty()) {
      return NONE;
    }
    RowPeriods periods =
        new RowPeriods(table.name(), addsAll(assumptions), dating.title(dating.time));
    for (CsvRow row : table) {
      boolean chosen =
          choices.entrySet().stream()
              .allMatch(choice -> choice.getValue().contains(row.text(choice.getKey())));
      periods.add(row, dating, group.apply(row), chosen);
    }
    if (!periods.distinct.isEmpty() && periods.chosen().isEmpty()) {
      throw assumptions.refuse(Setting.TABLE_ROWS, "No row of " + table.name() + " has that.");
    }
    return periods;
  }

  private void add(CsvRow row, DatingColumns dating, String group, boolean chosen) {
    String date = cell(row, dating.date);
    String time = cell(row, dating.time);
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
    if (!row.text(dating.end).isEmpty()) {
      time += "-" + row.text(dating.end);
    }
    String name = cell(row, dating.day);
    String season = (row.text(dating.year) + " " + row.text(dating.month)).strip();
    When when = new When(group, new RowDay(date, name, season), time, chosen);
    if (!distinct.containsKey(when) && isNote(row)) {
      when = new When(group, NO_ROW.day(), "", chosen);
    } else if (!firstLines.containsKey(when) && !isSum(row)) {
      firstLines.put(when, row.line());
    }
    while (byLine.size() < row.line()) {
      byLine.add(NO_ROW);
    }
    byLine.add(distinct.computeIfAbsent(when, first -> first));
  }

  private static String cell(CsvRow row, int column) {
    return Tables.isBlank(row.text(column)) ? "" : row.text(column);
  }

  /** Such as a row of units below the header. */
  private static boolean isNote(CsvRow row) {
    return IntStream.range(0, row.size())
        .mapToObj(row::text)
        .allMatch(cell -> Tables.isBlank(cell) || cell.matches("[(\\[].*[)\\]]"));
  }

  private static boolean isSum(CsvRow row) {
    List<String> cells =
        IntStream.range(0, row.size()).mapToObj(row::text).filter(c -> !c.isEmpty()).toList();
    return cells.size() < 2 || cells.stream().anyMatch(Tables::isSubtotal);
  }

  private void warnOfBlanks(
      Collection<When> rows, Predicate<When> isBlank, String what, Issues issues) {
    rows.stream()
        .filter(isBlank)
        .flatMap(row -> Stream.ofNullable(firstLines.get(row)))
        .min(Integer::compare)
        .ifPresent(
            line ->
                issues.warning(
                    "UNDATED_ROWS",
                    file,
                    line,
                    "Rows like this have no "
                        + what
                        + ", and are added to those that are read. Give each its own."));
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
    RowDay.Calendar calendar = new RowDay.Calendar(all, date);
    if (!all.isEmpty() && all.stream().allMatch(calendar::isUnlikeTheStudy)) {
      String text = "Its rows are of %s, and the study is of another kind of day. Check the date.";
      issues.warning(
          "OTHER_DAY",
          file,
          NO_LINE,
          text.formatted(some(all.stream().map(RowDay::label).toList())));
    }
    if (all.size() < 2) {
      return;
    }
    warnOfBlanks(shares.keySet(), row -> row.day().label().isEmpty(), "day", issues);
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
    if (!times.stream().allMatch(RowTimes::isWholeDay) && times.removeIf(RowTimes::isWholeDay)) {
      shares.replaceAll((row, share) -> RowTimes.isWholeDay(row.time()) ? 0 : share);
      issues.dropped(
          "TOTALS", file, NO_LINE, "Rows of the whole day are taken for sums of the others.");
    }
    Optional<Map<String, TimeWindow>> spans = RowTimes.spans(timeTitle, times);
    if (times.size() < 2) {
      // Exports stamp a whole day's rows with midnight.
      if (spans.isPresent()
          && window.isPresent()
          && spans.get().values().stream()
              .anyMatch(
                  span -> span.start() > 0 && RowTimes.shareWithin(span, window.get()) == 0)) {
        String text = "Its rows are of %s, and the study is of %s. Check time_window.";
        issues.warning("OTHER_HOURS", file, NO_LINE, text.formatted(some(times), window.get()));
      }
      return;
    }
    warnOfBlanks(shares.keySet(), row -> row.time().isEmpty(), "time", issues);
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

package io.maas.network.pipeline;

import static io.maas.network.importing.UnreadFiles.BOARDINGS;
import static io.maas.network.importing.UnreadFiles.STOP;
import static io.maas.network.input.Problem.NO_LINE;
import static io.maas.network.input.Problem.quote;

import io.maas.network.Aliases;
import io.maas.network.Limits;
import io.maas.network.csv.Column;
import io.maas.network.csv.CsvRow;
import io.maas.network.csv.CsvTable;
import io.maas.network.demand.AddedRows;
import io.maas.network.demand.RowPeriods;
import io.maas.network.importing.Assumptions;
import io.maas.network.importing.InputFile;
import io.maas.network.importing.Issues;
import io.maas.network.importing.NamedColumn;
import io.maas.network.importing.Tables;
import io.maas.network.importing.UnreadFiles;
import io.maas.network.input.BadInputException;
import io.maas.network.input.NameIndex;
import io.maas.network.input.Problem.Kind;
import io.maas.network.ridership.CountPlace;
import io.maas.v1.BoardingCount;
import io.maas.v1.FeedCall;
import io.maas.v1.FeedPattern;
import io.maas.v1.Scenario;
import io.maas.v1.Study;
import io.maas.v1.Timetable;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntToDoubleFunction;

/** Reads counted boardings: by route, and by direction or stop where the table has those. */
final class CountTable {
  private static final Column ROUTE = new Column(UnreadFiles.ROUTE.names(), false).asText();
  private static final Column DIRECTION =
      Column.optional("direction", "direction_id", "dir").asText();

  private static final List<Column> COLUMNS =
      List.of(ROUTE, DIRECTION, STOP, BOARDINGS, NamedColumn.AGENCY);

  /** So many routes are each named in a warning of their own. */
  private static final int MOST_NAMED = 20;

  private final CsvTable table;
  private final Assumptions assumptions;
  private final Issues issues;
  private final Study study;
  private final NameIndex lines;
  private final NamedColumn routes;
  private final NameIndex stopNames;
  private final NamedColumn stops;
  private final boolean addsDirections;

  /** Where vehicles call, by the feed's own stops and by their parents. */
  private final Set<CountPlace> served = new HashSet<>();

  private final Set<String> warned = new LinkedHashSet<>();

  CountTable(InputFile file, Scenario scenario, Assumptions assumptions, Issues issues) {
    this.assumptions = assumptions;
    this.issues = issues;
    study = scenario.getStudy();
    table = RowPeriods.open(file, COLUMNS, assumptions, issues);
    issues.problems().throwIfErrors();
    if (!table.has(ROUTE) && !table.has(STOP)) {
      throw issues.fatal(
          Kind.MISSING,
          file.name(),
          table.headerLine(),
          "The counts have no column route.",
          "Give route,boardings, and direction or stop if you count by those.");
    }
    Aliases aliases = new Aliases(scenario);
    lines = aliases.lines();
    routes = new NamedColumn(table, ROUTE, lines, issues);
    stopNames = aliases.stops();
    stops = new NamedColumn(table, STOP, stopNames, issues);
    addsDirections = hasOtherDirections();
    Timetable timetable = scenario.getTimetable();
    Map<String, String> parents = new HashMap<>();
    timetable.getStopsList().forEach(stop -> parents.put(stop.getId(), stop.getParent()));
    for (FeedPattern pattern : timetable.getPatternsList()) {
      for (FeedCall call : pattern.getCallsList()) {
        for (String stop : List.of(call.getStop(), parents.getOrDefault(call.getStop(), ""))) {
          served.addAll(
              new CountPlace(pattern.getLine(), CountPlace.direction(pattern), stop).andWider());
        }
      }
    }
  }

  /** Whether the table's rows have hours, of which some lie in the window. */
  static boolean hasRowsWithin(InputFile file, Assumptions assumptions, String window) {
    Issues issues = new Issues();
    try {
      RowPeriods.of(RowPeriods.open(file, COLUMNS, assumptions, issues), assumptions, row -> "")
          .shares("auto", window, issues);
    } catch (BadInputException noRowWithin) {
      return false;
    }
    return issues.list().stream().anyMatch(issue -> issue.getReason().equals("ROWS_OF_THE_WINDOW"));
  }

  /** A feed does not say which of its directions is "Inbound". */
  private boolean hasOtherDirections() {
    for (CsvRow row : table) {
      String direction = Tables.id(row.text(DIRECTION));
      if (!isBoth(direction) && !direction.matches("[01]")) {
        String text =
            "The direction %s is no direction_id of the feed, 0 or 1, so all directions are added up.";
        issues.warning(
            "DIRECTIONS_ADDED", table.name(), row.line(), text.formatted(quote(direction)));
        return true;
      }
    }
    return false;
  }

  private static boolean isBoth(String direction) {
    return Tables.isBlank(direction) || Tables.isTotal(direction);
  }

  /** Rows of one place are added up. A row that names nothing in the scenario is a warning. */
  List<BoardingCount> read() {
    IntToDoubleFunction shares =
        RowPeriods.of(
                table, assumptions, row -> row.text(NamedColumn.AGENCY) + "\n" + row.text(ROUTE))
            .shares(study.getDate(), study.getTimeWindow(), issues);
    AddedRows added = new AddedRows(table, BOARDINGS, assumptions, issues);
    Map<CountPlace, Double> sums = new LinkedHashMap<>();
    for (CsvRow row : table) {
      double share = shares.applyAsDouble(row.line());
      if (share > 0 && !isSum(row) && isCounted(row)) {
        added.see(row);
        place(row)
            .ifPresent(place -> sums.merge(place, share * row.number(BOARDINGS), Double::sum));
      }
    }
    issues.problems().throwIfErrors();
    if (sums.values().stream().noneMatch(count -> count > 0)) {
      throw issues.fatal(
          Kind.MISSING,
          table.name(),
          NO_LINE,
          "No row counts boardings on a line of the scenario."
              + warned.stream().findFirst().map(text -> " " + text).orElse(""),
          "Give counts above 0 for routes that run in "
              + study.getTimeWindow()
              + ", by route_id or by name.");
    }
    return sums.entrySet().stream()
        .map(
            sum ->
                BoardingCount.newBuilder()
                    .setLine(sum.getKey().line())
                    .setDirection(sum.getKey().direction())
                    .setStop(sum.getKey().station())
                    .setBoardings(sum.getValue())
                    .build())
        .toList();
  }

  private boolean isSum(CsvRow row) {
    return (isAll(row, ROUTE, lines) && isAll(row, STOP, stopNames))
        || (addsDirections && Tables.isTotal(row.text(DIRECTION)));
  }

  private static boolean isAll(CsvRow row, Column column, NameIndex index) {
    String word = Tables.id(row.text(column));
    return word.isEmpty() || (Tables.isTotal(word) && index.meanings(word).isEmpty());
  }

  private String subject(CsvRow row) {
    return isAll(row, ROUTE, lines)
        ? "Stop " + quote(row.text(STOP))
        : "Route " + quote(row.text(ROUTE));
  }

  private boolean isCounted(CsvRow row) {
    if (Tables.isBlank(row, BOARDINGS)) {
      warn("NO_COUNT", row, subject(row) + " has no count, so it is left out.");
      return false;
    }
    double boardings = row.number(BOARDINGS);
    if (boardings < 0 || boardings > Limits.AMOUNT) {
      String complaint = subject(row) + " has " + quote(row.text(BOARDINGS)) + " boardings.";
      row.error(
          Kind.OUT_OF_RANGE,
          BOARDINGS,
          complaint,
          "Give a number from 0 to 1e15, or leave the cell blank.");
    }
    return boardings >= 0 && boardings <= Limits.AMOUNT;
  }

  private Optional<CountPlace> place(CsvRow row) {
    boolean byRoute = !isAll(row, ROUTE, lines);
    String leftOut = " in " + study.getTimeWindow() + ", so its count is left out.";
    if (byRoute && lines.meanings(Tables.id(row.text(ROUTE))).isEmpty()) {
      warn("UNKNOWN_ROUTE", row, subject(row) + " names no one line that runs" + leftOut);
      return Optional.empty();
    }
    Optional<String> line = byRoute ? routes.idOf(row) : Optional.of("");
    Optional<String> stop = isAll(row, STOP, stopNames) ? Optional.of("") : stops.idOf(row);
    if (line.isEmpty() || stop.isEmpty()) {
      return Optional.empty();
    }
    String direction = Tables.id(row.text(DIRECTION));
    CountPlace place =
        new CountPlace(
            line.get(),
            !byRoute || addsDirections || isBoth(direction) ? "" : direction,
            stop.get());
    if (!served.contains(place)) {
      String where =
          (place.direction().isEmpty() ? "" : " in direction " + direction)
              + (byRoute && !stop.get().isEmpty() ? " at stop " + quote(row.text(STOP)) : "");
      warn("NOT_SERVED", row, subject(row) + " has no departure" + where + leftOut);
      return Optional.empty();
    }
    return Optional.of(place);
  }

  private void warn(String reason, CsvRow row, String text) {
    if (warned.add(text)) {
      // Issues with a row are gathered under the words of the first.
      issues.warning(
          reason, table.name(), warned.size() <= MOST_NAMED ? NO_LINE : row.line(), text);
    }
  }
}

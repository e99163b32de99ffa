package io.maas.network.demand;

import static io.maas.network.input.Problem.quote;

import io.maas.network.csv.Column;
import io.maas.network.csv.CsvRow;
import io.maas.network.csv.CsvTable;
import io.maas.network.importing.Assumptions;
import io.maas.network.importing.Issues;
import io.maas.network.importing.Tables;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * Warns of rows that are added up though a column that is not read tells them apart. It may hold
 * weeks, scenarios, or days in any language.
 */
public final class AddedRows {
  /** The repeats of so many rows are enough to tell. */
  private static final int MOST_KEPT = 2000;

  /** Of columns that divide one period's trips, or describe single ones. */
  private static final Pattern PARTS =
      Pattern.compile(
          ".*(purpose|mode|class|segment|income|fare|ticket|card|gender|sex|tripid|person"
              + "|household|route|line|direction|vehicle|block|stop|sequence).*|age.*|trip|run");

  /** Of columns that differ in any two rows. */
  private static final Pattern NUMBERING = Pattern.compile("|f?id|objectid|index|row|unnamed0");

  private final CsvTable table;
  private final Issues issues;
  private final List<Integer> read = new ArrayList<>();
  private final List<Integer> unread = new ArrayList<>();
  private final Map<List<String>, CsvRow> firsts = new HashMap<>();

  /** {@code amount} is the column whose numbers are added. */
  public AddedRows(CsvTable table, Column amount, Assumptions assumptions, Issues issues) {
    this.table = table;
    this.issues = issues;
    if (table.has(amount) && !RowPeriods.addsAll(assumptions)) {
      List<String> others = table.otherColumns();
      for (int i = 0; i < table.header().size(); i++) {
        String title = table.header().get(i);
        if (others.contains(title)) {
          if (!NUMBERING.matcher(Column.key(title)).matches()) {
            unread.add(i);
          }
        } else if (!title.isEmpty() && i != table.indexOf(amount)) {
          read.add(i);
        }
      }
    }
  }

  /** Call it for each row that is used. */
  public void see(CsvRow row) {
    if (unread.isEmpty()) {
      return;
    }
    List<String> key = new ArrayList<>(read.size());
    read.forEach(column -> key.add(row.text(column)));
    CsvRow first = firsts.size() < MOST_KEPT ? firsts.putIfAbsent(key, row) : firsts.get(key);
    if (first != null) {
      List<Integer> differing =
          unread.stream().filter(column -> !first.text(column).equals(row.text(column))).toList();
      if (!differing.isEmpty()
          && differing.stream().allMatch(column -> isDoubtful(column, first, row))) {
        warn(differing.get(0), first, row);
      }
    }
  }

  private boolean isDoubtful(int column, CsvRow first, CsvRow row) {
    return !PARTS.matcher(Column.key(table.header().get(column))).matches()
        || Tables.isSubtotal(first.text(column))
        || Tables.isSubtotal(row.text(column));
  }

  private void warn(int column, CsvRow first, CsvRow row) {
    String title = table.header().get(column);
    String text =
        "Rows are added up that differ in %s, as %s and %s do. To read one kind, set table_rows to %s=%s. If adding is right, set it to all."
            .formatted(
                quote(title),
                quote(first.text(column)),
                quote(row.text(column)),
                title,
                first.text(column));
    issues.warning("ROWS_ADDED", table.name(), row.line(), text);
    unread.clear();
  }
}

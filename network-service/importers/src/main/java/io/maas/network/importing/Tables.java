package io.maas.network.importing;

import static io.maas.network.input.Problem.quote;
import static java.util.stream.Collectors.joining;

import io.maas.network.Limits;
import io.maas.network.csv.Column;
import io.maas.network.csv.CsvRow;
import io.maas.network.csv.CsvTable;
import io.maas.network.input.Problem;
import io.maas.network.input.Problem.Kind;
import java.text.Normalizer;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** How the tables of roads and demand are told apart, opened and read. */
public final class Tables {
  private static final int MOST_COLUMNS_NAMED = 8;
  private static final Pattern WHOLE_WITH_DECIMALS = Pattern.compile("(\\d++)[.,]0{1,2}");

  private static final Pattern NOTHING =
      Pattern.compile("(?i)|nan|#?n/?a|null|none|[-\\u2013\\u2014]");
  private static final Pattern INFINITY = Pattern.compile("(?i)\\+?(inf|infinity|\\u221e)");
  private static final Pattern SPACES = Pattern.compile("[\\h\\p{Cc}]++");
  private static final Pattern SUBTOTAL =
      Pattern.compile(
          "(?i)(.* )?(sub-?)?totals?|(sub-?)?totals?[ :].*|all (days?|stops|stations|zones)");
  private static final Pattern DEGREES = Pattern.compile("(?i)lat|lon|lng");
  private static final Set<String> TOTALS =
      Set.of("total", "totals", "sum", "grandtotal", "all", "summe", "gesamt", "totale", "totaal");

  private Tables() {}

  /** Whether the file has a header with all of these columns. */
  public static boolean has(InputFile file, Column... columns) {
    return CsvTable.hasColumns(
        file.content(), Stream.of(columns).map(each -> new Column(each.names(), true)).toList());
  }

  public static boolean hasAny(InputFile file, Column... columns) {
    return CsvTable.hasColumns(
        file.content(), Stream.of(columns).map(each -> new Column(each.names(), false)).toList());
  }

  /** Reports the columns that are not asked for. */
  public static CsvTable open(InputFile file, List<Column> columns, Issues issues) {
    CsvTable table = CsvTable.open(file.name(), file.content(), columns, issues.problems());
    reportUnused(file.name(), table.headerLine(), table.otherColumns(), issues);
    return table;
  }

  public static void reportUnused(String file, int line, List<String> titles, Issues issues) {
    List<String> others = titles.stream().filter(name -> !name.isEmpty()).sorted().toList();
    if (!others.isEmpty()) {
      int more = others.size() - MOST_COLUMNS_NAMED;
      String names =
          others.stream().limit(MOST_COLUMNS_NAMED).map(Problem::quote).collect(joining(", "));
      issues.dropped(
          "UNUSED_COLUMNS",
          file,
          line,
          "Columns without effect: " + names + (more > 0 ? " and " + more + " more." : "."));
    }
  }

  /** Whether the cell is empty, or holds what programs write for that. */
  public static boolean isBlank(CsvRow row, Column column) {
    return isBlank(row.text(column));
  }

  public static boolean isBlank(String cell) {
    return cell.isEmpty()
        || (!Character.isDigit(cell.charAt(0)) && NOTHING.matcher(cell).matches());
  }

  public static boolean isInfinite(String text) {
    return INFINITY.matcher(text).matches();
  }

  /** A name as it is shown: with its accents composed, and plain spaces. */
  public static String name(String cell) {
    return SPACES.matcher(Normalizer.normalize(cell, Normalizer.Form.NFC)).replaceAll(" ");
  }

  /** Whether a row or column of this label sums the others. */
  public static boolean isTotal(String label) {
    return TOTALS.contains(Column.key(label));
  }

  /** Whether it sums all or a part, as "Subtotal" and a pivot table's "North Total" do. */
  public static boolean isSubtotal(String label) {
    return isTotal(label) || SUBTOTAL.matcher(label).matches();
  }

  /** Under a name such as "lat", 50,001 can only be degrees. A bad cell is an error. */
  public static double coordinate(CsvRow row, Column column) {
    double degrees =
        DEGREES.matcher(row.title(column)).find()
            ? row.tryNumber(column, each -> Math.abs(each) <= 180)
            : Double.NaN;
    return Double.isNaN(degrees) ? row.number(column) : degrees;
  }

  /** A number from 0 to the limit on amounts, or {@code fallback} if the cell is blank. */
  public static double amount(CsvRow row, Column column, double fallback) {
    double value = isBlank(row, column) ? fallback : row.number(column, fallback);
    if (value < 0 || value > Limits.AMOUNT) {
      String complaint = column.name() + " is " + quote(row.text(column)) + ".";
      row.error(Kind.OUT_OF_RANGE, column, complaint, "Give a number from 0 to 1e15.");
    }
    return value;
  }

  /** Data frames write 7 as 7.0 once its column has a blank cell. */
  public static String id(String cell) {
    Matcher whole = WHOLE_WITH_DECIMALS.matcher(cell);
    return whole.matches() ? whole.group(1) : cell;
  }
}

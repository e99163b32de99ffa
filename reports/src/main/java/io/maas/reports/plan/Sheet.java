package io.maas.reports.plan;

import io.maas.network.csv.CsvWriter;
import io.maas.reports.page.Rows;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A table that goes into a CSV file, a GeoJSON layer and a page alike. */
public final class Sheet {
  /** What the columns of the base case start with. */
  public static final String BASE = "today_";

  /** A column. Its values are text, numbers or booleans; null and NaN are blank. */
  record Figure<T>(String name, Function<T, @Nullable Object> value) {}

  private final List<String> columns = new ArrayList<>();
  private final List<Map<String, Object>> rows = new ArrayList<>();

  Sheet(String... first) {
    columns.addAll(List.of(first));
  }

  Sheet and(String... names) {
    columns.addAll(List.of(names));
    return this;
  }

  <T> Sheet and(String prefix, List<Figure<T>> figures) {
    figures.forEach(figure -> columns.add(prefix + figure.name));
    return this;
  }

  /** Each figure, and then each again for the base case. */
  <T> Sheet paired(List<Figure<T>> figures) {
    return and("", figures).and(BASE, figures);
  }

  Row add() {
    Row row = new Row();
    rows.add(row.cells);
    return row;
  }

  /** A row that is being filled. */
  static final class Row {
    private final Map<String, Object> cells = new HashMap<>();

    Row put(String column, @Nullable Object value) {
      if (value instanceof Double number) {
        if (Double.isFinite(number)) {
          cells.put(column, tidy(number));
        }
      } else if (value != null) {
        cells.put(column, value);
      }
      return this;
    }

    <T> Row put(String prefix, List<Figure<T>> figures, @Nullable T of) {
      if (of != null) {
        figures.forEach(figure -> put(prefix + figure.name, figure.value.apply(of)));
      }
      return this;
    }

    <T> Row paired(List<Figure<T>> figures, @Nullable T now, @Nullable T base) {
      return put("", figures, now).put(BASE, figures, base);
    }
  }

  /** Hides the error of a sum over many links, so that 690 stays 690. */
  static double tidy(double sum) {
    return Math.abs(sum) < 1e9 ? Math.rint(sum * 1e6) / 1e6 : sum;
  }

  /** The column of a day's routes that has their headways in a period: headway_0900-1500. */
  public static String headwayIn(String period) {
    return "headway_" + period.replace(":", "");
  }

  /** Each without its blank cells. */
  public List<Map<String, Object>> rows() {
    return Collections.unmodifiableList(rows);
  }

  /** NaN if the cell is blank. */
  public static double number(Map<String, Object> row, String column) {
    return row.get(column) instanceof Number number ? number.doubleValue() : Double.NaN;
  }

  public static String text(Map<String, Object> row, String column) {
    return row.getOrDefault(column, "").toString();
  }

  public String csv() {
    CsvWriter csv = new CsvWriter(columns);
    rows.forEach(row -> csv.row(cells(row).toArray()));
    return csv.text();
  }

  /** Sheets of the same columns, one below another, with their labels in a first column. */
  public static String csv(String title, List<Map.Entry<Object, Sheet>> sheets) {
    List<String> header = new ArrayList<>(List.of(title));
    sheets.stream().findFirst().ifPresent(first -> header.addAll(first.getValue().columns));
    CsvWriter csv = new CsvWriter(header);
    for (Map.Entry<Object, Sheet> entry : sheets) {
      Sheet sheet = entry.getValue();
      sheet.rows.forEach(
          row -> csv.row(Stream.concat(Stream.of(entry.getKey()), sheet.cells(row)).toArray()));
    }
    return csv.text();
  }

  private Stream<Object> cells(Map<String, Object> row) {
    return columns.stream().map(column -> row.getOrDefault(column, ""));
  }

  Rows forPage() {
    Rows table = new Rows(columns.toArray(String[]::new));
    rows.forEach(row -> table.add(columns.stream().map(row::get).toArray()));
    return table;
  }
}

package io.maas.reports.gtfs;

import io.maas.network.csv.CsvWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A file of a feed. An optional column is written only if a row has a value for it. */
final class Table {
  private final List<String> columns = new ArrayList<>();
  private final int required;
  private final List<List<String>> rows = new ArrayList<>();

  /** Each has names that are parted by spaces. */
  Table(String requiredColumns, String optionalColumns) {
    columns.addAll(List.of(requiredColumns.split(" ", -1)));
    required = columns.size();
    columns.addAll(List.of(optionalColumns.split(" ", -1)));
    columns.remove("");
  }

  /** A cell that is blank unless the source gave it. */
  static Object given(boolean present, int value) {
    return present ? value : "";
  }

  /** Text is the source's own, without the apostrophes that guard a spreadsheet. */
  void row(Object... values) {
    rows.add(
        Stream.of(values)
            .map(value -> value instanceof String text ? text : CsvWriter.cell(value))
            .toList());
  }

  String text() {
    List<Integer> kept =
        IntStream.range(0, columns.size())
            .filter(i -> i < required || rows.stream().anyMatch(row -> !row.get(i).isEmpty()))
            .boxed()
            .toList();
    CsvWriter csv = new CsvWriter(kept.stream().map(columns::get).toList());
    rows.forEach(row -> csv.cells(kept.stream().map(row::get).toList()));
    // Not every reader of feeds skips a byte-order mark.
    return csv.text().replaceFirst("^\uFEFF", "");
  }
}

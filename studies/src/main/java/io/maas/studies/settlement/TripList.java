package io.maas.studies.settlement;

import static io.maas.network.input.Problem.quote;
import static java.util.stream.Collectors.joining;

import com.google.protobuf.ByteString;
import io.maas.network.csv.Cells;
import io.maas.network.csv.Column;
import io.maas.network.csv.CsvRow;
import io.maas.network.csv.CsvTable;
import io.maas.network.input.Problem;
import io.maas.network.input.Problems;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** The table of sold trips. See docs/settlement.md. */
final class TripList {
  static final Column TRIP = text("trip", "trip_id");
  static final Column PAID = Column.optional("paid");
  static final Column QUOTE = text("quote", "quote_id");
  static final Column PASS = text("pass", "pass_id");
  static final Column SEGMENT = text("segment");
  static final Column TIME = text("time");
  static final Column CURRENCY = text("currency");
  static final End ORIGIN = End.of("origin");
  static final End DESTINATION = End.of("destination");

  /** A place in one column, or a point in two. */
  record End(Column place, Column longitude, Column latitude) {
    static End of(String name) {
      return new End(
          text(name),
          text(name + "_lon", name + "_longitude"),
          text(name + "_lat", name + "_latitude"));
    }

    boolean isIn(CsvTable table) {
      return table.has(place) || (table.has(longitude) && table.has(latitude));
    }

    /** Empty if it is blank. */
    String in(CsvRow row) {
      return row.has(place) || !(row.has(longitude) || row.has(latitude))
          ? cell(row, place)
          : row.text(longitude).replace(',', '.') + "," + row.text(latitude).replace(',', '.');
    }
  }

  private final CsvTable table;
  private final Problems problems = new Problems();

  /**
   * Finds the columns.
   *
   * @throws io.maas.network.input.BadInputException if it is no text, or lacks one
   */
  TripList(ByteString content) {
    List<Column> columns =
        new ArrayList<>(List.of(TRIP, PAID, QUOTE, PASS, SEGMENT, TIME, CURRENCY));
    for (End end : List.of(ORIGIN, DESTINATION)) {
      columns.addAll(List.of(end.place(), end.longitude(), end.latitude()));
    }
    table = CsvTable.open("", content, columns, problems);
    if (!table.has(QUOTE)
        && !(table.has(TRIP) && table.has(PAID) && ORIGIN.isIn(table) && DESTINATION.isIn(table))) {
      throw problems.fatal(
          Problem.of(
                  Problem.Kind.MISSING,
                  "The header reads " + quote(String.join(", ", table.header())) + ".",
                  "Give the columns trip, origin, destination and paid, or a column quote.")
              .onLine(table.headerLine()));
    }
  }

  private static Column text(String name, String... aliases) {
    return Column.optional(name, aliases).asText();
  }

  /** The text that a cell holds, also where unsettled.csv has guarded it. */
  static String cell(CsvRow row, Column column) {
    return row.has(column) ? Cells.unguard(row.text(column)) : "";
  }

  boolean hasQuotes() {
    return table.has(QUOTE);
  }

  List<String> header() {
    return table.header();
  }

  /** Every row in order, those that are too long included. */
  void forEach(Consumer<CsvRow> reader) {
    table.lenient(reader).forEach(reader);
  }

  List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    problems.warnings().forEach(warning -> warnings.add(warning.description()));
    List<String> unread =
        table.otherColumns().stream().filter(title -> !Unsettled.ADDED.contains(title)).toList();
    if (!unread.isEmpty()) {
      warnings.add(
          unread.stream()
              .limit(10)
              .map(Problem::quote)
              .collect(joining(", ", "These columns are not read: ", ".")));
    }
    return warnings;
  }
}

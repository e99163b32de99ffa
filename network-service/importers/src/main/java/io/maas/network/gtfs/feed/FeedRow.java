package io.maas.network.gtfs.feed;

import static io.maas.network.input.Problem.quote;
import static java.util.Objects.requireNonNull;

import io.maas.network.csv.Column;
import io.maas.network.csv.CsvRow;
import io.maas.network.gtfs.timetable.RowRef;
import io.maas.network.gtfs.timetable.ServiceTime;
import io.maas.network.importing.KnownIds;
import io.maas.network.importing.Tables;
import io.maas.network.input.Problem;
import io.maas.network.input.Problem.Kind;
import java.time.LocalDate;
import java.util.Map;
import java.util.OptionalInt;

/**
 * A row of a feed, read by GTFS's types. A cell that cannot be read ends the row with a {@link
 * BadCell}.
 */
record FeedRow(CsvRow cells, Map<String, Column> columns, RowRef ref) {
  /** The first cell of a row that cannot be read. */
  static final class BadCell extends RuntimeException {
    private static final long serialVersionUID = 1;
    private final transient Problem problem;

    private BadCell(Problem problem) {
      super(problem.complaint(), null, false, false);
      this.problem = problem;
    }

    Problem problem() {
      return problem;
    }
  }

  /** What {@link #integer} gives for a blank cell. */
  static final int NONE = -1;

  private static final String TIME_FIX =
      "Give a time such as 07:05:00, or 25:05:00 after midnight.";

  String text(String name) {
    return cells.text(column(name));
  }

  boolean hasColumn(String name) {
    return cells.hasColumn(column(name));
  }

  /** The id in the cell, or the known one that a spreadsheet has turned into it. */
  String reference(String name, KnownIds known) {
    return known.resolve(text(name), ref.file(), ref.line());
  }

  /** NaN if blank. */
  double number(String name) {
    return number(name, hint(name));
  }

  /** NaN if blank. */
  double degrees(String name) {
    return number(name, tryDegrees(name));
  }

  /** NaN if blank or bad. */
  double tryDegrees(String name) {
    return cells.tryNumber(column(name), each -> Math.abs(each) <= 180);
  }

  private double number(String name, double value) {
    if (Double.isNaN(value) && !Tables.isBlank(cells, column(name))) {
      throw refusal(
          name, "Give a number with a decimal point and no thousands separator, such as 12.5.");
    }
    return value;
  }

  /** NaN if blank or bad, which is no error: for a value that the import can do without. */
  double hint(String name) {
    // Most cells of a large feed are blank or one digit, and the general parser is slow.
    String text = text(name);
    if (text.length() == 1 && text.charAt(0) >= '0' && text.charAt(0) <= '9') {
      return text.charAt(0) - '0';
    }
    return text.isEmpty() ? Double.NaN : cells.tryNumber(column(name));
  }

  /** A whole number from {@code least} to {@code most}, which are not negative. It may be blank. */
  int integer(String name, int least, int most) {
    return Tables.isBlank(cells, column(name)) ? NONE : requiredInteger(name, least, most);
  }

  int requiredInteger(String name, int least, int most) {
    double value = cells.tryNumber(column(name), each -> each == Math.rint(each));
    if (value >= least && value <= most && value == (int) value) {
      return (int) value;
    }
    String range = most == Integer.MAX_VALUE ? least + " or more" : "from " + least + " to " + most;
    throw refusal(name, "Give a whole number, " + range + ".");
  }

  boolean flag(String name) {
    double number = hint(name);
    return number == 1 || (number != 0 && cells.flag(column(name), false));
  }

  /** In seconds. It may be blank. */
  OptionalInt time(String name) {
    return Tables.isBlank(cells, column(name))
        ? OptionalInt.empty()
        : OptionalInt.of(requiredTime(name));
  }

  int requiredTime(String name) {
    return ServiceTime.seconds(text(name)).orElseThrow(() -> refusal(name, TIME_FIX));
  }

  LocalDate date(String name) {
    // A spreadsheet takes 20240131 for a number, and may save it as 20240131.0.
    return ServiceTime.date(text(name))
        .or(() -> ServiceTime.date(Problem.number(hint(name))))
        .orElseThrow(() -> refusal(name, "Give a date with the year first, such as 20240131."));
  }

  BadCell refusal(String name, String fix) {
    String value = text(name).isEmpty() ? "blank" : quote(text(name));
    return new BadCell(
        new Problem(
            Kind.OUT_OF_RANGE,
            cells.title(column(name)),
            ref.line(),
            text(name),
            name + " is " + value + ".",
            fix));
  }

  private Column column(String name) {
    return requireNonNull(columns.get(name), name);
  }
}

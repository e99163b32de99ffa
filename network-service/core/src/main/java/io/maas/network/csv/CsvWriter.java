package io.maas.network.csv;

import java.math.BigDecimal;
import java.util.List;
import org.apache.commons.csv.CSVFormat;

/** Writes a table by RFC 4180. No text becomes a formula, and no number loses a digit. */
public final class CsvWriter {
  /** Outside this range a number is written with an exponent. */
  private static final double SMALLEST_PLAIN = 1e-9;

  private static final double LARGEST_PLAIN = 1e18;

  private final StringBuilder text = new StringBuilder();

  public CsvWriter(List<String> header) {
    cells(header);
  }

  /** Adds a row of numbers, booleans and text. Empty text is a blank cell. */
  public void row(Object... values) {
    cells(List.of(values).stream().map(value -> value.equals("") ? "" : cell(value)).toList());
  }

  /** Adds a row of cells that are blank or come from {@link #cell}. */
  public void cells(List<String> cells) {
    text.append(CSVFormat.RFC4180.format(cells.toArray())).append('\n');
  }

  /** A number, a boolean or text as its cell. */
  public static String cell(Object value) {
    if (value instanceof Double number) {
      double size = Math.abs(number);
      return size == 0 || (size >= SMALLEST_PLAIN && size < LARGEST_PLAIN)
          ? BigDecimal.valueOf(number).stripTrailingZeros().toPlainString()
          : number.toString();
    }
    return value instanceof Number ? value.toString() : Cells.guard(value.toString());
  }

  /** Text beyond ASCII gets a byte-order mark, without which Excel misreads UTF-8. */
  public String text() {
    return (text.chars().allMatch(c -> c <= Byte.MAX_VALUE) ? "" : "\uFEFF") + text;
  }
}

package io.maas.network.csv;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.io.IOException;
import java.io.UncheckedIOException;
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
    try {
      for (int column = 0; column < cells.size(); column++) {
        String cell = cells.get(column);
        if (Cells.isPlain(cell) || (cell.isEmpty() && column > 0)) {
          text.append(column == 0 ? "" : ",").append(cell);
        } else {
          CSVFormat.RFC4180.print(cell, text, column == 0);
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    text.append('\n');
  }

  /** A number, a boolean or text as its cell. */
  public static String cell(Object value) {
    if (value instanceof Double number) {
      return digits(number);
    }
    return value instanceof Number ? value.toString() : Cells.guard(value.toString());
  }

  private static String digits(double number) {
    String digits = NumberOutput.toString(number + 0.0, true);
    if (digits.indexOf('E') < 0) {
      return digits.endsWith(".0") ? digits.substring(0, digits.length() - 2) : digits;
    }
    double size = Math.abs(number);
    return size >= SMALLEST_PLAIN && size < LARGEST_PLAIN
        ? new BigDecimal(digits).stripTrailingZeros().toPlainString()
        : digits;
  }

  /** The text so far, which is then dropped: for a table too large to hold as one string. */
  public String drain() {
    String piece = text.toString();
    text.setLength(0);
    return piece;
  }

  /** Text beyond ASCII gets a byte-order mark, without which Excel misreads UTF-8. */
  public String text() {
    return (text.chars().allMatch(c -> c <= Byte.MAX_VALUE) ? "" : "\uFEFF") + text;
  }
}

package io.maas.network.csv;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.protobuf.ByteString;
import io.maas.network.input.BadInputException;
import io.maas.network.input.Problem;
import io.maas.network.input.Problem.Kind;
import io.maas.network.input.Problems;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.apache.commons.csv.CSVFormat;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;

/** Reads the sheets of an Excel workbook as CSV, with each row on the line of its number. */
public final class Workbook {
  private static final Pattern NAME = Pattern.compile("(?i)\\.xls[xm]$");

  /** Text, padding and colors within a number's format. */
  private static final Pattern LITERALS =
      Pattern.compile("\"[^\"]*\"|[\\\\_*].|\\[(?!(?:h+|m+|s+)\\])[^\\]]*\\]");

  /** Excel itself shows no more digits, and those beyond are the noise of its sums. */
  private static final MathContext DIGITS = new MathContext(15);

  private static final int MOST_EXPONENT = 308;
  private static final int SECONDS_A_DAY = 86_400;

  private final String name;
  private final long maxBytes;
  private final Problems problems;
  private long written;

  private Workbook(String name, long maxBytes, Problems problems) {
    this.name = name;
    this.maxBytes = maxBytes;
    this.problems = problems;
  }

  public static boolean isNamedSo(String fileName) {
    return NAME.matcher(fileName).find();
  }

  /**
   * The sheets that are neither hidden nor empty, by name.
   *
   * @throws BadInputException if it is damaged, or it or its sheets unpack to over {@code maxBytes}
   */
  public static Map<String, ByteString> sheets(
      String name, ByteString content, long maxBytes, Problems problems) {
    Workbook workbook = new Workbook(name, maxBytes, problems);
    try (ZipFile zip =
        ZipFile.builder()
            .setSeekableByteChannel(new SeekableInMemoryByteChannel(content.toByteArray()))
            .get()) {
      workbook.requireSize(zip);
      return workbook.read(content, zip);
    } catch (BadInputException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      // The library meets damage with unchecked exceptions too.
      throw workbook.refusal(
          Kind.UNREADABLE,
          "This workbook is damaged, or has a password.",
          "Save it again without one, or as CSV.");
    }
  }

  /** By unpacking it, since the sizes that it states may be false. */
  private void requireSize(ZipFile zip) throws IOException {
    long size = 0;
    byte[] discarded = new byte[8192];
    for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
      try (InputStream in = zip.getInputStream(entry)) {
        for (int read = in.read(discarded); read >= 0; read = in.read(discarded)) {
          size += read;
          requireWithinLimit(size);
        }
      }
    }
  }

  private Map<String, ByteString> read(ByteString content, ZipFile zip) throws IOException {
    Map<String, ByteString> tables = new LinkedHashMap<>();
    try (ReadableWorkbook book =
        new ReadableWorkbook(content.newInput(), new ReadingOptions(true, true))) {
      for (Sheet sheet : book.getSheets().toList()) {
        ByteString table =
            sheet.getVisibility() == SheetVisibility.VISIBLE
                ? table(sheet, new MergedCells(zip, sheet.getId()))
                : ByteString.EMPTY;
        if (!table.isEmpty()) {
          tables.put(sheet.getName(), table);
        }
      }
    }
    if (tables.isEmpty()) {
      throw refusal(
          Kind.MISSING,
          "The workbook has no visible sheet with anything on it.",
          "Check the file.");
    }
    return tables;
  }

  private ByteString table(Sheet sheet, MergedCells merged) throws IOException {
    ByteString.Output out = ByteString.newOutput();
    int line = 1;
    try (Stream<Row> rows = sheet.openStream()) {
      for (Iterator<Row> each = rows.iterator(); each.hasNext(); ) {
        Row row = each.next();
        List<String> cells = new ArrayList<>();
        for (Cell cell : row) {
          cells.add(cell == null ? "" : text(cell).replaceAll("\\R", " "));
        }
        merged.fill(row.getRowNum() - 1, cells);
        written += cells.stream().mapToLong(cell -> 1L + cell.length()).sum();
        requireWithinLimit(written);
        if (cells.stream().anyMatch(cell -> !cell.isEmpty())) {
          int skipped = Math.max(0, row.getRowNum() - line);
          written += skipped;
          requireWithinLimit(written);
          out.write(
              ("\n".repeat(skipped) + CSVFormat.RFC4180.format(cells.toArray()) + "\n")
                  .getBytes(UTF_8));
          line += skipped + 1;
        }
      }
    }
    return out.toByteString();
  }

  private static String text(Cell cell) {
    Object value = cell.getValue();
    if (value instanceof BigDecimal number && Math.abs(number.scale()) <= MOST_EXPONENT) {
      return number(cell, number);
    }
    // A formula that was never worked out must not pass for a blank.
    return value == null && cell.getFormula() != null
        ? "=" + cell.getFormula()
        : Objects.toString(value, Objects.toString(cell.getRawValue(), ""));
  }

  /** Dates, times and leading zeros are in a cell's format, not in its value. */
  private static String number(Cell cell, BigDecimal number) {
    String format =
        LITERALS
            .matcher(Objects.toString(cell.getDataFormatString(), "").toLowerCase(Locale.ROOT))
            .replaceAll("");
    // Only numbers have places for digits, whatever letters stand around them.
    boolean digits = format.contains("#") || format.contains("?") || format.matches("[^:]*0.*");
    if (!digits && (format.contains("y") || (format.contains("d") && format.contains("m")))) {
      return cell.asDate().toLocalTime().equals(LocalTime.MIDNIGHT)
          ? cell.asDate().toLocalDate().toString()
          : cell.asDate().toString();
    }
    if (!digits && format.contains(":")) {
      long seconds = Math.round(number.doubleValue() * SECONDS_A_DAY);
      return String.format(
          Locale.ROOT, "%02d:%02d:%02d", seconds / 3600, seconds / 60 % 60, seconds % 60);
    }
    String text = number.round(DIGITS).stripTrailingZeros().toPlainString();
    return format.matches("0+") && text.matches("\\d+")
        ? "0".repeat(Math.max(0, format.length() - text.length())) + text
        : text;
  }

  private void requireWithinLimit(long bytes) {
    if (bytes > maxBytes) {
      throw refusal(
          Kind.OVER_LIMIT,
          "Unpacked, this workbook passes the limit on the size of inputs.",
          "Leave out what the study does not need.");
    }
  }

  private BadInputException refusal(Kind kind, String complaint, String fix) {
    return problems.fatal(Problem.of(kind, complaint, fix).inFile(name));
  }
}

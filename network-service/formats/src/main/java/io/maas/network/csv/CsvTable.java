package io.maas.network.csv;

import static io.maas.network.input.Problem.quote;
import static java.util.stream.Collectors.joining;

import com.google.protobuf.ByteString;
import io.maas.network.input.BadInputException;
import io.maas.network.input.Problem;
import io.maas.network.input.Problem.Kind;
import io.maas.network.input.Problems;
import io.maas.network.input.Spelling;
import io.maas.network.input.TextDecoder;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.CharBuffer;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A CSV file in any encoding, with any usual delimiter and anything above its header. Its rows are
 * parsed as they are asked for, so it takes no memory beyond its bytes.
 */
public final class CsvTable implements Iterable<CsvRow> {
  private final String name;
  private final Supplier<Reader> text;
  private final Header header;
  private final Problems problems;
  private final Map<Column, Integer> indexes = new HashMap<>();
  private final BitSet guessed = new BitSet();
  private @Nullable Consumer<CsvRow> onLongRow;
  private @Nullable DecimalMarks decimalMarks;

  private CsvTable(String name, Supplier<Reader> text, Header header, Problems problems) {
    this.name = name;
    this.text = text;
    this.header = header;
    this.problems = problems;
  }

  /**
   * Finds the header. Problems of the rows go to {@code problems} as those are read.
   *
   * @throws BadInputException if the file is not text, or a column is missing or repeated
   */
  public static CsvTable open(
      String name, ByteString content, List<Column> columns, Problems problems) {
    return open(name, content, columns, opening -> Header.naming(columns, opening), problems);
  }

  private static CsvTable open(
      String name,
      ByteString content,
      List<Column> columns,
      Function<String, Optional<Header>> find,
      Problems problems) {
    Supplier<Reader> text = problems.inFile(name, own -> TextDecoder.readers(content, own));
    String opening = opening(text.get(), content.size());
    Header header =
        find.apply(opening)
            .or(() -> Header.widest(opening))
            .orElseThrow(() -> noHeader(name, problems));
    CsvTable table = new CsvTable(name, text, header, problems);
    table.locate(columns);
    return table;
  }

  /** Opens a table whose header is data too, such as the zones of a square matrix. */
  public static CsvTable openMatrix(String name, ByteString content, Problems problems) {
    return open(name, content, List.of(), problems);
  }

  /** The same, with the header found by its labels, whatever stands above it. */
  public static CsvTable openMatrix(
      String name, ByteString content, Predicate<String> isLabel, Problems problems) {
    return open(name, content, List.of(), opening -> Header.labelling(isLabel, opening), problems);
  }

  /** Whether the file has a header with all required columns, or with any if none is required. */
  public static boolean hasColumns(ByteString content, List<Column> columns) {
    return Header.naming(columns, TextDecoder.opening(content, Header.OPENING_CHARS))
        .map(Header::keys)
        .filter(keys -> columns.stream().allMatch(c -> !c.isRequired() || c.indexIn(keys) >= 0))
        .isPresent();
  }

  /** The header that {@link #openMatrix} would find; empty if there is none. */
  public static List<String> peekHeader(ByteString content) {
    return peekHeader(content, cell -> false);
  }

  /** The same for a matrix with these labels. */
  public static List<String> peekHeader(ByteString content, Predicate<String> isLabel) {
    String opening = TextDecoder.opening(content, Header.OPENING_CHARS);
    return Header.labelling(isLabel, opening)
        .or(() -> Header.widest(opening))
        .map(Header::cells)
        .orElse(List.of());
  }

  /**
   * Takes text after a closing quote, and hands over rows that are longer than the header. Both are
   * otherwise errors.
   */
  public CsvTable lenient(Consumer<CsvRow> onLongRow) {
    this.onLongRow = onLongRow;
    return this;
  }

  public String name() {
    return name;
  }

  public List<String> header() {
    return header.cells();
  }

  public char delimiter() {
    return header.delimiter();
  }

  public int headerLine() {
    return header.line();
  }

  public boolean has(Column column) {
    return indexOf(column) >= 0;
  }

  /** The names in the header that were not looked for. */
  public List<String> otherColumns() {
    return IntStream.range(0, header.width())
        .filter(index -> !indexes.containsValue(index))
        .mapToObj(header.cells()::get)
        .filter(title -> !title.isEmpty())
        .toList();
  }

  /** The rows below the header, without empty ones. A broken quote throws a BadInputException. */
  @Override
  public Iterator<CsvRow> iterator() {
    return rows(onLongRow == null ? this::refuseLongRow : onLongRow);
  }

  /** Negative if the table lacks it. */
  public int indexOf(Column column) {
    Integer index = indexes.get(column);
    return index == null ? column.indexIn(header.keys()) : index;
  }

  String title(int index) {
    boolean named = index < header.width() && !header.cells().get(index).isEmpty();
    return named ? header.cells().get(index) : "column " + (index + 1);
  }

  void note(Problem problem) {
    problems.add(problem.inFile(name));
  }

  BadInputException fatal(Problem problem) {
    return problems.fatal(problem.inFile(name));
  }

  boolean isFirstGuess(int index) {
    boolean first = !guessed.get(index);
    guessed.set(index);
    return first;
  }

  DecimalMarks decimalMarks() {
    if (decimalMarks == null) {
      BitSet numeric = new BitSet();
      indexes.keySet().stream()
          .filter(c -> has(c) && !c.isText())
          .forEach(c -> numeric.set(indexOf(c)));
      decimalMarks =
          new DecimalMarks(
              header.delimiter(),
              rows(row -> {}),
              index -> indexes.isEmpty() || numeric.get(index));
    }
    return decimalMarks;
  }

  private Iterator<CsvRow> rows(Consumer<CsvRow> longRows) {
    try {
      return new Rows(this, header, text.get(), onLongRow != null, longRows);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void refuseLongRow(CsvRow row) {
    String complaint = "The row has " + row.size() + " cells, and the header " + header.width();
    String fix = "Put quotes around a cell that holds " + quote("" + header.delimiter());
    note(Problem.of(Kind.BROKEN_SYNTAX, complaint + ".", fix + ".").onLine(row.line()));
  }

  private void locate(List<Column> columns) {
    List<String> keys = header.keys();
    columns.forEach(column -> indexes.put(column, column.indexIn(keys)));
    for (Column column : columns) {
      int index = indexOf(column);
      if (index >= 0 && keys.lastIndexOf(keys.get(index)) != index) {
        String complaint = "The header has " + quote(title(index)) + " twice.";
        throw fatal(Problem.of(Kind.REPEATED, complaint, "Keep one.").onLine(header.line()));
      }
    }
    List<String> missing =
        columns.stream().filter(c -> c.isRequired() && !has(c)).map(Column::name).toList();
    if (!missing.isEmpty()) {
      String names = missing.stream().map(Problem::quote).collect(joining(" or "));
      Optional<String> near = Spelling.nearest(missing.get(0), otherColumns());
      String fix =
          near.map(title -> "Is " + quote(title) + " misspelled?")
              .orElse("It reads " + quote(String.join(", ", header())) + ". Add what it lacks.");
      throw fatal(
          Problem.of(Kind.MISSING, "The header has no column " + names + ".", fix)
              .onLine(header.line()));
    }
  }

  private static String opening(Reader text, int bytes) {
    CharBuffer opening = CharBuffer.allocate(Math.min(bytes, Header.OPENING_CHARS));
    try {
      while (text.read(opening) > 0) {
        // A reader may give less than it has.
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return opening.flip().toString();
  }

  private static BadInputException noHeader(String name, Problems problems) {
    return problems.fatal(
        Problem.of(
                Kind.MISSING, "The file has no header.", "Start it with the names of its columns.")
            .inFile(name));
  }
}

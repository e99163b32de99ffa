package io.maas.network.csv;

import static java.util.Comparator.comparingInt;

import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;

/**
 * The row that names the columns. It is found by trying each of the first lines with each
 * delimiter, so that whatever stands above it does no harm.
 *
 * @param offset in characters from the start of the text
 */
record Header(char delimiter, int offset, int line, List<String> cells) {
  /** How much of a file is searched. A matrix of ten thousand zones has a header this long. */
  static final int OPENING_CHARS = 128 << 10;

  private static final int MOST_LINES = 40;
  private static final List<Character> DELIMITERS = List.of(',', ';', '\t', '|');
  private static final Pattern LINE = Pattern.compile("([^\r\n]*+)(?:\r\n|\r|\n|\\z)");

  /** Excel's way to state the delimiter. */
  private static final Pattern STATED = Pattern.compile("(?i)\"?sep=([^\"\r\n])\"?[,;\t]*+[\r\n]");

  static CSVFormat format(char delimiter, boolean lenient) {
    return CSVFormat.RFC4180
        .builder()
        .setDelimiter(delimiter)
        .setIgnoreSurroundingSpaces(true)
        .setTrailingData(lenient)
        .get();
  }

  /** The first row that has the most of these columns, if any has one. */
  static Optional<Header> naming(List<Column> columns, String opening) {
    if (columns.isEmpty()) {
      return Optional.empty();
    }
    Header best = null;
    long most = 0;
    for (char delimiter : delimiters(opening)) {
      for (Iterator<Header> rows = rows(opening, delimiter).iterator(); rows.hasNext(); ) {
        Header row = rows.next();
        List<String> keys = row.keys();
        long found = columns.stream().filter(column -> column.indexIn(keys) >= 0).count();
        boolean wider = best != null && row.line == best.line && row.width() > best.width();
        if (found > most || (found == most && wider)) {
          most = found;
          best = row;
        }
        if (found == columns.size() && found > 1) {
          return Optional.of(row);
        }
      }
    }
    return Optional.ofNullable(best);
  }

  /** The first row that is as wide as the table, or lacks only the corner of a matrix. */
  static Optional<Header> widest(String opening) {
    List<Header> rows = List.of();
    for (char delimiter : delimiters(opening)) {
      List<Header> split = rows(opening, delimiter).toList();
      // A tie goes against the comma, which may be a decimal one, unless fewer rows then agree.
      boolean tie = usualWidth(split) == usualWidth(rows);
      if (usualWidth(split) >= Math.max(usualWidth(rows), rows.isEmpty() ? 0 : 2)
          && !(tie && ofUsualWidth(split) < ofUsualWidth(rows))) {
        rows = split;
      }
    }
    int width = usualWidth(rows);
    for (int i = 0; i < rows.size(); i++) {
      Header row = rows.get(i);
      if (row.width() >= width) {
        return Optional.of(row);
      }
      if (i + 1 < rows.size() && row.labels(rows.get(i + 1), width)) {
        List<String> cells = new ArrayList<>(row.cells);
        cells.add(0, "");
        return Optional.of(new Header(row.delimiter, row.offset, row.line, List.copyOf(cells)));
      }
    }
    return Optional.empty();
  }

  /**
   * The first row that is mostly labels after its corner, and has labels down a column before them.
   * It is as wide as the rows below it, which may have a margin without a title.
   */
  static Optional<Header> labelling(Predicate<String> isLabel, String opening) {
    for (char delimiter : delimiters(opening)) {
      List<Header> rows = rows(opening, delimiter).toList();
      for (int i = 0; i < rows.size(); i++) {
        Header row = rows.get(i);
        List<Header> below = rows.subList(i + 1, rows.size());
        if (row.headsMatrix(isLabel, below)) {
          List<String> cells = new ArrayList<>(row.cells);
          cells.addAll(Collections.nCopies(Math.max(0, usualWidth(below) - row.width()), ""));
          return Optional.of(new Header(delimiter, row.offset, row.line, List.copyOf(cells)));
        }
      }
    }
    return Optional.empty();
  }

  private boolean headsMatrix(Predicate<String> isLabel, List<Header> below) {
    int corner = (int) cells.stream().takeWhile(isLabel.negate()).count();
    List<String> titles = cells.stream().skip(corner).filter(cell -> !cell.isEmpty()).toList();
    long labels = titles.stream().distinct().filter(isLabel).count();
    return labels > 1
        && 2 * labels >= titles.size()
        && IntStream.range(0, corner)
            .anyMatch(
                column -> {
                  long down =
                      below.stream()
                          .filter(row -> column < row.width())
                          .map(row -> row.cells.get(column))
                          .distinct()
                          .filter(isLabel)
                          .count();
                  return down > 0 && 2 * down >= Math.min(labels, below.size());
                });
  }

  private static long ofUsualWidth(List<Header> rows) {
    int usual = usualWidth(rows);
    return rows.stream().filter(row -> row.width() >= usual).count();
  }

  List<String> keys() {
    return cells.stream().map(Column::key).toList();
  }

  int width() {
    return cells.size();
  }

  /** Whether this is a matrix's header without its corner, as R writes it. */
  private boolean labels(Header next, int width) {
    return width() == width - 1 && width() > 1 && cells.contains(next.cells.get(0));
  }

  private static int usualWidth(List<Header> rows) {
    List<Header> sorted = rows.stream().sorted(comparingInt(Header::width)).toList();
    return sorted.isEmpty() ? 0 : sorted.get(sorted.size() * 3 / 4).width();
  }

  private static List<Character> delimiters(String opening) {
    Matcher stated = STATED.matcher(opening);
    if (stated.lookingAt()) {
      return List.of(stated.group(1).charAt(0));
    }
    return DELIMITERS.stream().filter(c -> c == ',' || opening.indexOf(c) >= 0).toList();
  }

  /** Each is parsed only when it is asked for. */
  private static Stream<Header> rows(String opening, char delimiter) {
    List<Header> starts = new ArrayList<>();
    Matcher lines = LINE.matcher(opening);
    for (int line = 1; starts.size() < MOST_LINES && lines.find(); line++) {
      boolean stated = line == 1 && STATED.matcher(opening).lookingAt();
      if (!stated && lines.group(1).chars().anyMatch(Character::isLetterOrDigit)) {
        starts.add(new Header(delimiter, lines.start(), line, List.of()));
      }
    }
    return starts.stream()
        .map(
            at ->
                new Header(delimiter, at.offset, at.line, firstRow(opening, at.offset, delimiter)))
        .filter(row -> row.width() > 0);
  }

  /** Without blank cells at its end. Empty if its quotes are broken. */
  private static List<String> firstRow(String text, int offset, char delimiter) {
    StringReader reader = new StringReader(text);
    try (CSVParser parser = format(delimiter, false).parse(reader)) {
      reader.skip(offset);
      List<String> cells = parser.iterator().next().stream().map(Cells::strip).toList();
      int width = cells.size();
      while (width > 0 && cells.get(width - 1).isEmpty()) {
        width--;
      }
      return cells.subList(0, width);
    } catch (IOException | UncheckedIOException e) {
      return List.of();
    }
  }
}

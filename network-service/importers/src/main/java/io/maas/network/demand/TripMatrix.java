package io.maas.network.demand;

import static io.maas.network.input.Problem.quote;

import com.google.protobuf.ByteString;
import io.maas.network.Aliases;
import io.maas.network.Limits;
import io.maas.network.csv.Column;
import io.maas.network.csv.CsvRow;
import io.maas.network.csv.CsvTable;
import io.maas.network.demand.TripRows.Row;
import io.maas.network.importing.Draft;
import io.maas.network.importing.InputFile;
import io.maas.network.importing.Issues;
import io.maas.network.importing.KnownIds;
import io.maas.network.importing.Tables;
import io.maas.network.importing.Words;
import io.maas.network.input.BadInputException;
import io.maas.network.input.NameIndex;
import io.maas.network.input.Problem.Kind;
import io.maas.network.input.TextDecoder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Reads a matrix with an origin before each row and a destination above each column. It may have
 * titles above it, names beside its ids, margins, and notes below it.
 */
final class TripMatrix {
  private static final String FIX =
      "Give a matrix the ids of its rows and columns, and a list the header origin,destination,trips.";
  private static final Pattern NUMERIC =
      Pattern.compile("[-+]?[.,]?\\d[\\d.,'\\h]*+(?:[eE][-+]?\\d++)?");

  private final CsvTable table;
  private final Predicate<String> isPlace;
  private final Issues issues;
  private final List<String> header;

  private TripMatrix(CsvTable table, Predicate<String> isPlace, Issues issues) {
    this.table = table;
    this.isPlace = isPlace;
    this.issues = issues;
    header = table.header().stream().map(title -> unmangled(Tables.id(title), isPlace)).toList();
  }

  /** R puts an X before a title that starts with a digit. */
  private static String unmangled(String title, Predicate<String> isPlace) {
    return title.matches("X\\d.*") && !isPlace.test(title) && isPlace.test(title.substring(1))
        ? title.substring(1)
        : title;
  }

  /** With tabs between columns that only spaces align. */
  private static ByteString delimited(InputFile file) {
    String opening = file.opening();
    return opening.contains("  ") && opening.chars().noneMatch(c -> ",;|\t".indexOf(c) >= 0)
        ? ByteString.copyFromUtf8(
            TextDecoder.opening(file.content(), file.content().size())
                .replaceAll("(?m)^ +| +$", "")
                .replaceAll(" +", "\t"))
        : file.content();
  }

  /** Whether a cell names a zone, a node or a stop, in any way. */
  static Predicate<String> places(Draft draft, Issues issues) {
    KnownIds zones = new KnownIds(draft.zones().keySet(), issues);
    KnownIds nodes = new KnownIds(draft.nodeIds(), issues);
    List<NameIndex> names = new ArrayList<>();
    Map<String, Boolean> answers = new HashMap<>();
    return cell ->
        answers.computeIfAbsent(
            Tables.id(cell),
            id -> {
              if (id.isEmpty() || zones.match(id).isPresent() || nodes.match(id).isPresent()) {
                return !id.isEmpty();
              }
              if (names.isEmpty()) {
                names.addAll(List.of(TripPlaces.zoneNames(draft), Aliases.ofStops(draft.stops())));
              }
              return names.stream().anyMatch(index -> !index.meanings(id).isEmpty());
            });
  }

  /** Half of its columns or more are headed by places. */
  static boolean recognizes(InputFile file, Predicate<String> isPlace) {
    List<String> header = CsvTable.peekHeader(delimited(file), isPlace);
    List<String> labels =
        header.stream()
            .skip(1)
            .filter(label -> !label.isEmpty())
            .map(label -> unmangled(label, isPlace))
            .toList();
    return labels.size() > 1
        && !isDatedRow(header, isPlace)
        && 2 * labels.stream().filter(isPlace).count() >= labels.size();
  }

  /** The first row of a list without a header, such as: 2024-01-31,7,A,B,12. */
  private static boolean isDatedRow(List<String> header, Predicate<String> isPlace) {
    return RowDay.looksLikeDate(header.get(0)) && header.size() < 6 && !isPlace.test(header.get(1));
  }

  static TripRows read(InputFile file, Predicate<String> isPlace, Issues issues) {
    CsvTable table = CsvTable.openMatrix(file.name(), delimited(file), isPlace, issues.problems());
    return new TripMatrix(table, isPlace, issues).read(file.opening());
  }

  private TripRows read(String opening) {
    int firstPlace =
        IntStream.range(1, header.size())
            .filter(i -> isPlace.test(header.get(i)))
            .findFirst()
            .orElse(1);
    List<List<String>> leading = leadingColumns(firstPlace);
    int originColumn = 0;
    for (int i = 1; i < leading.size(); i++) {
      originColumn =
          placesIn(leading.get(i)) > placesIn(leading.get(originColumn)) ? i : originColumn;
    }
    Set<String> destinations = new HashSet<>();
    List<Integer> columns = new ArrayList<>();
    int lastPlace =
        IntStream.range(0, header.size()).filter(i -> isPlace.test(header.get(i))).max().orElse(0);
    for (int i = originColumn + 1; i < header.size(); i++) {
      if (i - 1 > lastPlace && Tables.isTotal(header.get(i - 1))) {
        // What follows the sum is worked out from it, as a share is.
        Tables.reportUnused(
            table.name(), table.headerLine(), header.subList(i, header.size()), issues);
        break;
      }
      boolean describes =
          i < leading.size()
              && (header.get(i).isEmpty()
                  || leading.get(i).stream().noneMatch(TripMatrix::isNumeric)
                  || placesIn(leading.get(i)) == placesIn(leading.get(originColumn)));
      if (!describes && label(header.get(i), destinations, table.headerLine())) {
        columns.add(i);
      }
    }
    Set<String> origins = new HashSet<>();
    List<Row> rows = new ArrayList<>();
    Optional<String> transposing = MatrixAxes.wordsForRowsOfDestinations(table, opening);
    boolean transposed = transposing.isPresent();
    for (CsvRow row : table) {
      // A data frame names its columns in the corner, and its rows below it.
      transposed &= !Column.key(row.text(0)).matches("origins?|from");
      String origin = Tables.id(row.text(originColumn));
      if (!isPlace.test(origin) && isText(row, columns, origins.isEmpty() && !isNumeric(origin))) {
        issues.dropped("NOTES", table.name(), row.line(), "This row has words, and no trips.");
      } else if (label(origin, origins, row.line())) {
        for (int i : columns) {
          if (!header.get(i).isEmpty() || isNumeric(row.text(i))) {
            rows.add(new Row(origin, header.get(i), trips(row, i), row.line()));
          }
        }
      }
    }
    // Without labels, a first row of numbers would pass for the header.
    if (!Double.isNaN(Words.toNumber(header.get(0))) && !origins.equals(destinations)) {
      String complaint = "The rows and the columns of this matrix have different ids.";
      issues.error(Kind.CONFLICT, table.name(), table.headerLine(), complaint, FIX);
    }
    requireLabels(rows);
    if (transposed) {
      rows.replaceAll(
          row ->
              new Row(
                  /* origin= */ row.destination(),
                  /* destination= */ row.origin(),
                  row.trips(),
                  row.line()));
      String text =
          "The file says %s, so the rows are read as destinations. If they are origins, delete that.";
      issues.warning(
          "ROWS_ARE_DESTINATIONS",
          table.name(),
          table.headerLine(),
          text.formatted(quote(transposing.orElseThrow())));
    }
    return new TripRows(table.name(), TripRows.Ids.ZONES_OR_NODES, rows);
  }

  /** The cells of the columns before the first place's, if there are several to choose from. */
  private List<List<String>> leadingColumns(int count) {
    List<List<String>> columns = new ArrayList<>();
    if (count > 1) {
      IntStream.range(0, count).forEach(i -> columns.add(new ArrayList<>()));
      table.forEach(row -> IntStream.range(0, count).forEach(i -> columns.get(i).add(row.text(i))));
    }
    return columns;
  }

  private long placesIn(List<String> cells) {
    return cells.stream().distinct().filter(isPlace).count();
  }

  private static boolean isNumeric(String cell) {
    return NUMERIC.matcher(cell).matches();
  }

  /** Whether it has no number, or is a second header that gives each column's place again. */
  private boolean isText(CsvRow row, List<Integer> columns, boolean isFirst) {
    List<String> cells =
        columns.stream().filter(i -> isPlace.test(header.get(i))).map(row::text).toList();
    return cells.stream().noneMatch(TripMatrix::isNumeric)
        || (isFirst && placesIn(cells) == cells.size());
  }

  /** Whether it is no sum by its name. */
  private boolean label(String id, Set<String> seen, int line) {
    if (Tables.isTotal(id)) {
      issues.dropped(
          "TOTALS", table.name(), line, quote(id) + " is taken for a sum of the others.");
      return false;
    }
    if (!id.isEmpty() && !seen.add(id) && (isPlace.test(id) || !Tables.isSubtotal(id))) {
      throw issues.fatal(
          Kind.CONFLICT,
          table.name(),
          line,
          quote(id) + " heads two rows or two columns.",
          "Keep one matrix to a file, or give a list with the header origin,destination,trips and a column for the day or hour.");
    }
    return true;
  }

  /** Only a margin may lack its label. */
  private void requireLabels(List<Row> rows) {
    List<Row> unlabelled =
        rows.stream()
            .filter(
                row -> row.trips() > 0 && (row.origin().isEmpty() || row.destination().isEmpty()))
            .toList();
    Margins margins = new Margins(unlabelled.isEmpty() ? List.of() : rows, isPlace);
    for (Row row : unlabelled) {
      if (!margins.holds(row)) {
        int line = row.origin().isEmpty() ? row.line() : table.headerLine();
        throw refusal(line, "A row or column has no id.");
      }
    }
  }

  private BadInputException refusal(int line, String complaint) {
    return issues.fatal(Kind.CONFLICT, table.name(), line, complaint, FIX);
  }

  private double trips(CsvRow row, int column) {
    double trips = Tables.isBlank(row.text(column)) ? 0 : row.number(column, 0);
    if (trips < 0 || trips > Limits.AMOUNT) {
      String complaint =
          "The trips to %s are %s."
              .formatted(quote(table.header().get(column)), quote(row.text(column)));
      issues.error(
          Kind.OUT_OF_RANGE, table.name(), row.line(), complaint, "Give a number from 0 to 1e15.");
    }
    return trips;
  }
}

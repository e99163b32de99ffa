package io.maas.network.tables;

import static io.maas.network.input.Problem.quote;
import static java.util.Comparator.comparingInt;
import static java.util.Comparator.naturalOrder;
import static java.util.stream.Collectors.groupingBy;

import com.google.protobuf.ByteString;
import io.maas.network.Limits;
import io.maas.network.csv.Column;
import io.maas.network.csv.CsvTable;
import io.maas.network.csv.Workbook;
import io.maas.network.importing.InputFile;
import io.maas.network.input.BadInputException;
import io.maas.network.input.Problem;
import io.maas.network.input.Problem.Kind;
import io.maas.network.input.Problems;
import io.maas.network.input.Spelling;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** The tables of one folder, found by name whatever its case, spaces or punctuation. */
final class Sheets {
  static final String CSV = ".csv";

  /** Puts 9 before 10. */
  static final Comparator<String> ID_ORDER =
      comparingInt(String::length).thenComparing(naturalOrder());

  private static final Pattern EXTENSION = Pattern.compile("(?i)(\\.(csv|tsv|txt|xls[xm]))+$");

  private final List<InputFile> files;
  private final Map<String, List<InputFile>> byKey;
  private final Problems problems;
  private final List<InputFile> opened = new ArrayList<>();

  Sheets(List<InputFile> files, Problems problems) {
    this.files = files;
    byKey = files.stream().collect(groupingBy(file -> key(file.baseName())));
    this.problems = problems;
  }

  /** The key of the table that a file of this name holds; empty if it is no table. */
  static String key(String fileName) {
    return EXTENSION.matcher(fileName).find()
        ? Column.key(EXTENSION.matcher(fileName).replaceAll(""))
        : "";
  }

  Problems problems() {
    return problems;
  }

  List<InputFile> opened() {
    return List.copyOf(opened);
  }

  /** A workbook gives way to the text that was saved from it. */
  List<InputFile> named(String name) {
    List<InputFile> all = byKey.getOrDefault(Column.key(name), List.of());
    List<InputFile> text = all.stream().filter(file -> !Workbook.isNamedSo(file.name())).toList();
    return text.isEmpty() ? all : text;
  }

  String folder() {
    return files.isEmpty() ? "" : files.get(0).folder();
  }

  /** Opens a table, if it is there, and reports the columns that will not be read. */
  Optional<CsvTable> open(String name, List<Column> columns) {
    List<InputFile> found = named(name);
    if (found.size() > 1) {
      String complaint = "This is the same table as " + found.get(0).name() + ".";
      throw problems.fatal(
          Problem.of(Kind.REPEATED, complaint, "Keep one.").inFile(found.get(1).name()));
    }
    opened.addAll(found);
    Optional<CsvTable> table =
        found.stream()
            .findFirst()
            .map(file -> CsvTable.open(file.name(), content(file), columns, problems));
    table.ifPresent(open -> reportOtherColumns(open, columns));
    return table;
  }

  /** An import has turned its workbooks into text already. */
  private ByteString content(InputFile file) {
    if (!Workbook.isNamedSo(file.name())
        || !file.content().startsWith(ByteString.copyFrom(new byte[] {'P', 'K', 3, 4}))) {
      return file.content();
    }
    Map<String, ByteString> sheets =
        Workbook.sheets(file.name(), file.content(), Limits.FILE_BYTES, problems);
    if (sheets.size() > 1) {
      String complaint =
          "This workbook stands for one table, but has " + sheets.size() + " sheets.";
      throw problems.fatal(
          Problem.of(Kind.CONFLICT, complaint, "Hide or remove the others.").inFile(file.name()));
    }
    return sheets.values().iterator().next();
  }

  BadInputException missing(String name, String fix) {
    String file = (folder().isEmpty() ? "" : folder() + "/") + name + CSV;
    return problems.fatal(Problem.of(Kind.MISSING, "This table is missing.", fix).inFile(file));
  }

  /** A misspelled "capacity" must not pass for a link that is never full. */
  private void reportOtherColumns(CsvTable table, List<Column> columns) {
    List<String> absent = columns.stream().filter(c -> !table.has(c)).map(Column::name).toList();
    for (String title : table.otherColumns()) {
      String bare = title.replaceAll("\\s*[(\\[].*", "");
      Optional<String> meant = Spelling.nearest(bare, absent);
      Problem problem =
          meant.isPresent()
              ? Problem.of(
                  Kind.UNKNOWN_FIELD,
                  "There is no column " + quote(title) + ".",
                  "Did you mean " + quote(meant.get()) + "?")
              : Problem.of(
                  Kind.NO_EFFECT,
                  "The column " + quote(title) + " is not read.",
                  "Check its name if it should be.");
      problems.add(problem.inFile(table.name()).onLine(table.headerLine()));
    }
  }
}

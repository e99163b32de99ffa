package io.maas.cli;

import static io.maas.cli.Run.maas;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.ByteString;
import io.maas.Maas;
import io.maas.network.csv.CsvRow;
import io.maas.network.csv.CsvTable;
import io.maas.network.input.Problems;
import io.maas.network.json.JsonReader;
import io.maas.v1.ImportIssue;
import io.maas.v1.ImportReport;
import io.maas.v1.Scenario;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import java.util.zip.ZipFile;

/**
 * Runs the command line on a folder of {@code src/test/resources/misreads}. Each is the smallest,
 * made-up form of an input that is easy to read wrongly.
 */
final class Misread {
  private static final Path FOLDERS =
      Path.of(System.getProperty("maas.root"), "cli/src/test/resources/misreads");
  private static final Set<String> NOT_IMPORTED = Set.of("counts.csv", "e.json");

  private final Path folder;
  private final Path work;

  /** Writes below {@code temp}. */
  Misread(String name, Path temp) {
    this.folder = FOLDERS.resolve(name);
    this.work = temp.resolve(name);
  }

  Path file(String name) {
    return folder.resolve(name);
  }

  /** What an import or a calibration writes. */
  Path town() {
    return work.resolve("town");
  }

  /** What a solve writes. */
  Path plan() {
    return work.resolve("plan");
  }

  /** The import, which may be refused. */
  Run tryImport(Object... options) {
    return withInputs("import", List.of(options));
  }

  Misread imported(Object... options) {
    succeed(tryImport(options));
    return this;
  }

  /** Fits to {@code counts.csv}, in place of an import. */
  Run calibrate(Object... options) {
    List<Object> words = new ArrayList<>(List.of(options));
    words.addAll(List.of("--window=07:00-09:00", "--set=fare=2", "--set=demand_is=riders"));
    words.addAll(List.of("--boardings", file("counts.csv")));
    return withInputs("calibrate", words);
  }

  /** Solves what was imported. */
  Run solve(Object... options) {
    return maas(
        Stream.concat(
                Stream.of("solve", town(), "--threads=1", "--out", plan()), Stream.of(options))
            .toArray());
  }

  /** Imports, and solves today's network. */
  Misread today() {
    succeed(imported().solve("--today"));
    return this;
  }

  /** Imports, solves today's network, and writes it as a feed. */
  Misread feed() {
    succeed(maas("gtfs", today().town(), plan(), "--today", "--out", work.resolve("feed.zip")));
    return this;
  }

  Scenario scenario() {
    return Maas.read(town()).scenario();
  }

  ImportReport report() {
    ImportReport.Builder report = ImportReport.newBuilder();
    Problems problems = new Problems();
    String text = bytes(town().resolve("import-report.json")).toString(UTF_8);
    JsonReader.read(text, report, Integer.MAX_VALUE, problems);
    problems.throwIfErrors();
    return report.build();
  }

  List<String> reasons() {
    return report().getIssuesList().stream().map(ImportIssue::getReason).toList();
  }

  /** The rows of a table that the solve wrote, such as {@code routes.csv}, by column. */
  List<Map<String, String>> table(String name) {
    return rows(name, bytes(plan().resolve(name)));
  }

  double sum(String table, String column) {
    return table(table).stream()
        .map(row -> row.get(column))
        .filter(cell -> !cell.isEmpty())
        .mapToDouble(Double::parseDouble)
        .sum();
  }

  /** The rows of a file of the written feed, such as {@code stop_times.txt}, by column. */
  List<Map<String, String>> feedTable(String name) {
    try (ZipFile zip = new ZipFile(work.resolve("feed.zip").toFile())) {
      return rows(name, ByteString.readFrom(zip.getInputStream(zip.getEntry(name))));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Run withInputs(String command, List<Object> options) {
    List<Object> words = new ArrayList<>(List.of(command, "--out", town()));
    try (Stream<Path> entries = Files.list(folder)) {
      entries
          .filter(entry -> !NOT_IMPORTED.contains(entry.getFileName().toString()))
          .sorted()
          .forEach(words::add);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    words.addAll(options);
    return maas(words.toArray());
  }

  private static void succeed(Run run) {
    assertThat(run.status()).as(run.err()).isZero();
  }

  private static ByteString bytes(Path file) {
    try {
      return ByteString.copyFrom(Files.readAllBytes(file));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static List<Map<String, String>> rows(String name, ByteString content) {
    CsvTable table = CsvTable.open(name, content, List.of(), new Problems());
    List<Map<String, String>> rows = new ArrayList<>();
    for (CsvRow row : table) {
      Map<String, String> cells = new LinkedHashMap<>();
      table.header().forEach(column -> cells.put(column, row.text(cells.size())));
      rows.add(cells);
    }
    return rows;
  }
}

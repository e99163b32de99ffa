package io.maas.network.tables;

import static java.util.Comparator.comparing;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import io.maas.network.ValidScenario;
import io.maas.network.csv.Column;
import io.maas.network.csv.OutputTables;
import io.maas.network.importing.InputFile;
import io.maas.network.input.BadInputException;
import io.maas.network.input.Problem;
import io.maas.network.input.Problem.Kind;
import io.maas.network.input.Problems;
import io.maas.network.input.Spelling;
import io.maas.v1.Scenario;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A scenario that was read from tables, either our own or those of the five-table format.
 *
 * @param tables the files that were read
 * @param fiveTables present for the five-table format, whose output tables need it
 */
public record TableFolder(
    ValidScenario valid, List<InputFile> tables, Optional<FiveTableLabels> fiveTables) {

  private static final Pattern SAVED_TABLE = Pattern.compile("\\.(csv|tsv|txt|xls[xmb]?|ods)$");
  private static final List<String> OWN_TABLES =
      Stream.concat(Stream.of(Layout.SETTINGS), Layout.ALL.stream().map(Layout::name)).toList();

  /**
   * Reads the folder among these files that holds a scenario's tables, if there is one.
   *
   * @throws BadInputException if its tables are bad, or two folders or formats claim to be it
   */
  public static Optional<TableFolder> find(List<InputFile> files) {
    List<List<InputFile>> folders =
        files.stream()
            .sorted(comparing(InputFile::name))
            .collect(groupingBy(InputFile::folder, TreeMap::new, toList()))
            .values()
            .stream()
            .filter(folder -> recognizes(new Sheets(folder, new Problems())))
            .toList();
    if (folders.size() > 1) {
      String complaint =
          "This holds a second scenario, after " + folders.get(0).get(0).folder() + ".";
      throw new Problems()
          .fatal(
              Problem.of(Kind.CONFLICT, complaint, "Name one folder.")
                  .inFile(folders.get(1).get(0).folder()));
    }
    return folders.stream().findFirst().map(TableFolder::read);
  }

  /** Whether a file of this name is one of a scenario's tables, in either format. */
  public static boolean isInput(String fileName) {
    return Stream.concat(OWN_TABLES.stream(), FiveTableReader.TABLES.stream())
        .anyMatch(name -> Column.key(name).equals(Sheets.key(fileName)));
  }

  /** Whether a solve writes a table of this name. */
  public static boolean isOutput(String fileName) {
    return OutputTables.includes(fileName);
  }

  private static boolean recognizes(Sheets sheets) {
    return FiveTableReader.recognizes(sheets) || ScenarioReader.recognizes(sheets);
  }

  private static TableFolder read(List<InputFile> files) {
    Problems problems = new Problems();
    Sheets sheets = new Sheets(files, problems);
    SourceLocations locations = new SourceLocations();
    boolean five = FiveTableReader.recognizes(sheets);
    if (five && ScenarioReader.recognizes(sheets)) {
      String complaint = "The folder holds both the five-table format and a scenario's own tables.";
      throw problems.fatal(
          Problem.of(Kind.CONFLICT, complaint, "Give each its own folder.")
              .inFile(sheets.folder()));
    }
    List<String> names = five ? FiveTableReader.TABLES : OWN_TABLES;
    List<InputFile> known = names.stream().flatMap(name -> sheets.named(name).stream()).toList();
    files.stream()
        .filter(file -> !known.contains(file))
        .forEach(file -> warnIfUnread(file, names, sheets));
    FiveTableLabels labels = new FiveTableLabels();
    Scenario scenario =
        five
            ? FiveTableReader.read(sheets, locations, labels)
            : ScenarioReader.read(sheets, locations);
    return new TableFolder(
        ValidScenario.of(scenario, problems, locations::locate),
        sheets.opened(),
        Optional.of(labels).filter(any -> five));
  }

  /** A misspelled walk_links.csv must not pass for a city without walks. */
  private static void warnIfUnread(InputFile file, List<String> names, Sheets sheets) {
    String stem = file.baseName().replaceFirst("\\.\\w+$", "");
    if (!SAVED_TABLE.matcher(file.baseName()).find() || isOutput(file.baseName())) {
      return;
    }
    List<String> absent = names.stream().filter(name -> sheets.named(name).isEmpty()).toList();
    Optional<String> meant = Spelling.nearest(stem, absent);
    if (meant.isPresent() || file.baseName().endsWith(Sheets.CSV)) {
      String fix =
          meant
              .map(name -> "Should it be saved as " + name + Sheets.CSV + "?")
              .orElse("No table has that name.");
      sheets
          .problems()
          .add(Problem.of(Kind.NO_EFFECT, "This file is not read.", fix).inFile(file.name()));
    }
  }
}

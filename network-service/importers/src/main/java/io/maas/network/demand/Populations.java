package io.maas.network.demand;

import static io.maas.network.input.Problem.quote;
import static java.util.stream.Collectors.joining;

import io.maas.network.csv.Column;
import io.maas.network.csv.CsvRow;
import io.maas.network.csv.CsvTable;
import io.maas.network.importing.Assumptions;
import io.maas.network.importing.Costs;
import io.maas.network.importing.InputFile;
import io.maas.network.importing.Issues;
import io.maas.network.importing.Setting;
import io.maas.network.importing.Tables;
import io.maas.network.importing.Words;
import io.maas.network.input.Problem.Kind;
import io.maas.network.input.Problems;
import io.maas.v1.Area;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;

/** Tells which further columns of the zones count some of their residents, and reads those. */
final class Populations {
  /** A census table has hundreds of columns, and a board can weigh a few. */
  private static final int MOST_GUESSED = 12;

  /** Estimates of a part and of the whole are rounded apart. */
  private static final double ROUNDING = 1;

  private static final Pattern WORD_BREAK =
      Pattern.compile("[^\\p{L}\\p{N}%]+|(?<=\\p{Ll})(?=\\p{Lu})");
  private static final Pattern PERCENT = words("pct|perc|percent|percentage|.*%.*");
  private static final Pattern SHARE = words("share|rate|fraction|frac|proportion|prop");
  private static final Pattern OF_HOUSEHOLDS = words("hh|hhs|households?");
  private static final Pattern NO_PEOPLE =
      words(
          "area|aland|awater|acres|km2?|sq\\w*|shape|length|density|median|mean|avg|average|size|moe"
              + "|\\w*id|code|fips|\\w+fp\\d*|year|type|district|county|state|tract|zip|index"
              + "|jobs|emp|employment|schools|healthcare|hospitals|stops");
  private static final Set<String> HOUSEHOLDS =
      Set.of("households", "hh", "hhs", "totalhouseholds", "totalhh", "tothh");

  /** One column. A bad cell is NaN. */
  private record Counts(String title, String file, int headerLine, Map<String, Cell> byZone) {}

  private record Cell(double value, int row) {}

  private final Assumptions assumptions;
  private final Issues issues;

  /** Empty if the columns are to be guessed. */
  private final List<String> named;

  private final Map<String, Counts> columns = new LinkedHashMap<>();

  Populations(Assumptions assumptions, Issues issues) {
    this.assumptions = assumptions;
    this.issues = issues;
    named =
        assumptions.isAuto(Setting.POPULATION_COLUMNS)
            ? List.of()
            : assumptions.list(Setting.POPULATION_COLUMNS).stream().map(Column::key).toList();
  }

  private static Pattern words(String alternatives) {
    return Pattern.compile(alternatives, Pattern.CASE_INSENSITIVE);
  }

  private static boolean has(String title, Pattern word) {
    return WORD_BREAK.splitAsStream(title).anyMatch(word.asMatchPredicate());
  }

  /** Whether a column of this title may count people, so that its parts add up. */
  static boolean mayCount(String title) {
    return !has(title, NO_PEOPLE) && !has(title, PERCENT) && !has(title, SHARE);
  }

  /** Whether the file has a column that the settings name. */
  boolean areNamedIn(InputFile file, Column id) {
    return named.stream().anyMatch(key -> Tables.has(file, id, Column.optional(key)));
  }

  /** The file's columns beside the known ones. */
  static List<Column> furtherColumns(InputFile file, List<Column> known) {
    List<String> titles =
        CsvTable.open(file.name(), file.content(), known, new Problems()).otherColumns();
    Map<String, Integer> uses = new HashMap<>(Map.of("", 1));
    known.forEach(column -> column.names().forEach(name -> uses.put(Column.key(name), 1)));
    titles.forEach(title -> uses.merge(Column.key(title), 1, Integer::sum));
    return titles.stream()
        .filter(title -> uses.getOrDefault(Column.key(title), 0) == 1)
        .map(title -> Column.optional(title))
        .toList();
  }

  void read(String zone, List<Column> further, CsvTable table, CsvRow row) {
    for (Column column : further) {
      Counts counts =
          columns.computeIfAbsent(
              Column.key(column.name()),
              key ->
                  new Counts(
                      Tables.name(column.name()),
                      table.name(),
                      table.headerLine(),
                      new HashMap<>()));
      if (!Tables.isBlank(row, column)) {
        counts.byZone().put(zone, new Cell(row.tryNumber(column), row.line()));
      }
    }
  }

  /** Gives the areas their populations, and reports which columns those are. */
  void addTo(List<Area.Builder> areas) {
    for (String key : named) {
      if (!columns.containsKey(key) && !key.equals("none")) {
        String others =
            columns.values().stream().map(each -> quote(each.title())).collect(joining(", "));
        throw assumptions.refuse(
            Setting.POPULATION_COLUMNS,
            others.isEmpty()
                ? "The zones have no further columns."
                : "Choose from " + others + ".");
      }
    }
    Optional<Counts> households =
        columns.keySet().stream().filter(HOUSEHOLDS::contains).findFirst().map(columns::get);
    Map<String, List<Counts>> unused = new TreeMap<>();
    Set<String> taken = new HashSet<>();
    columns.forEach(
        (key, counts) -> {
          boolean wanted =
              named.isEmpty()
                  ? taken.size() < MOST_GUESSED
                      && !HOUSEHOLDS.contains(key)
                      && !has(counts.title(), NO_PEOPLE)
                  : named.contains(key);
          Optional<Counts> whole = households.filter(any -> has(counts.title(), OF_HOUSEHOLDS));
          if (wanted && add(counts, whole, areas)) {
            taken.add(key);
          } else if (!HOUSEHOLDS.contains(key)) {
            unused.computeIfAbsent(counts.file(), file -> new ArrayList<>()).add(counts);
          }
        });
    unused.forEach(
        (file, own) ->
            Tables.reportUnused(
                file, own.get(0).headerLine(), own.stream().map(Counts::title).toList(), issues));
  }

  /** Unless some zone would have more of them than it has residents. */
  private boolean add(Counts counts, Optional<Counts> households, List<Area.Builder> areas) {
    double largest = counts.byZone().values().stream().mapToDouble(Cell::value).max().orElse(0);
    boolean isShare = has(counts.title(), PERCENT) || has(counts.title(), SHARE);
    double[] people = new double[areas.size()];
    double sum = 0;
    for (int i = 0; i < people.length; i++) {
      Area.Builder area = areas.get(i);
      Cell cell = counts.byZone().getOrDefault(area.getId(), new Cell(0, 0));
      double whole =
          isShare
              ? (largest > 1 ? 100 : 1)
              : households
                  .map(all -> all.byZone().get(area.getId()))
                  .map(Cell::value)
                  .orElse(area.getResidents());
      if (!(cell.value() >= 0 && cell.value() <= whole + (isShare ? 0 : ROUNDING))) {
        refuse(counts, cell, area.getId(), whole);
        return false;
      }
      people[i] = whole > 0 ? Math.min(1, cell.value() / whole) * area.getResidents() : 0;
      sum += people[i];
    }
    // What is no count of people, such as a rank or an area, often has fractions or is never large.
    if (sum == 0 || (named.isEmpty() && !isShare && largest <= 1)) {
      return false;
    }
    for (int i = 0; i < people.length; i++) {
      if (people[i] > 0) {
        areas
            .get(i)
            .addPopulationsBuilder()
            .setName(counts.title())
            .setResidents(Costs.round(people[i]));
      }
    }
    String how =
        isShare
            ? ", by its shares"
            : households.isPresent() ? ", by its share of the households" : "";
    issues.read(
        "POPULATION",
        counts.file(),
        "%s is a population of %s%s (population_columns)."
            .formatted(quote(counts.title()), Words.count(Math.rint(sum), "resident"), how));
    return true;
  }

  private void refuse(Counts counts, Cell cell, String zone, double whole) {
    String complaint =
        Double.isNaN(cell.value())
            ? "%s of zone %s is no number.".formatted(quote(counts.title()), quote(zone))
            : "%s of zone %s is %s, of %s in all."
                .formatted(
                    quote(counts.title()),
                    quote(zone),
                    Words.amount(cell.value()),
                    Words.amount(whole));
    if (!named.isEmpty()) {
      String fix =
          "Give a part of the zone's residents, or take the column out of population_columns.";
      issues.error(Kind.OUT_OF_RANGE, counts.file(), cell.row(), complaint, fix);
    } else if (counts.byZone().values().stream().anyMatch(each -> each.value() > 0)) {
      issues.assumed(
          "NO_POPULATION",
          counts.file(),
          cell.row(),
          complaint + " So the column is taken for no population.");
    }
  }
}

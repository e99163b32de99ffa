package io.maas.network.demand;

import static io.maas.network.input.Problem.quote;

import io.maas.network.csv.Column;
import io.maas.network.csv.CsvRow;
import io.maas.network.csv.CsvTable;
import io.maas.network.importing.Assumptions;
import io.maas.network.importing.Draft;
import io.maas.network.importing.Earth;
import io.maas.network.importing.InputFile;
import io.maas.network.importing.Issues;
import io.maas.network.importing.KnownIds;
import io.maas.network.importing.Setting;
import io.maas.network.importing.Tables;
import io.maas.network.importing.Words;
import io.maas.network.input.BadInputException;
import io.maas.network.input.Problem;
import io.maas.network.input.Problem.Kind;
import io.maas.v1.Area;
import io.maas.v1.Node;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;

/** Reads where zones are, and who lives and works there. Several tables are joined by id. */
final class ZoneTables {
  /** The gravity model takes time by the square of this. */
  private static final int MOST_FOR_GRAVITY = 20_000;

  /**
   * The column in which a GeoJSON feature's own id stands. Tools fill that with the row's number.
   */
  static final String FEATURE_ID = "feature_id";

  private static final Column USUAL_ID =
      Column.optional(
          "zone_id",
          "zone",
          "taz",
          "taz_id",
          "id",
          "geoid",
          "geoid20",
          "geoid10",
          "geoidfq",
          "affgeoid",
          "gisjoin",
          "tabblk2020",
          "tabblk2010",
          "id_hex",
          "hex_id",
          "node_id",
          FEATURE_ID,
          "name");
  private static final Column NAME = Column.optional("name", "zone_name", "label").asText();
  private static final Column X =
      Column.optional(
          "lon",
          "longitude",
          "lng",
          "long",
          "x",
          "x_coord",
          "easting",
          "intptlon",
          "intptlong",
          "blklondd");
  private static final Column Y =
      Column.optional("lat", "latitude", "y", "y_coord", "northing", "intptlat", "blklatdd");
  private static final Column POPULATION =
      Column.optional("population", "pop", "residents", "inhabitants");
  private static final Column JOBS = Column.optional("jobs", "employment", "emp", "employees");

  private record Count(double value, String file, int row) {}

  private final Draft draft;
  private final Connectors places;
  private final Issues issues;
  private final Set<String> placed = new HashSet<>();
  private final Map<String, Count> population = new TreeMap<>();
  private final Map<String, Count> jobs = new TreeMap<>();
  private final Map<String, String> names = new TreeMap<>();
  private final Set<String> filesWithCounts = new TreeSet<>();

  private final Column idColumn;
  private final Populations populations;

  /** The ids of the network and of earlier tables. */
  private final Set<String> earlier = new HashSet<>();

  private double unplacedResidents;

  ZoneTables(Draft draft, Connectors places, Assumptions assumptions, Issues issues) {
    String given = assumptions.text(Setting.ZONE_ID_COLUMN);
    idColumn = given.isEmpty() ? USUAL_ID : Column.required(given);
    this.draft = draft;
    this.places = places;
    this.issues = issues;
    populations = new Populations(assumptions, issues);
  }

  /** Whether a column of this title counts residents or jobs. */
  static boolean isCount(String title) {
    return Stream.of(POPULATION, JOBS)
        .flatMap(column -> column.names().stream())
        .anyMatch(name -> Column.key(name).equals(Column.key(title)));
  }

  boolean recognizes(InputFile file) {
    return GeoJsonZones.recognizes(file)
        || Tables.has(file, idColumn, X, Y)
        || populations.areNamedIn(file, idColumn)
        || Stream.of(POPULATION, JOBS)
            .anyMatch(count -> Tables.has(file, idColumn, count) || Tables.has(file, X, Y, count));
  }

  void read(InputFile file) {
    issues.progress("Reading " + file.name());
    InputFile text =
        GeoJsonZones.recognizes(file)
            ? GeoJsonZones.asTable(file, idColumn, places.takesPlanarPoints(), issues)
            : file;
    List<Column> columns = new ArrayList<>(List.of(idColumn, NAME, X, Y, POPULATION, JOBS));
    List<Column> further = Populations.furtherColumns(text, columns);
    columns.addAll(further);
    CsvTable table = Tables.open(text, columns, issues);
    if (!(table.has(X) && table.has(Y))
        && !(table.has(idColumn) && (table.has(POPULATION) || table.has(JOBS)))
        && !populations.areNamedIn(text, idColumn)) {
      throw issues.fatal(
          Kind.MISSING,
          file.name(),
          table.headerLine(),
          "These zones have no places, and no population or jobs.",
          "Give columns id,lon,lat,population,jobs.");
    }
    Stream.of(draft.zones().keySet(), population.keySet(), jobs.keySet()).forEach(earlier::addAll);
    KnownIds known = new KnownIds(earlier, issues);
    Set<String> own = new HashSet<>();
    if (!earlier.isEmpty()) {
      table.forEach(row -> own.add(Tables.id(row.text(idColumn))));
    }
    if (table.has(X) != table.has(Y)) {
      throw issues.fatal(
          Kind.MISSING,
          file.name(),
          table.headerLine(),
          "These zones have only one coordinate.",
          "Give columns lon and lat.");
    }
    int rows = 0;
    double residents = 0;
    double workplaces = 0;
    for (CsvRow row : table) {
      boolean hasPlace = !Tables.isBlank(row, X) || !Tables.isBlank(row, Y);
      if (isTotal(row, table, hasPlace)) {
        issues.dropped(
            "TOTALS", file.name(), row.line(), "This row is taken for a sum of the others.");
        continue;
      }
      String given =
          table.has(idColumn)
              ? Tables.id(row.requiredText(idColumn))
              : Problem.number(Tables.coordinate(row, X))
                  + ","
                  + Problem.number(Tables.coordinate(row, Y));
      String id =
          known.match(given).filter(own::contains).isPresent()
              ? given
              : known.resolve(given, file.name(), row.line());
      if (!Tables.isBlank(row, X) && !Tables.isBlank(row, Y)) {
        place(id, table, row);
      } else if (table.has(X) && !draft.zones().containsKey(id)) {
        issues.dropped(
            "NO_COORDINATES", file.name(), row.line(), "Zone " + quote(id) + " has none.");
      }
      // An id without digits is a word that people chose.
      if (row.has(NAME) || (id.length() > 2 && id.chars().noneMatch(Character::isDigit))) {
        names.merge(
            id,
            row.has(NAME) ? Tables.name(row.text(NAME)) : id,
            (old, name) -> name.equals(id) ? old : name);
      }
      rows++;
      populations.read(id, further, table, row);
      residents += count(id, POPULATION, population, table, row);
      workplaces += count(id, JOBS, jobs, table, row);
    }
    issues.read(
        "ZONES",
        file.name(),
        Words.count(rows, "zone")
            + (table.has(POPULATION) ? ", " + Words.count(residents, "resident") : "")
            + (table.has(JOBS) ? ", " + Words.count(workplaces, "job") : "")
            + ".");
  }

  /** A sum has neither id nor place, or is called so. */
  private boolean isTotal(CsvRow row, CsvTable table, boolean hasPlace) {
    String label = table.has(idColumn) ? row.text(idColumn) : row.text(0);
    return (label.isEmpty() && !hasPlace) || (Tables.isTotal(label) && !earlier.contains(label));
  }

  private void place(String id, CsvTable table, CsvRow row) {
    double x = Tables.coordinate(row, X);
    double y = Tables.coordinate(row, Y);
    if (!placed.add(id)) {
      row.error(
          Kind.REPEATED, idColumn, "Zone " + quote(id) + " is placed twice.", "Keep one row.");
    } else if (draft.zones().containsKey(id)) {
      String text = "The network has a zone " + quote(id) + ", so its trips start there.";
      issues.assumed("ZONE_OF_THE_NETWORK", table.name(), row.line(), text);
    } else {
      draft.addToZone(id, places.at(Draft.CENTROID + id, x, y, table.name(), row.line()));
    }
  }

  private double count(
      String id, Column column, Map<String, Count> counts, CsvTable table, CsvRow row) {
    if (!table.has(column)) {
      return 0;
    }
    boolean blank = Tables.isBlank(row, column);
    if (blank) {
      String text =
          "Zone %s has a blank for %s, which counts as 0.".formatted(quote(id), column.name());
      issues.assumed("BLANK_IS_ZERO", table.name(), row.line(), text);
    }
    double value = blank ? 0 : Tables.amount(row, column, 0);
    if (counts.put(id, new Count(value, table.name(), row.line())) != null) {
      String complaint = "Zone %s has a second row for %s.".formatted(quote(id), column.name());
      row.error(Kind.REPEATED, idColumn, complaint, "Keep one.");
    }
    filesWithCounts.add(table.name());
    return value;
  }

  /** Gives the zones' own nodes their names. Call it once all tables are read. */
  void name() {
    names.forEach(
        (id, name) -> {
          if (draft.zones().containsKey(id)) {
            draft
                .node(draft.centroid(id))
                .ifPresent(node -> draft.putNode(node.toBuilder().setName(name).build()));
          }
        });
  }

  /** The zones that have residents or jobs, and a place. Call it before zones are merged. */
  List<Area.Builder> areas() {
    Set<String> ids = new TreeSet<>(population.keySet());
    ids.addAll(jobs.keySet());
    List<Area.Builder> areas = new ArrayList<>();
    for (String id : ids) {
      Area.Builder area =
          Area.newBuilder()
              .setId(id)
              .setResidents(valueOf(id, population))
              .setJobs(valueOf(id, jobs));
      draft
          .node(tripEnd(id))
          .filter(Earth::holds)
          .ifPresent(node -> area.setLon(node.getX()).setLat(node.getY()));
      areas.add(area);
    }
    populations.addTo(areas);
    areas.removeIf(
        area ->
            area.getResidents() + area.getJobs() == 0
                || draft.node(tripEnd(area.getId())).isEmpty());
    return areas;
  }

  /** The node where a zone's trips would start and end, as the draft now has it. */
  String tripEnd(String zone) {
    Set<String> members = draft.zones().getOrDefault(zone, Set.of(zone));
    return members.size() == 1 ? members.iterator().next() : Draft.CENTROID + zone;
  }

  void reportUnused() {
    String text = "Population and jobs make no trips, since there is a trip table.";
    filesWithCounts.forEach(file -> issues.dropped("NO_GRAVITY", file, Problem.NO_LINE, text));
  }

  /** By id. Empty if no table has population or jobs. */
  List<GravityModel.Zone> forGravity() {
    if (filesWithCounts.isEmpty()) {
      return List.of();
    }
    if (jobs.isEmpty()) {
      String text = "With no column \"jobs\", population draws the trips.";
      issues.assumed("NO_JOBS", filesWithCounts.iterator().next(), Problem.NO_LINE, text);
    }
    Map<String, Count> pulls = jobs.isEmpty() ? population : jobs;
    Map<String, Count> all = new TreeMap<>(pulls);
    all.putAll(population);
    if (all.size() > MOST_FOR_GRAVITY) {
      String limit = Words.count(MOST_FOR_GRAVITY, "zone");
      throw refusal(
          Kind.OVER_LIMIT, "The gravity model takes " + limit + ".", "Use a coarser grid.");
    }
    List<GravityModel.Zone> zones = new ArrayList<>();
    all.forEach(
        (id, count) ->
            nodeOf(id, count)
                .map(
                    node ->
                        new GravityModel.Zone(node, valueOf(id, population), valueOf(id, pulls)))
                .ifPresent(zones::add));
    if (zones.stream().allMatch(zone -> zone.population() == 0)
        || zones.stream().allMatch(zone -> zone.jobs() == 0)) {
      throw refusal(
          Kind.MISSING,
          "The zones that have a place have no population, or no jobs.",
          "Give columns \"population\" and \"jobs\", with \"lon\" and \"lat\" or the network's ids.");
    }
    return zones;
  }

  private Optional<Node> nodeOf(String id, Count count) {
    Optional<Node> node = draft.node(draft.zones().containsKey(id) ? draft.centroid(id) : id);
    if (node.isEmpty() && valueOf(id, population) + valueOf(id, jobs) > 0) {
      String text = "Zone " + quote(id) + " has no coordinates, and is not in the network.";
      issues.dropped("UNKNOWN_PLACE", count.file(), count.row(), text);
      unplacedResidents += valueOf(id, population);
    }
    return node;
  }

  /** Known once the zones for the gravity model are. */
  double unplacedResidents() {
    return unplacedResidents;
  }

  private static double valueOf(String id, Map<String, Count> counts) {
    Count count = counts.get(id);
    return count == null ? 0 : count.value();
  }

  private BadInputException refusal(Kind kind, String complaint, String fix) {
    return issues.fatal(kind, filesWithCounts.iterator().next(), Problem.NO_LINE, complaint, fix);
  }
}

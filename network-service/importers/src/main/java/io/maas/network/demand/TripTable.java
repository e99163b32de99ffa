package io.maas.network.demand;

import static io.maas.network.input.Problem.NO_LINE;
import static io.maas.network.input.Problem.quote;

import io.maas.network.csv.Column;
import io.maas.network.csv.CsvRow;
import io.maas.network.csv.CsvTable;
import io.maas.network.demand.TripRows.Ids;
import io.maas.network.demand.TripRows.Row;
import io.maas.network.importing.Assumptions;
import io.maas.network.importing.InputFile;
import io.maas.network.importing.Issues;
import io.maas.network.importing.Setting;
import io.maas.network.importing.Tables;
import io.maas.network.importing.Words;
import io.maas.network.input.Problem;
import io.maas.network.input.Problem.Kind;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads rows of origin, destination and trips, with the ends as ids or as coordinates. */
final class TripTable {
  private static final List<String> FROM =
      List.of("origin", "o", "orig", "from", "start", "source", "pickup", "entry", "boarding");
  private static final List<String> TO =
      List.of("destination", "d", "dest", "to", "end", "target", "dropoff", "exit", "alighting");

  private static final String[] ID_ENDINGS = {
    "",
    "_zone_id",
    "_zone",
    "_taz",
    "_id",
    "_station_id",
    "_station",
    "_stop_code",
    "_station_code",
    "_code",
    "_stop_name",
    "_station_name",
    "_zone_name",
    "_name"
  };
  private static final String[] NODE_ENDINGS = {"_node_id", "_node", "_stop_id", "_stop"};
  private static final String[] X_ENDINGS = {
    "_lon", "_longitude", "_lng", "_long", "_x", "_x_coord"
  };
  private static final String[] Y_ENDINGS = {"_lat", "_latitude", "_y", "_y_coord"};

  private static final Column FROM_ID = column(FROM, ID_ENDINGS);
  private static final Column TO_ID = column(TO, ID_ENDINGS);
  private static final Column FROM_NODE = column(FROM, NODE_ENDINGS);
  private static final Column TO_NODE = column(TO, NODE_ENDINGS);
  private static final Column FROM_X = column(FROM, X_ENDINGS);
  private static final Column FROM_Y = column(FROM, Y_ENDINGS);
  private static final Column TO_X = column(TO, X_ENDINGS);
  private static final Column TO_Y = column(TO, Y_ENDINGS);
  private static final Column TRIPS =
      Column.optional(
          "trips",
          "volume",
          "demand",
          "flow",
          "total",
          "count",
          "trip_count",
          "passengers",
          "travelers",
          "value",
          "weight");

  // The Census Bureau's commuting tables count jobs by the blocks of home and work.
  // Tools sum them to larger areas. Each has ids of so many digits.
  private static final Map<String, Integer> CENSUS_DIGITS =
      Map.of(
          "geocode", 15, "block", 15, "bg", 12, "bgrp", 12, "tract", 11, "trct", 11, "county", 5,
          "cty", 5);
  private static final String[] CENSUS_ENDINGS = {
    "_geocode", "_block", "_bg", "_bgrp", "_tract", "_trct", "_county", "_cty", "_geoid"
  };
  private static final Column HOME = column(List.of("h", "home"), CENSUS_ENDINGS);
  private static final Column WORK = column(List.of("w", "work"), CENSUS_ENDINGS);
  private static final Column ALL_JOBS = Column.required("S000", "jobs", "workers", "trips");

  /** Of a table that has a column for each part of the day or the week. */
  private static final Pattern PERIOD_TITLE =
      Pattern.compile(
          "(trips)?([ap]m(peak)?|peak|offpeak|midday|evening|weekday|saturday|sunday|h?\\d{1,4}([ap]m)?)(trips)?");

  /** Marks the routes and link volumes that an assignment tool wrote beside its inputs. */
  private static final Column ROUTE = Column.optional("node_sequence", "link_sequence", "link_id");

  private TripTable() {}

  private static Column column(List<String> ends, String[] endings) {
    return new Column(
        Stream.of(endings).flatMap(ending -> ends.stream().map(end -> end + ending)).toList(),
        true);
  }

  static boolean recognizes(InputFile file) {
    return (hasCoordinates(file)
            || Tables.has(file, HOME, WORK)
            || Tables.has(file, FROM_ID, TO_ID)
            || Tables.has(file, FROM_NODE, TO_NODE))
        && !Tables.has(file, ROUTE);
  }

  private static boolean hasCoordinates(InputFile file) {
    return Tables.has(file, FROM_X, FROM_Y, TO_X, TO_Y);
  }

  static TripRows read(InputFile file, Connectors places, Assumptions assumptions, Issues issues) {
    if (hasCoordinates(file)) {
      return byCoordinates(file, counting(TRIPS, assumptions), places, assumptions, issues);
    }
    if (Tables.has(file, HOME, WORK)) {
      String text =
          "Each job of this LODES table is one trip from home to work. Set demand_factor to the share that is made in the window.";
      issues.assumed("LODES", file.name(), NO_LINE, text);
      return byIds(
          file, HOME, WORK, counting(ALL_JOBS, assumptions), Ids.BLOCKS, assumptions, issues);
    }
    return Tables.has(file, FROM_NODE, TO_NODE)
        ? byIds(
            file, FROM_NODE, TO_NODE, counting(TRIPS, assumptions), Ids.NODES, assumptions, issues)
        : byIds(
            file,
            FROM_ID,
            TO_ID,
            counting(TRIPS, assumptions),
            Ids.ZONES_OR_NODES,
            assumptions,
            issues);
  }

  /**
   * Of a table whose columns have names of its own: origin, destination and trips, in that order.
   */
  static TripRows byPosition(InputFile file, Assumptions assumptions, Issues issues) {
    List<String> header =
        CsvTable.openMatrix(file.name(), file.content(), issues.problems()).header();
    boolean told = !assumptions.text(Setting.TRIPS_COLUMN).isEmpty();
    if (header.size() < 3
        || (header.size() > 3 && !told)
        || header.stream()
            .limit(3)
            .anyMatch(name -> name.isEmpty() || !Double.isNaN(Words.toNumber(name)))) {
      throw issues.fatal(
          Kind.MISSING,
          file.name(),
          NO_LINE,
          "This is no list of trips, and no matrix of the zones.",
          "Give it the header origin,destination,trips, or give a matrix the zones' ids.");
    }
    Column trips = counting(Column.required(header.get(2)), assumptions);
    issues.assumed(
        "COLUMNS",
        file.name(),
        NO_LINE,
        "%s is taken for the origin, %s for the destination, and %s for the trips."
            .formatted(quote(header.get(0)), quote(header.get(1)), quote(trips.name())));
    return byIds(
        file,
        Column.required(header.get(0)),
        Column.required(header.get(1)),
        trips,
        Ids.ZONES_OR_NODES,
        assumptions,
        issues);
  }

  private static Column counting(Column usual, Assumptions assumptions) {
    String given = assumptions.text(Setting.TRIPS_COLUMN);
    return given.isEmpty() ? usual : Column.required(given);
  }

  private static TripRows byIds(
      InputFile file,
      Column from,
      Column to,
      Column trips,
      Ids ids,
      Assumptions assumptions,
      Issues issues) {
    CsvTable table = RowPeriods.open(file, List.of(from, to, trips), assumptions, issues);
    if (!table.has(trips) && !table.otherColumns().isEmpty()) {
      throw issues.fatal(
          Kind.MISSING,
          file.name(),
          table.headerLine(),
          "It is unclear which column counts the trips.",
          "Call that column \"trips\", or set trips_column.");
    }
    warnOfColumnsByPeriod(table, trips, assumptions, issues);
    AddedRows added = new AddedRows(table, trips, assumptions, issues);
    List<Row> rows = new ArrayList<>();
    // A table names few places many times, so each id is kept once.
    Map<String, String> names = new HashMap<>();
    String title = "";
    for (CsvRow row : table) {
      title = rows.isEmpty() ? row.title(from) : title;
      String origin = names.computeIfAbsent(row.text(from), cell -> id(cell, row, from, ids));
      String destination = names.computeIfAbsent(row.text(to), cell -> id(cell, row, to, ids));
      rows.add(new Row(origin, destination, trips(table, row, trips, issues), row.line()));
      added.see(row);
    }
    fillOrigins(rows, file.name(), issues);
    return new TripRows(
        file.name(), ids, rows, title, RowPeriods.of(table, assumptions, row -> ""));
  }

  private static void warnOfColumnsByPeriod(
      CsvTable table, Column trips, Assumptions assumptions, Issues issues) {
    List<String> periods =
        table.otherColumns().stream()
            .filter(title -> PERIOD_TITLE.matcher(Column.key(title)).matches())
            .toList();
    if (periods.size() > 1
        && table.has(trips)
        && assumptions.text(Setting.TRIPS_COLUMN).isEmpty()) {
      String text =
          "The trips are read from %s, which may be the sum of %s, %s and their like. To read one, set trips_column."
              .formatted(
                  quote(table.header().get(table.indexOf(trips))),
                  quote(periods.get(0)),
                  quote(periods.get(1)));
      issues.warning("COLUMNS_BY_PERIOD", table.name(), table.headerLine(), text);
    }
  }

  /** A pivot table, or merged cells saved as CSV, name each origin on its first row alone. */
  private static void fillOrigins(List<Row> rows, String file, Issues issues) {
    Set<String> named = new HashSet<>();
    Set<String> followed = new HashSet<>();
    Set<String> destinations = new HashSet<>();
    String last = "";
    for (Row row : rows) {
      if (!row.origin().isEmpty()) {
        last = row.origin();
        destinations.clear();
        if (!named.add(last)) {
          return;
        }
      } else if (!row.destination().isEmpty()) {
        followed.add(last);
      }
      if (!row.destination().isEmpty() && !destinations.add(row.destination())) {
        return;
      }
    }
    if (followed.size() < 2 || followed.contains("")) {
      return;
    }
    for (int i = 1; i < rows.size(); i++) {
      Row row = rows.get(i);
      if (row.origin().isEmpty() && !row.destination().isEmpty()) {
        rows.set(i, new Row(rows.get(i - 1).origin(), row.destination(), row.trips(), row.line()));
        String text = "Each origin is named once, so a blank one is taken for the one above it.";
        issues.warning("ORIGIN_FROM_ABOVE", file, row.line(), text);
      }
    }
  }

  /**
   * A census id gets back the leading zero that a spreadsheet took, since its parts go by place.
   */
  private static String id(String cell, CsvRow row, Column column, Ids ids) {
    String id = Tables.id(cell);
    if (ids != Ids.BLOCKS || !id.matches("\\d+")) {
      return id;
    }
    int digits =
        CENSUS_DIGITS.getOrDefault(
            Column.key(row.title(column)).replaceFirst("home|work|[hw]", ""), 0);
    return id.length() == digits - 1 ? "0" + id : id;
  }

  private static TripRows byCoordinates(
      InputFile file, Column trips, Connectors places, Assumptions assumptions, Issues issues) {
    CsvTable table =
        RowPeriods.open(file, List.of(FROM_X, FROM_Y, TO_X, TO_Y, trips), assumptions, issues);
    warnOfColumnsByPeriod(table, trips, assumptions, issues);
    AddedRows added = new AddedRows(table, trips, assumptions, issues);
    List<Row> rows = new ArrayList<>();
    for (CsvRow row : table) {
      added.see(row);
      if (Stream.of(FROM_X, FROM_Y, TO_X, TO_Y).noneMatch(column -> Tables.isBlank(row, column))) {
        String origin =
            point(
                Tables.coordinate(row, FROM_X), Tables.coordinate(row, FROM_Y), table, row, places);
        String destination =
            point(Tables.coordinate(row, TO_X), Tables.coordinate(row, TO_Y), table, row, places);
        rows.add(new Row(origin, destination, trips(table, row, trips, issues), row.line()));
      } else {
        rows.add(
            new Row(
                Tables.isTotal(row.text(0)) ? row.text(0) : "",
                "",
                trips(table, row, trips, issues),
                row.line()));
      }
    }
    return new TripRows(
        file.name(), Ids.POINTS, rows, "", RowPeriods.of(table, assumptions, row -> ""));
  }

  private static String point(double x, double y, CsvTable table, CsvRow row, Connectors places) {
    String id = "point:" + Problem.number(x) + "," + Problem.number(y);
    return places.at(id, x, y, table.name(), row.line());
  }

  private static double trips(CsvTable table, CsvRow row, Column trips, Issues issues) {
    if (table.has(trips)) {
      if (row.has(trips)
          && (Tables.isBlank(row, trips) || Tables.isInfinite(row.text(trips)))
          && !row.text(trips).matches("\\p{Pd}")) {
        issues.warning(
            "NO_COUNT",
            table.name(),
            row.line(),
            "The trips are " + quote(row.text(trips)) + ", so the row is left out.");
        return 0;
      }
      return Tables.amount(row, trips, 0);
    }
    issues.assumed(
        "ONE_TRIP_A_ROW", table.name(), row.line(), "With no column \"trips\", a row is one trip.");
    return 1;
  }
}

package io.maas.network.roads;

import static io.maas.network.input.Problem.NO_LINE;
import static io.maas.network.input.Problem.quote;
import static io.maas.network.roads.RoadFiles.NOT_GIVEN;
import static java.util.stream.Collectors.toSet;

import io.maas.network.csv.Column;
import io.maas.network.csv.CsvRow;
import io.maas.network.csv.CsvTable;
import io.maas.network.importing.Draft.Pair;
import io.maas.network.importing.FileSet;
import io.maas.network.importing.InputFile;
import io.maas.network.importing.Issues;
import io.maas.network.importing.KnownIds;
import io.maas.network.importing.Setting;
import io.maas.network.importing.Tables;
import io.maas.network.importing.Unit;
import io.maas.network.importing.Words;
import io.maas.network.input.Problem.Kind;
import io.maas.network.roads.RoadFiles.Link;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Reads the link and config tables of the General Modeling Network Specification, or a plain table
 * of links.
 */
final class Gmns {
  private static final Column FROM =
      Column.required(
          "from_node_id", "from_node", "from", "init_node", "a_node", "a", "source", "start", "u");
  private static final Column TO =
      Column.required(
          "to_node_id", "to_node", "to", "term_node", "b_node", "b", "target", "end", "v");
  private static final Column ID = Column.optional("link_id");
  private static final Column DIRECTED = Column.optional("directed");
  private static final Column DIRECTION = Column.optional("dir_flag");
  private static final Column LENGTH = measure(Unit.LENGTHS, "length", "distance");
  private static final Column SPEED = measure(Unit.SPEEDS, "free_speed", "speed");
  private static final Column TIME =
      measure(
          Unit.TIMES, "free_flow_time", "VDF_fftt1", "VDF_fftt", "travel_time", "time", "minutes");
  private static final Column CRS = Column.optional("crs");
  private static final Pattern LINKS_NAME = Pattern.compile(".*(link|edge|arc|net|road|street).*");

  /** The tables of a GMNS folder that hold demand or zones. */
  private static final Pattern LISTED =
      Pattern.compile("(input_)?(node|zones?|taz|config|demand.*|.*_demand)\\.csv");

  private static final Column USES = Column.optional("allowed_uses");
  private static final List<Column> LINK =
      List.of(FROM, TO, ID, DIRECTED, DIRECTION, LENGTH, SPEED, TIME, USES);

  private static final Column LENGTH_UNIT = Column.optional("long_length");
  private static final Column SPEED_UNIT = Column.optional("speed");

  private static final Pattern SPEED_LIST = Pattern.compile("[\\[{(].*[\\]})]|.*[;|].*");
  private static final Pattern SPEED_SEPARATOR = Pattern.compile("[\\[\\]{}()'\",;|]");
  private static final Pattern SPEED_WORD = Pattern.compile("signals|variable|walk|[A-Z]{2}:\\w+");
  private static final Pattern WALKERS = Pattern.compile("^$|\\b(all|walk\\w*|ped\\w*|foot|w)\\b");
  private static final Pattern CARS =
      Pattern.compile("^$|\\b(all|auto\\w*|cars?|sov|hov\\w*|drive|taxi|motor\\w*|a|p)\\b");

  private final RoadFiles roads;
  private final Issues issues;
  private final KnownIds nodes;
  private final List<Link> twoWay = new ArrayList<>();

  private boolean saysDirections;

  private Gmns(RoadFiles roads, Issues issues) {
    this.roads = roads;
    this.issues = issues;
    nodes = new KnownIds(roads.nodes.keySet(), issues);
  }

  /** A column whose name may end in its unit, as "length_km" does. */
  private static Column measure(List<Unit> units, String... names) {
    List<String> endings =
        Stream.concat(Stream.of(""), units.stream().flatMap(unit -> unit.names().stream()))
            .toList();
    return new Column(
        Stream.of(names).flatMap(name -> endings.stream().map(ending -> name + ending)).toList(),
        false);
  }

  /** The unit that ends the column's title, or else {@code stated}. */
  private static String unit(CsvRow row, Column column, List<Unit> units, String stated) {
    String title = Column.key(row.title(column));
    return units.stream()
        .filter(
            unit ->
                unit.names().stream()
                    .map(Column::key)
                    .anyMatch(
                        name ->
                            title.equals(name)
                                || column.names().stream()
                                    .anyMatch(stem -> title.equals(Column.key(stem) + name))))
        .map(Unit::symbol)
        .findFirst()
        .orElse(stated);
  }

  /** Assignment tools write results with the same columns, so the usual name goes first. */
  static List<InputFile> linkTables(FileSet files) {
    List<InputFile> named =
        files.inRole(Setting.LINK_FILES, file -> file.tableName().equals("link.csv"));
    return !named.isEmpty()
        ? named
        : files.inRole(
            Setting.LINK_FILES, file -> isStandard(file) && Tables.hasAny(file, ID, LENGTH, TIME));
  }

  /**
   * A list of trips may have times too, so its name must tell, unless there is no other network.
   */
  static List<InputFile> plainTables(FileSet files, boolean needed) {
    List<InputFile> tables =
        files.inRole(
            Setting.LINK_FILES,
            file -> Tables.has(file, FROM, TO) && Tables.hasAny(file, LENGTH, TIME));
    List<InputFile> named =
        tables.stream().filter(file -> LINKS_NAME.matcher(file.baseName()).matches()).toList();
    return named.isEmpty() && needed
        ? tables.stream()
            .filter(file -> !Tables.hasAny(file, Column.optional("trips", "demand", "volume")))
            .toList()
        : named;
  }

  private static boolean isStandard(InputFile file) {
    return Tables.has(file, Column.required(FROM.name()), Column.required(TO.name()));
  }

  static RoadFiles read(InputFile file, FileSet files, Issues issues) {
    RoadFiles roads = new RoadFiles(file.name());
    boolean standard = isStandard(file);
    if (standard && file.tableName().equals("link.csv")) {
      files.own(
          file,
          "a GMNS network",
          other ->
              other.folder().equals(file.folder()) && LISTED.matcher(other.tableName()).matches());
    }
    boolean hasNodes = GmnsNodes.read(files, roads, issues);
    Gmns gmns = new Gmns(roads, issues);
    files.find(file.folder(), "config.csv").ifPresent(config -> gmns.readUnits(config, files));
    int rows = 0;
    for (CsvRow row : Tables.open(file, LINK, issues)) {
      rows++;
      gmns.readLink(row, hasNodes);
    }
    if (!standard) {
      gmns.assumeTwoWay();
    }
    gmns.addWaysBack();
    issues.read(
        standard ? "GMNS_NETWORK" : "LINK_TABLE",
        file.name(),
        "%s, which give %s between %s."
            .formatted(
                Words.count(rows, "link row"),
                Words.count(roads.links.size(), "one-way link"),
                Words.count(roads.nodes.size(), "node")));
    return roads;
  }

  private void readUnits(InputFile file, FileSet files) {
    if (Tables.hasAny(file, LENGTH_UNIT, SPEED_UNIT, CRS)) {
      files.take(file);
      CsvTable config = Tables.open(file, List.of(LENGTH_UNIT, SPEED_UNIT, CRS), issues);
      for (CsvRow row : config) {
        roads.lengthUnit = row.text(LENGTH_UNIT);
        roads.speedUnit = row.text(SPEED_UNIT);
        roads.crs = row.text(CRS);
      }
    }
  }

  private void readLink(CsvRow row, boolean hasNodes) {
    if (roads.links.isEmpty()) {
      roads.lengthUnit = unit(row, LENGTH, Unit.LENGTHS, roads.lengthUnit);
      roads.timeUnit = unit(row, TIME, Unit.TIMES, roads.timeUnit);
      roads.speedUnit = unit(row, SPEED, Unit.SPEEDS, roads.speedUnit);
    }
    if (Tables.isInfinite(row.text(LENGTH))) {
      issues.dropped(
          "ENDLESS_LINK", roads.file, row.line(), "A link of infinite length is no link.");
      return;
    }
    boolean drivable = !Tables.isInfinite(row.text(TIME));
    if (!drivable) {
      issues.dropped(
          "NO_DRIVING", roads.file, row.line(), "A link whose time is infinite is only walked.");
    }
    String from = end(row, FROM, hasNodes);
    String to = end(row, TO, hasNodes);
    String uses = Tables.isBlank(row, USES) ? "" : row.text(USES).toLowerCase(Locale.ROOT);
    List<String> speeds = speeds(row.text(SPEED));
    RoadFiles.Measured measured =
        new RoadFiles.Measured(
            Unit.parse(row.text(LENGTH), Unit.LENGTHS),
            Unit.parse(row.text(TIME), Unit.TIMES),
            meanOf(speeds, speed -> Unit.parse(speed, Unit.SPEEDS)));
    double length = bare(row, LENGTH, measured.km());
    boolean plain = speeds.equals(List.of(row.text(SPEED)));
    double speed =
        plain
            ? bare(row, SPEED, measured.kmPerHour())
            : Double.isNaN(measured.kmPerHour()) ? meanOf(speeds, Words::toNumber) : NOT_GIVEN;
    if (!plain) {
      String read = speeds.isEmpty() ? " counts as blank." : " counts as the mean of its entries.";
      issues.assumed(
          "SPEED_LIST", roads.file, row.line(), "The speed " + quote(row.text(SPEED)) + read);
    }
    double time = bare(row, TIME, measured.minutes());
    // Tools write a time of 0 to have it worked out from the speed.
    boolean timed = time > 0 || !(speed > 0 || measured.kmPerHour() > 0);
    Link link =
        new Link(
            !Tables.isBlank(row, ID) ? row.text(ID) : from + "-" + to,
            from,
            to,
            length,
            timed ? time : NOT_GIVEN,
            speed,
            measured,
            WALKERS.matcher(uses).find(),
            drivable && CARS.matcher(uses).find(),
            row.line());
    roads.links.add(link);
    roads.limits.add(new RoadFiles.Limit(speed, length, time));
    // Where `directed` is blank, dir_flag 0 marks a two-way link. Its 1 and -1 orient the geometry.
    boolean oneWay = row.tryNumber(DIRECTION) != 0;
    saysDirections |= !Tables.isBlank(row, DIRECTED) || !Tables.isBlank(row, DIRECTION);
    if (!(Tables.isBlank(row, DIRECTED) ? oneWay : row.flag(DIRECTED, oneWay))) {
      twoWay.add(link);
    }
  }

  /** OpenStreetMap gives a street whose limit changes a list, and some streets a word. */
  private static List<String> speeds(String cell) {
    if (!SPEED_LIST.matcher(cell).matches()) {
      return SPEED_WORD.matcher(cell).matches() ? List.of() : List.of(cell);
    }
    return SPEED_SEPARATOR
        .splitAsStream(cell)
        .map(String::strip)
        .filter(entry -> !entry.isEmpty() && Character.isDigit(entry.charAt(0)))
        .toList();
  }

  private static double meanOf(List<String> entries, ToDoubleFunction<String> value) {
    return entries.stream()
        .mapToDouble(value)
        .filter(each -> !Double.isNaN(each))
        .average()
        .orElse(NOT_GIVEN);
  }

  /** A value in the table's unit. */
  private static double bare(CsvRow row, Column column, double withUnit) {
    return Double.isNaN(withUnit) && !Tables.isInfinite(row.text(column))
        ? Tables.amount(row, column, NOT_GIVEN)
        : NOT_GIVEN;
  }

  /** A plain table in which no link has a way back lists streets, not directions. */
  private void assumeTwoWay() {
    Set<Pair> given =
        roads.links.stream().map(link -> new Pair(link.from(), link.to())).collect(toSet());
    if (!saysDirections
        && roads.links.stream()
            .noneMatch(link -> given.contains(new Pair(link.to(), link.from())))) {
      twoWay.addAll(roads.links);
      issues.assumed(
          "TWO_WAY",
          roads.file,
          NO_LINE,
          "No link has a way back, so all go both ways. Else add a column \"directed\".");
    }
  }

  private String end(CsvRow row, Column column, boolean hasNodes) {
    String given = Tables.id(row.requiredText(column));
    String id = hasNodes ? nodes.resolve(given, roads.file, row.line()) : given;
    if (hasNodes && !id.isEmpty() && !roads.nodes.containsKey(id)) {
      row.error(
          Kind.UNKNOWN_NODE,
          column,
          "There is no node " + quote(id) + ".",
          "Add it to the node table.");
      return id;
    }
    return roads.node(id).getId();
  }

  /** Some files call a street two-way and still give each direction a row. */
  private void addWaysBack() {
    Set<Pair> given = new HashSet<>();
    twoWay.forEach(link -> given.add(new Pair(link.from(), link.to())));
    for (Link link : twoWay) {
      if (given.contains(new Pair(link.to(), link.from()))) {
        String text = "Link " + quote(link.id()) + " is two-way, but its way back has its own row.";
        issues.assumed("WAY_BACK_IS_GIVEN", roads.file, link.row(), text);
      } else {
        roads.links.add(link.reversed());
      }
    }
  }
}

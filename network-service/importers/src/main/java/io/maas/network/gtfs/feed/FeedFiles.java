package io.maas.network.gtfs.feed;

import static io.maas.network.input.Problem.NO_LINE;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import io.maas.network.csv.Column;
import io.maas.network.csv.CsvRow;
import io.maas.network.csv.CsvTable;
import io.maas.network.gtfs.timetable.RowRef;
import io.maas.network.importing.FileSet;
import io.maas.network.importing.InputFile;
import io.maas.network.importing.Issues;
import io.maas.network.input.Problem;
import io.maas.network.input.Problem.Kind;
import io.maas.network.input.Problems;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * The files of one feed: a folder, or an archive, with GTFS's names.
 *
 * @param name unique among the feeds of an import
 */
public record FeedFiles(
    String name, String folder, Map<FeedTable, InputFile> tables, Issues issues) {
  private static final List<FeedTable> REQUIRED =
      List.of(FeedTable.STOPS, FeedTable.ROUTES, FeedTable.TRIPS, FeedTable.STOP_TIMES);

  private static final Set<String> UNUSED =
      Set.of(
          ("areas attributions booking_rules fare_media feed_info levels"
                  + " location_group_stops location_groups locations networks pathways translations")
              .split(" "));

  /** A table with bad rows is refused, unless they are at most one in this many. */
  private static final int ROWS_PER_BAD_ROW = 100;

  /** From this many rows on, a single bad one is an oddity too. */
  private static final int FEW_ROWS = 10;

  /** Marks the folder of each feed as its own. */
  public static void claimFolders(FileSet files) {
    for (String folder : folders(files)) {
      tablesIn(files, folder).values().stream()
          .findFirst()
          .ifPresent(table -> files.own(table, "a GTFS feed", file -> false));
    }
  }

  private static List<String> folders(FileSet files) {
    return files.unread().stream().map(InputFile::folder).distinct().toList();
  }

  /** None if the folder holds no feed. */
  private static Map<FeedTable, InputFile> tablesIn(FileSet files, String folder) {
    Map<FeedTable, InputFile> tables = new EnumMap<>(FeedTable.class);
    for (FeedTable table : FeedTable.values()) {
      find(files, folder, table).ifPresent(file -> tables.put(table, file));
    }
    boolean isFeed =
        REQUIRED.stream().filter(tables::containsKey).count() > 1
            || tables.containsKey(FeedTable.STOP_TIMES);
    return isFeed ? tables : Map.of();
  }

  /** Takes every feed out of the files. */
  public static List<FeedFiles> take(FileSet files, Issues issues) {
    return take(files, issues, feed -> false);
  }

  /** The same. {@code onDemand} reads a feed's service on demand, and tells whether it did. */
  public static List<FeedFiles> take(FileSet files, Issues issues, Predicate<FeedFiles> onDemand) {
    boolean anyOnDemand = false;
    List<FeedFiles> feeds = new ArrayList<>();
    UniqueIds names = new UniqueIds();
    List<String> flexible = new ArrayList<>();
    for (String folder : folders(files)) {
      Map<FeedTable, InputFile> tables = tablesIn(files, folder);
      if (!tables.isEmpty()) {
        tables.values().forEach(files::take);
        FeedFiles feed = new FeedFiles(names.fresh(nameOf(folder)), folder, tables, issues);
        boolean isRead = onDemand.test(feed);
        anyOnDemand |= isRead;
        feed.dropUnused(files);
        if (isRead && !feed.hasTimetable()) {
          feed.warnIfUndated();
          continue;
        } else if (feed.isFlexOnly()) {
          flexible.add(folder);
          continue;
        }
        feed.checkComplete();
        Optional<FeedFiles> twin = feeds.stream().filter(feed::isCopyOf).findFirst();
        if (twin.isPresent()) {
          issues.dropped(
              "REPEATED_FEED",
              folder,
              NO_LINE,
              "This feed is a copy of " + twin.get().folder + ".");
        } else {
          feeds.add(feed);
        }
      }
    }
    for (String folder : flexible) {
      String text = "This is a GTFS-Flex feed, with on-demand service and no timetable.";
      String fix = "Set feed_fleets = on, and give it routes and trips.";
      if (feeds.isEmpty() && !anyOnDemand) {
        issues.error(Kind.MISSING, folder, NO_LINE, text, fix);
      } else {
        issues.loss("FLEX_FEED", folder, text + " None of it is in the scenario. " + fix);
      }
    }
    issues.problems().throwIfErrors();
    return feeds;
  }

  boolean hasTimetable() {
    return isDated() && !isFlexOnly();
  }

  boolean isDated() {
    return tables.containsKey(FeedTable.CALENDAR) || tables.containsKey(FeedTable.CALENDAR_DATES);
  }

  private void warnIfUndated() {
    if (!isDated()) {
      String text =
          "This feed has no calendar.txt or calendar_dates.txt, so its service on demand is taken to run every day";
      issues.loss(
          "NO_CALENDAR", folder, text + (isFlexOnly() ? "." : ", and its timetable is left out."));
    }
  }

  private boolean isFlexOnly() {
    InputFile times = tables.get(FeedTable.STOP_TIMES);
    Column window = Column.required("start_pickup_drop_off_window");
    Column departure = Column.optional("departure_time", "arrival_time");
    if (times == null || !CsvTable.hasColumns(times.content(), List.of(window))) {
      return false;
    }
    boolean flexible = false;
    for (CsvRow row :
        CsvTable.open(times.name(), times.content(), List.of(window, departure), new Problems())
            .lenient(row -> {})) {
      if (row.has(departure)) {
        return false;
      }
      flexible |= row.has(window);
    }
    return flexible;
  }

  /** Hands over each row. An optional table may be absent or empty. */
  void read(FeedTable table, Consumer<FeedRow> reader) {
    InputFile file = tables.get(table);
    if (file == null || (!REQUIRED.contains(table) && file.opening().isBlank())) {
      return;
    }
    Map<String, Column> columns = table.columns();
    String tooLong = "This row has more cells than the header. Put quotes around text with commas.";
    issues.progress("Reading " + file.name());
    List<Problem> bad = new ArrayList<>();
    int rows = 0;
    for (CsvRow row :
        CsvTable.open(file.name(), file.content(), List.copyOf(columns.values()), issues.problems())
            .lenient(row -> row(table, row.line()).dropped("LONG_ROW", tooLong))) {
      rows++;
      try {
        reader.accept(new FeedRow(row, columns, row(table, row.line())));
      } catch (FeedRow.BadCell e) {
        bad.add(e.problem().inFile(file.name()));
      }
    }
    // Many bad rows mean that the table is misread, and a route or a calendar takes too much with
    // it.
    boolean droppable =
        table.isOfDetails()
            && bad.size() <= Math.max(rows / ROWS_PER_BAD_ROW, rows >= FEW_ROWS ? 1 : 0);
    for (Problem problem : bad) {
      if (droppable) {
        issues.warning(
            "BAD_ROW",
            file.name(),
            problem.line(),
            problem.complaint() + " The row is left out. " + problem.fix());
      } else {
        issues.problems().add(problem);
      }
    }
  }

  /** Whether the table is there, with the columns that it needs. */
  boolean has(FeedTable table) {
    InputFile file = tables.get(table);
    return file != null
        && CsvTable.hasColumns(file.content(), List.copyOf(table.columns().values()));
  }

  RowRef row(FeedTable table, int line) {
    return new RowRef(issues, requireNonNull(tables.get(table)).name(), line);
  }

  /** A spreadsheet saves a table as .csv, but a trips.csv may as well hold demand. */
  private static Optional<InputFile> find(FileSet files, String folder, FeedTable table) {
    List<Column> columns = List.copyOf(table.columns().values());
    return files
        .find(folder, table.stem() + ".txt")
        .or(
            () ->
                files
                    .find(folder, table.stem() + ".csv")
                    .filter(file -> CsvTable.hasColumns(file.content(), columns)));
  }

  private static String nameOf(String folder) {
    String name = folder.substring(folder.lastIndexOf('/') + 1).replaceFirst("(?i)\\.zip$", "");
    return name.isEmpty() || name.startsWith(".") ? "feed" : name;
  }

  private boolean isCopyOf(FeedFiles other) {
    return tables.values().stream()
        .map(InputFile::content)
        .toList()
        .equals(other.tables.values().stream().map(InputFile::content).toList());
  }

  private void checkComplete() {
    Stream<String> missing =
        REQUIRED.stream().filter(table -> !tables.containsKey(table)).map(t -> t.stem() + ".txt");
    Stream.concat(
            missing, isDated() ? Stream.of() : Stream.of("calendar.txt or calendar_dates.txt"))
        .forEach(
            file ->
                issues.error(
                    Kind.MISSING,
                    folder,
                    NO_LINE,
                    "This GTFS feed has no " + file + ".",
                    "Put it beside the feed's other files."));
  }

  private void dropUnused(FileSet files) {
    List<InputFile> unused =
        files.unread().stream()
            .filter(file -> file.folder().equals(folder))
            .filter(file -> UNUSED.contains(file.baseName().replaceFirst("\\.(txt|geojson)$", "")))
            .toList();
    unused.forEach(files::take);
    if (!unused.isEmpty()) {
      String names = unused.stream().map(InputFile::baseName).collect(joining(", "));
      issues.dropped("UNUSED_TABLES", folder, NO_LINE, "A scenario has no use for " + names + ".");
    }
  }
}

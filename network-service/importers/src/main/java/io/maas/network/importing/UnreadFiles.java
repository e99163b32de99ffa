package io.maas.network.importing;

import static io.maas.network.input.Problem.NO_LINE;
import static java.util.Comparator.comparingInt;

import io.maas.network.csv.Column;
import io.maas.network.input.Problem.Kind;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** Decides what becomes of the files that no reader took. */
public final class UnreadFiles {
  private record Format(Pattern names, String what, String fix) {
    Format(String extensions, String what, String fix) {
      this(Pattern.compile(".*(" + extensions + ")"), what, fix);
    }
  }

  private static final List<Format> OTHER_FORMATS =
      List.of(
          new Format(
              "\\.(shp|shx|dbf|gpkg|km[lz]|gml|mif|tab|fgb)",
              "a GIS layer",
              "Convert it to GeoJSON, as with: ogr2ogr -t_srs EPSG:4326 zones.geojson FILE."),
          new Format(
              "\\.(7z|rar|tar|bz2|xz|zst)",
              "an archive of a kind that is not read",
              "Unpack it, and name its folder."),
          new Format(
              "\\.(xls|xlsb|ods|numbers)",
              "a workbook of a kind that is not read",
              "Save it as .xlsx or CSV."),
          new Format(
              "\\.(parquet|feather|arrow|rds|sav|dta|pkl|npy|sqlite|db|mdb|accdb)",
              "a data frame or a database",
              "Export its table as CSV."),
          new Format(
              "\\.(mtx|mat|emx|fma)",
              "a matrix of a planning package",
              "Export it from there as OMX or CSV."),
          new Format(
              "\\.(osm|o5m|osm\\.bz2)",
              "an OpenStreetMap extract in another form than PBF",
              "Convert it, as with: osmium cat FILE -o streets.osm.pbf."),
          new Format(
              "\\.pbf",
              "a street file, which serves only the walks to stops",
              "Add a GTFS feed. For a road network, convert it to GMNS, as with osm2gmns."),
          new Format("flow\\.tntp", "a published solution, not demand", "Leave it out."),
          new Format(
              "\\.geojson",
              "no layer of zones",
              "Give points or polygons with a property \"id\", or set zone_id_column."));

  /** The extensions of tables and matrices, and the words that files of trips go by. */
  private static final Pattern DATA =
      Pattern.compile(
          ".*\\.(csv|tsv|dat|tntp|xls[xmb]?|ods|omx|h5|mtx|mat|emx|fma|parquet|feather|7z|rar|tar|bz2|xz|zst)");

  private static final Pattern TRIP_NAME =
      Pattern.compile("(.*[^a-z])?(od|o-d|odm|trips?|demand|matrix|lodes)([^a-z].*)?");

  private static final String SAY_WHAT =
      "Trips need the header origin,destination,trips, and zones id,lon,lat. Or say what it is, with trip_files, zone_files, link_files or ignore_files.";

  // A table of these is for a calibration, and may well lie among the inputs.
  public static final Column ROUTE =
      Column.required("route", "route_id", "line", "route_short_name", "name").asText();
  public static final Column STOP = Column.optional("stop", "stop_id", "station").asText();
  public static final Column BOARDINGS =
      Column.required("boardings", "riders", "ridership", "passengers", "ons", "count");

  private UnreadFiles() {}

  private static boolean isCounts(InputFile file) {
    return Tables.has(file, ROUTE, BOARDINGS) || Tables.has(file, STOP, BOARDINGS);
  }

  /** What the user asked for is an error. The rest is reported as dropped. */
  public static void settle(FileSet files, Issues issues) {
    Set<String> refused = new HashSet<>();
    // An input is refused once, for the file that has the most telling fix.
    for (InputFile file :
        files.unread().stream().sorted(comparingInt(UnreadFiles::rank)).toList()) {
      Optional<String> owner = files.owner(file);
      if (files.isWanted(file)) {
        if (refused.add(file.source())) {
          issues.error(Kind.UNREADABLE, file.name(), NO_LINE, complaint(file), fix(file));
        }
      } else if (isCounts(file)) {
        issues.dropped(
            "COUNTS", file.name(), NO_LINE, "Counts by route are for maas calibrate --boardings.");
      } else if (owner.isPresent() && suggestsUse(file)) {
        issues.warning(
            "FOREIGN_FILE", file.name(), NO_LINE, stranger(owner.get()) + " Name it to use it.");
      } else if (owner.isPresent()) {
        issues.dropped("FOREIGN_FILE", file.name(), NO_LINE, stranger(owner.get()));
      } else if (format(file).isPresent() || DATA.matcher(file.baseName()).matches()) {
        issues.warning("UNKNOWN_FILE", file.name(), NO_LINE, complaint(file) + " " + fix(file));
      } else {
        issues.dropped("UNKNOWN_FILE", file.name(), NO_LINE, complaint(file));
      }
    }
    issues.problems().throwIfErrors();
  }

  /** Refuses to make up trips while a file that may hold the real ones lies unread. */
  public static void requireNoTripTable(FileSet files, Issues issues) {
    for (InputFile file : files.unread()) {
      Optional<String> owner = files.owner(file);
      if ((TRIP_NAME.matcher(file.baseName()).matches() && (owner.isEmpty() || suggestsUse(file)))
          || (owner.isEmpty() && DATA.matcher(file.baseName()).matches() && !isCounts(file))) {
        String why = " It may hold the trips, so the gravity model does not stand in.";
        issues.error(
            Kind.UNREADABLE,
            file.name(),
            NO_LINE,
            owner.map(UnreadFiles::stranger).orElseGet(() -> complaint(file)) + why,
            owner.isPresent() ? "Name it to use it, or put it in ignore_files." : fix(file));
      }
    }
    issues.problems().throwIfErrors();
  }

  /** Feeds and networks come with tables of their own on trips, such as trip_notes.txt. */
  private static boolean suggestsUse(InputFile file) {
    return DATA.matcher(file.baseName()).matches()
        && (TRIP_NAME.matcher(file.baseName()).matches() || file.baseName().contains("zone"));
  }

  private static String stranger(String format) {
    return "This lies in the folder of " + format + ", and is none of its files.";
  }

  private static int rank(InputFile file) {
    return file.baseName().endsWith(".shp") ? 0 : format(file).isPresent() ? 1 : 2;
  }

  private static Optional<Format> format(InputFile file) {
    return OTHER_FORMATS.stream()
        .filter(format -> format.names().matcher(file.baseName()).matches())
        .findFirst();
  }

  private static String complaint(InputFile file) {
    return "This is "
        + format(file).map(Format::what).orElse("no network, feed, demand or settings file")
        + ".";
  }

  private static String fix(InputFile file) {
    return format(file).map(Format::fix).orElse(SAY_WHAT);
  }
}

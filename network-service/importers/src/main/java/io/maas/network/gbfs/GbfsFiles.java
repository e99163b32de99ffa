package io.maas.network.gbfs;

import static io.maas.network.importing.GeoJson.entries;
import static io.maas.network.importing.GeoJson.member;
import static io.maas.network.importing.GeoJson.text;
import static io.maas.network.input.Problem.NO_LINE;
import static io.maas.network.input.Problem.quote;
import static java.util.stream.Collectors.joining;

import io.maas.network.importing.FileSet;
import io.maas.network.importing.GeoJson;
import io.maas.network.importing.InputFile;
import io.maas.network.importing.Issues;
import io.maas.network.importing.Tables;
import io.maas.network.importing.Words;
import io.maas.network.input.Problem.Kind;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The files of one system, of GBFS 1 to 3, saved in one folder under the standard's names. */
record GbfsFiles(String folder, Map<String, InputFile> files, Issues issues) {
  private static final Set<String> USED =
      Set.of(
          "system_information",
          "station_information",
          "station_status",
          "vehicle_status",
          "vehicle_types",
          "system_pricing_plans",
          "geofencing_zones");
  private static final Set<String> UNUSED =
      Set.of(
          "gbfs",
          "gbfs_versions",
          "manifest",
          "system_alerts",
          "system_regions",
          "system_hours",
          "system_calendar",
          "vehicle_availability");

  /** A file of one of these names alone may be anything else. */
  private static final Set<String> VAGUE = Set.of("manifest", "geofencing_zones", "vehicle_types");

  static List<GbfsFiles> take(FileSet all, Issues issues) {
    Map<String, Map<String, InputFile>> folders = new TreeMap<>();
    for (InputFile file : all.unread()) {
      String name =
          file.baseName()
              .replaceFirst("\\.json$", "")
              .replace('-', '_')
              .replace("free_bike_", "vehicle_");
      if (USED.contains(name) || UNUSED.contains(name)) {
        folders.computeIfAbsent(file.folder(), first -> new TreeMap<>()).putIfAbsent(name, file);
      }
    }
    folders.values().removeIf(files -> VAGUE.containsAll(files.keySet()));
    folders.values().forEach(files -> files.values().forEach(all::take));
    return folders.entrySet().stream()
        .map(each -> new GbfsFiles(each.getKey(), each.getValue(), issues))
        .toList();
  }

  void dropUnused() {
    String names = files.keySet().stream().filter(UNUSED::contains).collect(joining(", "));
    if (!names.isEmpty()) {
      issues.dropped("UNUSED_TABLES", folder, NO_LINE, "A scenario has no use for " + names + ".");
    }
  }

  /** The name of a file, for messages. */
  String name(String feed) {
    InputFile file = files.get(feed);
    return file == null ? folder : file.name();
  }

  /** Empty text if the file is absent. */
  Object data(String feed) {
    InputFile file = files.get(feed);
    if (file == null) {
      return "";
    }
    Object data = member(GeoJson.parse(file, issues), "data");
    if (!(data instanceof Map)) {
      throw issues.fatal(
          Kind.MISSING,
          file.name(),
          NO_LINE,
          "This GBFS file has no \"data\".",
          "Save the feed's answer whole.");
    }
    return data;
  }

  /** The entries of a file's list, which may go by several names. */
  List<?> list(String feed, String... names) {
    Object data = data(feed);
    return Stream.of(names).flatMap(name -> entries(member(data, name)).stream()).toList();
  }

  /** A number of an entry, which must lie in a range. {@code absent} may be NaN to require it. */
  double number(String feed, Object entry, String name, double absent, double least, double most) {
    String given = text(entry, name);
    double value = given.isEmpty() ? absent : Words.toNumber(given);
    if (!(value >= least && value <= most)) {
      String id =
          Stream.of("station_id", "vehicle_id", "bike_id", "plan_id")
              .map(key -> text(entry, key))
              .filter(text -> !text.isEmpty())
              .findFirst()
              .map(text -> " of " + quote(text))
              .orElse("");
      throw issues.fatal(
          Kind.OUT_OF_RANGE,
          name(feed),
          NO_LINE,
          name + id + " is " + (given.isEmpty() ? "missing" : quote(given)) + ".",
          "Give a number from %s to %s.".formatted(Words.amount(least), Words.amount(most)));
    }
    return value;
  }

  /** GBFS 1 writes 0 and 1. */
  static boolean flag(Object entry, String name, boolean absent) {
    String text = text(entry, name);
    return text.isEmpty() ? absent : text.equalsIgnoreCase("true") || text.equals("1");
  }

  /** GBFS 3 lists translations, of which the first counts. */
  static String title(Object entry) {
    List<?> translations = entries(member(entry, "name"));
    return Tables.name(
        translations.isEmpty() ? text(entry, "name") : text(translations.get(0), "text"));
  }
}

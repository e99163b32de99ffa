package io.maas.network.gtfs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertThrows;

import com.google.protobuf.ByteString;
import io.maas.network.Importer;
import io.maas.network.Limits;
import io.maas.network.importing.InputFile;
import io.maas.network.input.BadInputException;
import io.maas.network.input.Problem;
import io.maas.network.lines.StationSides;
import io.maas.v1.ImportIssue;
import io.maas.v1.ImportReport;
import io.maas.v1.Scenario;
import io.maas.v1.TransitLink;
import io.maas.v1.TransitOption;
import io.maas.v1.WalkLink;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * A feed to change and import: buses from A by B to C, 1 km and then 3 km north, at 07:00 and 07:30
 * on the weekdays of January 2024. A minute of any kind costs 1, a transfer nothing, and the only
 * frequency is today's.
 */
final class Sample {
  static final String STOPS = "stop_id,stop_lat,stop_lon,parent_station";
  static final String TIMES = "trip_id,arrival_time,departure_time,stop_id,stop_sequence";
  static final String FREQUENCIES = "trip_id,start_time,end_time,headway_secs,exact_times";
  static final String EXCEPTIONS = "service_id,date,exception_type";

  final Map<String, String> files = new TreeMap<>();
  private final List<InputFile> binaries = new ArrayList<>();
  private final Map<String, String> settings = new TreeMap<>();

  Sample() {
    put("agency", "agency_id,agency_name", "a,Buses");
    put("stops", STOPS, stop("A", 0), stop("B", 1), stop("C", 4));
    put("routes", "route_id,agency_id,route_type", "R,a,3");
    put("trips", "route_id,service_id,trip_id");
    put("stop_times", TIMES);
    put(
        "calendar",
        "service_id,monday,tuesday,wednesday,thursday,friday,saturday,sunday,start_date,end_date",
        "week,1,1,1,1,1,0,0,20240101,20240131");
    trip("R,week,t1", "A 07:00", "B 07:04", "C 07:12");
    trip("R,week,t2", "A 07:30", "B 07:34", "C 07:42");
    set("value_of_time", "60").set("frequency_factors", "1").set("time_window", "07:00-08:00");
    set("walk_weight", "1").set("wait_weight", "1").set("transfer_penalty", "0");
    set("wait_exponent", "1");
  }

  /** The latitude so far north of A. */
  static String north(double km) {
    return String.format(Locale.ROOT, "%.8f", 50 + km / 111.19508);
  }

  static String stop(String id, double km) {
    return id + "," + north(km) + ",10,";
  }

  Sample put(String table, String... rows) {
    return file("feed/" + table + ".txt", rows);
  }

  Sample file(String name, String... rows) {
    files.put(name, String.join("\n", rows) + "\n");
    return this;
  }

  Sample file(InputFile file) {
    binaries.add(file);
    return this;
  }

  Sample add(String table, String... rows) {
    files.merge("feed/" + table + ".txt", String.join("\n", rows) + "\n", String::concat);
    return this;
  }

  Sample replace(String table, String old, String text) {
    files.compute("feed/" + table + ".txt", (name, content) -> content.replace(old, text));
    return this;
  }

  Sample without(String table) {
    files.remove("feed/" + table + ".txt");
    return this;
  }

  /** Each call is a stop and, unless it is blank, a time. */
  Sample trip(String row, String... calls) {
    add("trips", row);
    for (int i = 0; i < calls.length; i++) {
      String[] parts = calls[i].split(" ", -1);
      String time = parts.length > 1 ? parts[1] + ":00" : "";
      add(
          "stop_times",
          String.join(",", row.split(",", -1)[2], time, time, parts[0], "" + (i + 1)));
    }
    return this;
  }

  /** Adds the other's feed, as the folder "other". */
  Sample with(Sample other) {
    other.files.forEach((name, text) -> files.put(name.replace("feed/", "other/"), text));
    return this;
  }

  Sample set(String key, String value) {
    settings.put(key, value);
    return this;
  }

  Outcome run() {
    List<InputFile> inputs = new ArrayList<>(binaries);
    files.forEach(
        (name, text) -> inputs.add(new InputFile(name, ByteString.copyFrom(text, UTF_8))));
    List<String> given = settings.entrySet().stream().map(Object::toString).toList();
    Importer.Imported imported = Importer.run(inputs, given, Limits.IMPORT_BYTES);
    return new Outcome(imported.valid().scenario(), imported.report());
  }

  Problem error() {
    return assertThrows(BadInputException.class, this::run).errors().get(0);
  }

  record Outcome(Scenario scenario, ImportReport report) {
    TransitLink link(String id) {
      return scenario.getTransitLinksList().stream()
          .filter(link -> link.getId().equals(id))
          .findFirst()
          .orElseThrow(() -> new AssertionError("no link " + id));
    }

    /** Of a link's first option. */
    double cost(String id) {
      return link(id).getOptions(0).getTravelCost();
    }

    double operatingCost(int option) {
      return scenario.getTransitLinksList().stream()
          .map(link -> link.getOptions(option))
          .mapToDouble(TransitOption::getOperatingCost)
          .sum();
    }

    List<String> lines() {
      return scenario.getTransitLinksList().stream().map(TransitLink::getLine).distinct().toList();
    }

    /** Whichever sides of the two it joins. */
    Optional<Double> walk(String from, String to) {
      Map<String, String> sides = StationSides.of(scenario);
      return scenario.getWalkLinksList().stream()
          .filter(link -> sides.getOrDefault(link.getFromNode(), link.getFromNode()).equals(from))
          .filter(link -> sides.getOrDefault(link.getToNode(), link.getToNode()).equals(to))
          .map(WalkLink::getTravelCost)
          .findFirst();
    }

    ImportIssue issue(String reason) {
      return report.getIssuesList().stream()
          .filter(issue -> issue.getReason().equals(reason))
          .findFirst()
          .orElseThrow(() -> new AssertionError("no " + reason + " in " + report.getIssuesList()));
    }

    /** Such as "feed/stops.txt[2, 5]". */
    String place(String reason) {
      return issue(reason).getFile() + issue(reason).getRowsList();
    }

    /** The value that the import wrote out. */
    String used(String key) {
      return report
          .getAssumptions()
          .lines()
          .filter(line -> line.startsWith(key + " = "))
          .map(line -> line.substring(key.length() + 3))
          .findFirst()
          .orElseThrow();
    }
  }
}

package io.maas.reports;

import static java.util.stream.Collectors.toMap;

import io.maas.model.ClassSums;
import io.maas.network.json.JsonWriter;
import io.maas.network.tables.FiveTableLabels;
import io.maas.network.tables.FiveTableOutput;
import io.maas.network.tables.ResultTables;
import io.maas.reports.plan.Change;
import io.maas.reports.plan.Geography;
import io.maas.reports.plan.Plan;
import io.maas.reports.plan.Sheet;
import io.maas.reports.report.GeoJson;
import io.maas.reports.report.Layers;
import io.maas.reports.report.ReportPage;
import io.maas.v1.Result;
import io.maas.v1.Scenario;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * A file that goes with {@code result.json}: a table, the report or a GeoJSON layer.
 *
 * @param opening how every such file starts, which tells an earlier run's from a user's own
 * @param yields whether it is left out rather than replace a user's own, as its name is a common
 *     one
 * @param text made on demand; empty if this result has no such file
 */
public record ResultFile(
    String name, String opening, boolean yields, Supplier<Optional<String>> text) {
  public static final String RESULT = "result.json";
  public static final String REPORT = "report.html";

  /** The scenario after its edits, from which a stored result's routes are told. */
  public static final String SCENARIO = "solved_scenario.json";

  /**
   * Every file that may go with a result.
   *
   * @param change absent if a server has deleted the scenario, which leaves only the result's
   *     tables
   * @param fiveTables present if the scenario came in the five-table format, whose six output
   *     tables are then made too
   */
  public static List<ResultFile> all(
      Optional<Change> change, Optional<FiveTableLabels> fiveTables, Result result) {
    Optional<Scenario> scenario = change.map(known -> known.plan().scenario());
    List<ResultFile> files = new ArrayList<>();
    Result sums = ClassSums.of(result);
    ResultTables.FILES.forEach(
        (name, table) ->
            files.add(new ResultFile(name, "", false, () -> Optional.of(table.apply(sums)))));
    for (FiveTableOutput table : FiveTableOutput.values()) {
      files.add(
          new ResultFile(
              table.fileName(),
              table.header(),
              false,
              () ->
                  scenario.flatMap(
                      known -> fiveTables.map(labels -> table.write(labels, known, result)))));
    }
    files.add(
        new ResultFile(
            SCENARIO,
            "",
            false,
            () ->
                scenario
                    .filter(known -> Plan.hasRoutes(known) || result.hasHold())
                    .map(JsonWriter::write)));
    files.addAll(report(change));
    return List.copyOf(files);
  }

  /** The report, the tables by route and place, and the GeoJSON. */
  public static List<ResultFile> report(Optional<Change> change) {
    return List.of(
        new ResultFile(REPORT, "<!doctype html>", false, () -> change.map(ReportPage::of)),
        new ResultFile(
            "network.geojson",
            GeoJson.OPENING,
            false,
            () ->
                change
                    .map(Change::plan)
                    .flatMap(plan -> GeoJson.of(plan.scenario(), plan.result()))),
        table("routes.csv", "line,name,operator,headway_minutes,", change, Change::routes),
        table(
            "day_routes.csv",
            "line,name,operator,headway_",
            change.filter(Change::isDay),
            Change::wholeRoutes),
        table("stops.csv", "stop,name,routes,departures,", change, Change::stops),
        table("fleet_service.csv", "operator,zones,vehicles,", change, Change::fleets),
        table("zone_service.csv", "zone,name,travelers,riders,", change, Change::zones),
        table("segment_service.csv", "segment,travelers,riders,", change, Change::segments),
        table(
            "changes.csv",
            "line,name,long_name,change,",
            change.filter(known -> known.base().isPresent()),
            Change::changes),
        table(
            "coverage.csv",
            "who,total,near_service,",
            change.filter(ResultFile::hasAreas),
            Change::coverage),
        table(
            "population_equity.csv",
            "population,share_of_residents,",
            change.filter(ResultFile::hasAreas),
            Change::equity),
        layer("routes.geojson", change, Layers::routes),
        layer("stops.geojson", change, Layers::stops),
        layer("zones.geojson", change, Layers::zones));
  }

  private static boolean hasAreas(Change change) {
    return change.plan().scenario().getAreasCount() > 0;
  }

  private static ResultFile table(
      String name, String opening, Optional<Change> change, Function<Change, Sheet> sheet) {
    return new ResultFile(name, opening, true, () -> change.map(sheet).map(Sheet::csv));
  }

  private static ResultFile layer(
      String name, Optional<Change> change, Function<Layers, Optional<String>> layer) {
    return new ResultFile(
        name,
        GeoJson.OPENING,
        true,
        () -> change.flatMap(known -> layer.apply(new Layers(known, Geography.of(known)))));
  }

  /** Every name that a result's files may have, {@code result.json} first. */
  public static List<String> names() {
    List<ResultFile> files = all(Optional.empty(), Optional.empty(), Result.getDefaultInstance());
    return Stream.concat(Stream.of(RESULT), files.stream().map(ResultFile::name)).toList();
  }

  /** The text of each file that has one, by name. */
  public static Map<String, String> contents(List<ResultFile> files) {
    return files.parallelStream()
        .flatMap(file -> file.text.get().map(text -> Map.entry(file.name, text)).stream())
        .collect(toMap(Map.Entry::getKey, Map.Entry::getValue));
  }
}

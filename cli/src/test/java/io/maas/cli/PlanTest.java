package io.maas.cli;

import static io.maas.cli.Run.maas;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A plan against today, on a market whose figures can be worked out by hand. */
class PlanTest {
  /**
   * A minute costs 0.2. The red line runs every 20 minutes today, and pays off at every 10: its 100
   * riders save 1 each, for 60 more. The blue line saves its 10 riders 40 in all, and costs 90.
   */
  private static final String TOWN =
      """
      {'name': 'town',
       'study': {'date': '2026-03-10', 'timeWindow': '07:00-09:00', 'currency': 'EUR', 'valueOfTime': 12,
                 'assumptions': [{'input': 'demand', 'text': 'Trips are made up.'}]},
       'nodes': [{'id': 'z', 'name': 'Hill', 'x': 10.001, 'y': 50.001}, {'id': 'a', 'name': 'Abbey', 'x': 10.01, 'y': 50},
                 {'id': 'b', 'name': '=Bridge', 'x': 10.05, 'y': 50}, {'id': 'c', 'name': 'Cove', 'x': 10.05, 'y': 50.03},
                 {'id': 'r', 'station': 'a'}, {'id': 'u', 'station': 'c'}],
       'transitLines': [{'id': 'R', 'name': 'Red', 'color': 'FF0000'}, {'id': 'B', 'name': 'Blue'}],
       'walkLinks': [{'id': 'w', 'fromNode': 'z', 'toNode': 'a', 'travelCost': 1}],
       'transitLinks': [
         {'id': 'r-on', 'operator': 'bus', 'line': 'R', 'fromNode': 'a', 'toNode': 'r', 'boarding': true, 'postedFare': 1,
          'options': [{'travelCost': 2, 'headwayMinutes': 20, 'vehicles': 1, 'vehicleHours': 2},
                      {'travelCost': 1, 'headwayMinutes': 10, 'vehicles': 2, 'vehicleHours': 4}]},
         {'id': 'r-ride', 'operator': 'bus', 'line': 'R', 'fromNode': 'r', 'toNode': 'b', 'boarding': false,
          'options': [{'travelCost': 3, 'operatingCost': 60, 'capacity': 200}, {'travelCost': 3, 'operatingCost': 120, 'capacity': 400}]},
         {'id': 'u-on', 'operator': 'bus', 'line': 'B', 'fromNode': 'c', 'toNode': 'u', 'boarding': true, 'postedFare': 1,
          'options': [{'travelCost': 3, 'headwayMinutes': 30, 'vehicles': 1, 'vehicleHours': 2}]},
         {'id': 'u-ride', 'operator': 'bus', 'line': 'B', 'fromNode': 'u', 'toNode': 'b', 'boarding': false,
          'options': [{'travelCost': 2, 'operatingCost': 90}]}],
       'groups': [{'id': 'g#1', 'parent': 'g', 'origin': 'z', 'destination': 'b', 'demand': 100, 'utility': 12, 'optOutCost': 10},
                  {'id': 'g#2', 'parent': 'g', 'origin': 'z', 'destination': 'b', 'demand': 20, 'utility': 12, 'optOutCost': 6.5},
                  {'id': 'h', 'origin': 'c', 'destination': 'b', 'demand': 10, 'utility': 10}],
       'today': [{'line': 'R', 'option': 0}, {'line': 'B'}]}
      """;

  @TempDir Path folder;
  private Path town;
  private Path out;

  @BeforeEach
  void writeTown() throws IOException {
    town = file("town.json", TOWN);
    out = folder.resolve("out");
  }

  private Path file(String name, String json) throws IOException {
    return Files.writeString(folder.resolve(name), json.replace('\'', '"'));
  }

  static String squeezed(Run run) {
    return run.out().replaceAll("\\s+", " ");
  }

  static List<String> columns(Path table, String names) throws IOException {
    List<List<String>> rows =
        Files.readAllLines(table).stream().map(line -> List.of(line.split(",", -1))).toList();
    return rows.stream()
        .skip(1)
        .map(
            row ->
                Stream.of(names.split(" ", -1))
                    .map(name -> row.get(rows.get(0).indexOf(name)))
                    .collect(joining("|")))
        .toList();
  }

  @Test
  void summaryOpensWithWhatChangesAndWhoLoses() {
    assertThat(squeezed(maas("solve", town)))
        .containsSubsequence(
            "Tuesday 2026-03-10, 07:00-09:00, in EUR",
            "This network costs 30 EUR less to run than today's.",
            "it saves 100 in all.",
            "Of today's 2 routes, 1 closes and 1 runs more often.",
            "Operating cost 150 120 -20%",
            "Riders 110 120 +9.1%",
            "Deficit 40 0",
            "10 travelers are worse off",
            "100 riders have a quicker trip, 10 travelers stop riding and 20 travelers start riding.",
            "10 lose all service at one end of their trip, most from Cove (10).",
            "Red more often 20 > 10",
            "Trips are made up.",
            "Fares and proof",
            "matching cost");
  }

  @Test
  void quoteTellsATripByNameOrCoordinatesOrWhyThereIsNone() {
    maas("solve", town, "--out", out);
    Run unknown = maas("quote", town, out, "--from", "Abey", "--to", "b");
    Run far = maas("quote", town, out, "--from", "a", "--to", "-10,50");

    assertThat(squeezed(maas("quote", town, out, "--from", "abbey", "--to", "10.05,50.004")))
        .startsWith("From Abbey to 10.05,50.004: 27.2 minutes, for a fare of 1 EUR.")
        .containsSubsequence("5 15 1 line Red to =Bridge", "7.2 walk to 10.05,50.004", "bus: 1.")
        .contains("outside the matching");
    assertThat(squeezed(maas("quote", town, out, "--group", "g"))).contains("120 25 1 0 1 bus: 1");
    assertThat(far.status()).isZero();
    assertThat(squeezed(far)).contains("no path", "within 1 km of the destination");
    assertThat(unknown.status()).isEqualTo(2);
    assertThat(unknown.err()).contains("--from: ", "Did you mean \"Abbey\"?");
  }

  @Test
  void tablesHoldEachFigureBesideTodays() throws IOException {
    maas("solve", town, "--out", out);
    String figures =
        "headway_minutes vehicles vehicle_hours operating_cost boardings revenue peak_load";
    assertThat(columns(out.resolve("routes.csv"), "line name operator change " + figures))
        .containsExactly(
            "R|Red|bus|more_often|10|2|4|120|120|120|120", "B|Blue|bus|closed||0|0|0|0|0|0");
    assertThat(columns(out.resolve("routes.csv"), figures.replaceAll("\\w+", "today_$0")))
        .containsExactly("20|1|2|60|100|100|100", "30|1|2|90|10|10|10");
    assertThat(
            columns(
                out.resolve("stops.csv"), "name departures today_departures boardings alightings"))
        .containsExactly("Abbey|12|6|120|0", "'=Bridge|0|0|0|120", "Cove|0|4|0|0");
    assertThat(
            columns(
                out.resolve("zone_service.csv"),
                "name walk_minutes wait_minutes today_wait_minutes ride_minutes gainers losers lose_all_service travel_gain"))
        .startsWith("Hill|5|5|10|15|120|0|0|0.916667", "Cove|||15||0|10|10|-4");
    assertThat(Files.readString(out.resolve("routes.geojson")))
        .contains("[[[10.01,50],[10.05,50]]]", "\"name\":\"Red\"", "\"today_boardings\":100");
  }

  @Test
  void tablesSumClassesThatTheResultKeeps() throws IOException {
    maas("solve", town, "--out", out);
    assertThat(columns(out.resolve("group_service.csv"), "group served origin_name"))
        .containsExactly("g|120|Hill", "h|0|Cove");
    assertThat(columns(out.resolve("paths.csv"), "group flow")).containsExactly("g|120");
    assertThat(maas("verify", town, out).status()).isZero();
  }

  @Test
  void changeOfFaresIsToldApartFromOneOfTime() throws IOException {
    Path dearer = file("dearer.json", "{'edits': [{'today': {}}, {'scale': {'postedFare': 2}}]}");
    maas("solve", town, "--today", "--out", out.resolve("a"));
    maas("solve", town, "--edits", dearer, "--out", out.resolve("b"));
    assertThat(squeezed(maas("compare", out.resolve("a"), out.resolve("b"), "--out", out)))
        .contains(
            "There is no change to the 2 routes.",
            "Apart from that, fares bring in 110 less.",
            "110 travelers are worse off, by 1 each",
            "110 pay more in fares.");
    assertThat(columns(out.resolve("compare_routes.csv"), "line revenue today_revenue"))
        .containsExactly("R|200|100", "B|20|10");
    // An edit is set against today as it is, not against today with the edit.
    assertThat(columns(out.resolve("b/segment_service.csv"), "travel_gain fare_gain"))
        .containsExactly("0|-0.846154");
  }

  @Test
  void sweepOverTheBudgetGivesRidersAndCost() throws IOException {
    Run run = maas("sweep", town, "--budget=100%", "--values=100,50", "--out", out);
    assertThat(squeezed(run))
        .contains("the budget, as a share of today's", "Budget Routes", "From 100% to 50%")
        .contains("Today 2 150 2 110 110 40", "100% 1 120 2 120 120 0", "50% 1 60 1 100 100 0 40");
    assertThat(columns(out.resolve("sweep.csv"), "operating_cost riders"))
        .containsExactly("120|120", "60|100");
    assertThat(columns(out.resolve("sweep_routes.csv"), "value line change")).contains("50|R|same");
  }

  @Test
  void storedResultIsSetAgainstTodayToo() throws IOException {
    maas("solve", town, "--out", out);
    maas("report", town, out, "--out", folder.resolve("again"));
    assertThat(folder.resolve("again/routes.csv"))
        .hasSameTextualContentAs(out.resolve("routes.csv"));
  }

  @Test
  void ownFileOfTheSameNameStays() throws IOException {
    Path own = file("stops.csv", "id,lon,lat");
    assertThat(maas("solve", town, "--out", folder).err())
        .contains("stops.csv: warning: This file is not a result's");
    assertThat(own).hasContent("id,lon,lat");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          07:00-09:00 | 7am | Write it as 07:00-09:00
          'valueOfTime': 12 | 'valueOfTime': -12 | study.valueOfTime is -12
          'headwayMinutes': 30 | 'headwayMinutes': 0 | headwayMinutes is 0
          'id': 'h', | 'id': 'h', 'parent': 'g', | cannot be summed with group "g#1"
          'id': 'h', | 'id': 'g', | cannot be summed with group "g"
          'today': | 'timetable': {'patterns': [{'id': 'R/1', 'route': 'R'}]}, 'today': | has no route "R"
          """)
  void slipInWhatOnlyOutputsReadIsBadInput(String right, String wrong, String message)
      throws IOException {
    Run run = maas("solve", file("slip.json", TOWN.replace(right, wrong)));
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(message);
  }

  @Test
  void repeatedWarningIsSaidOnceByName() throws IOException {
    Path cut =
        file(
            "cut.json",
            TOWN.replace("'fromNode': 'z', 'toNode': 'a'", "'fromNode': 'a', 'toNode': 'z'"));
    assertThat(maas("solve", cut).err().lines().filter(line -> line.contains("no path")))
        .singleElement()
        .asString()
        .contains("from \"Hill\"", "The same goes for 1 other");
  }

  @Test
  void comparisonNamesTheSharedScenarioOnce() {
    maas("solve", town, "--budget=100%", "--out", out.resolve("all"));
    maas("solve", town, "--budget=50%", "--out", out.resolve("half"));

    Run run = maas("compare", out.resolve("all"), out.resolve("half"), "--out", out);

    assertThat(run.out()).contains(": budget 50%, against budget 100%\n");
    assertThat(out.resolve("compare.html"))
        .content()
        .contains(": budget 50%, against budget 100%<");
  }
}

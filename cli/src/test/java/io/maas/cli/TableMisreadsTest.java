package io.maas.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.maas.v1.Group;
import io.maas.v1.ImportIssue;
import io.maas.v1.Node;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Names, trip tables, zones and units. */
class TableMisreadsTest {
  @TempDir Path temp;

  private Misread folder(String name) {
    return new Misread(name, temp);
  }

  private static Map<String, Double> pairs(Misread run) {
    return run.scenario().getGroupsList().stream()
        .collect(
            Collectors.toMap(
                group -> group.getOrigin() + ">" + group.getDestination(),
                Group::getDemand,
                Double::sum));
  }

  private static List<Node> zones(Misread run) {
    return run.scenario().getNodesList().stream()
        .filter(node -> node.getId().startsWith("zone:"))
        .toList();
  }

  @ParameterizedTest
  @CsvSource({
    "geojson-empty-polygon, 160, 2, NO_COORDINATES",
    "geojson-zone-in-parts, 100, 1, ZONE_IN_PARTS",
    "lodes-by-tract, 60, 2, LODES",
    "lodes-long-geoid, 60, 2, CENSUS_BLOCK",
    "matrix-entries-exits, 210, 6, TOTALS",
    "matrix-ids-and-names, 210, 6, NOTES",
    "matrix-tab-padded, 210, 6, TRIPS",
    "matrix-wide-title, 210, 6, TRIPS",
    "od-by-stop-code, 100, 1, NAME_MATCHED",
    "omx-district-lookup, 210, 6, OMX_LOOKUP",
    "omx-unwritten-chunk, 35, 4, OMX",
    "xlsx-merged-origins, 100, 4, TRIPS",
    "xlsx-padding-format, 30, 2, TRIPS"
  })
  void keepsEveryTripAndSaysHow(String name, double trips, int pairs, String reason) {
    Misread run = folder(name).imported();

    assertThat(run.report().getTrips()).isCloseTo(trips, within(1e-6));
    assertThat(pairs(run)).hasSize(pairs);
    assertThat(run.reasons()).contains(reason).doesNotContain("LARGE_LOSS", "UNKNOWN_PLACE");
  }

  @ParameterizedTest
  @CsvSource({
    "crs-5880, EPSG:5880, ogr2ogr",
    "od-id-in-two-feeds, north:A, south:A",
    "omx-hdf5-2, HDF5 2.0, CSV"
  })
  void isRefusedInWordsThatLeadOn(String name, String one, String other) {
    Run run = folder(name).tryImport();

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(one, other);
  }

  @ParameterizedTest
  @CsvSource({"gmns-long-links, min", "tntp-kmh-as-miles, s"})
  void speedsTellTheUnits(String name, String time) throws IOException {
    Path settings = folder(name).imported().town().resolve("settings.properties");

    assertThat(Files.readAllLines(settings))
        .contains("road_length_unit = km", "road_time_unit = " + time);
  }

  @Test
  void streetWithSeveralLimitsIsKept() {
    assertThat(folder("gmns-speed-list").imported().report().getWalkLinks()).isEqualTo(4);
  }

  @Test
  void collectionStandsAtItsPolygon() {
    assertThat(zones(folder("geojson-collection").imported()))
        .extracting(Node::getX)
        .containsExactly(10.0, 10.05, 10.1);
  }

  @Test
  void zoneInPartsStandsInTheLargest() {
    Node zone = zones(folder("geojson-zone-in-parts").imported()).get(0);

    assertThat(List.of(zone.getX(), zone.getY())).containsExactly(7.0, 45.0);
  }

  @Test
  void commutersFromOtherStatesAreReportedAsDropped() {
    Misread run = folder("lodes-main-and-aux").imported();

    assertThat(run.report().getTrips()).isCloseTo(60, within(1e-6));
    assertThat(run.report().getIssuesList())
        .extracting(ImportIssue::getDescription)
        .anyMatch(text -> text.contains("5 name an unknown zone"));
  }

  @Test
  void tractsGoFromHomeToWork() {
    assertThat(pairs(folder("lodes-by-tract").imported()))
        .containsKey("zone:06001400200>zone:06001400100");
  }

  @Test
  void onlyTheRowsOfTheDateAndWindowAreRead() {
    Misread run =
        folder("od-dates-and-hours").imported("--window=07:00-09:00", "--date=2026-03-17");

    assertThat(pairs(run)).isEqualTo(Map.of("zone:1>zone:3", 100.0));
  }

  @Test
  void rowsAndColumnsHaveLookupsOfTheirOwn() {
    assertThat(pairs(folder("omx-row-col-lookups").imported()))
        .isEqualTo(Map.of("zone:101>zone:102", 50.0, "zone:103>zone:102", 7.0));
  }

  @ParameterizedTest
  @CsvSource({"route.74, 74, true", "route.east, 74, false", "route.74-main, 44, false"})
  void fareIsSetForARouteByAnyOfItsNames(String name, String line, boolean doubtful) {
    Misread run = folder("pin-name-is-other-id").imported("--set=" + name + ".fare=7");

    assertThat(run.report().getIssuesList())
        .filteredOn(issue -> issue.getReason().equals("ROUTE_FARE"))
        .extracting(ImportIssue::getDescription)
        .containsExactly("Route \"" + line + "\" posts 7 a boarding.");
    assertThat(run.reasons().contains("TWO_MEANINGS")).isEqualTo(doubtful);
  }

  @Test
  void pinThatCouldMeanTwoRoutesNamesBoth() {
    Misread run = folder("pin-name-is-other-id").imported();

    assertThat(run.solve("--edits", run.file("e.json")).err())
        .contains(
            "\"74\" is the id of route \"74\" (\"92 East\") and the short name of route \"44\"");
  }
}

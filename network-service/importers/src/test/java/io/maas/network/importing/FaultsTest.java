package io.maas.network.importing;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.maas.network.Importer;
import io.maas.network.Importer.Imported;
import io.maas.network.Limits;
import io.maas.network.TodaysAssignment;
import io.maas.v1.Group;
import io.maas.v1.ImportIssue;
import io.maas.v1.ImportReport;
import io.maas.v1.Node;
import io.maas.v1.Scenario;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The smallest forms of faults that public data sets have. Each folder's entries are named one by
 * one.
 */
class FaultsTest {
  static final Path FAULTS = Path.of("src/test/resources/faults");

  static Imports inputs(Path... paths) {
    Imports imports = new Imports();
    DiskFiles.load(List.of(paths)).forEach(imports::file);
    return imports;
  }

  private static Imports fault(String name) throws IOException {
    try (Stream<Path> entries = Files.list(FAULTS.resolve(name))) {
      return inputs(entries.toArray(Path[]::new));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "tntp-flow-as-trips, 100, FOREIGN_FILE",
    "gtfs-extra-file, 320, FOREIGN_FILE",
    "gmns-dtalite-settings, 100, FOREIGN_FILE",
    "mandl-links, 400, LINK_TABLE",
    "demand-xlsx, 320, TRIPS",
    "demand-omx, 320, OMX",
    "demand-lodes, 320, LODES",
    "demand-bare-matrix, 325, MATRIX_ORDER",
    "zones-geojson, 656, GRAVITY_MODEL",
    "tntp-planar-as-degrees, 100, NOT_DEGREES",
    "gmns-config-contradicts, 140, UNIT_CONFLICT",
    "tntp-inf, 100, NO_DRIVING",
    "gtfs-headway-zero, 320, NO_HEADWAY",
    "route-per-trip, 320, SAME_ROUTE",
    "window-from-far-lines, 320, TIME_WINDOW",
    "ids-leading-zeros, 320, ID_MATCHED"
  })
  void hasItsTripsAndSaysHow(String name, double trips, String reason) throws IOException {
    ImportReport report = fault(name).report();
    assertThat(report.getTrips()).isCloseTo(trips, within(1e-6));
    assertThat(report.getIssuesList()).extracting(ImportIssue::getReason).contains(reason);
  }

  @ParameterizedTest
  @CsvSource({"zones-shapefile, ogr2ogr", "feed-7z, Unpack it"})
  void isRefusedWithTheWayOut(String name, String words) throws IOException {
    assertThat(fault(name).error()).contains(words);
  }

  @Test
  void plainTableOfLinksIsANetwork() throws IOException {
    assertThat(fault("mandl-links").walkCosts()).containsOnlyKeys("1-2", "2-1");
  }

  @Test
  void commutersGoFromHomeToWork() throws IOException {
    assertThat(fault("demand-lodes").trips()).containsEntry("zone:W-zone:E", 200.0);
  }

  @Test
  void matricesKeepTheirDirection() throws IOException {
    assertThat(fault("demand-bare-matrix").trips())
        .containsEntry("zone:1-zone:3", 200.0)
        .containsEntry("zone:3-zone:1", 5.0);
    assertThat(fault("demand-omx").trips()).containsEntry("zone:1-zone:3", 200.0);
  }

  @Test
  void smallPlanarCoordinatesDoNotTurnMetersIntoKm() throws IOException {
    assertThat(fault("tntp-planar-as-degrees").walkCosts()).containsEntry("1-3", 0.8);
  }

  @Test
  void coordinatesOverruleAnAbsurdUnit() throws IOException {
    Imports imports = fault("gmns-config-contradicts");
    assertThat(imports.walkCosts().get("70")).isCloseTo(5 * 4692 * 0.0003048, within(1e-3));
    assertThat(imports.issue("UNIT_CONFLICT").getDescription()).contains("say mi", "show ft");
  }

  @Test
  void linkOfInfiniteTimeIsWalked() throws IOException {
    assertThat(fault("tntp-inf").walkCosts()).containsKey("2-1");
  }

  @Test
  void otherFeedsGoOnBesideAFlexFeed() {
    Path town = FAULTS.resolve("gtfs-headway-zero");
    ImportReport report =
        inputs(
                FAULTS.resolve("gtfs-flex-only/feed"),
                town.resolve("feed"),
                town.resolve("od.csv"),
                town.resolve("zones.csv"))
            .report();
    assertThat(report.getShareWithPath()).isEqualTo(1);
    assertThat(report.getOnDemandOperators()).isEqualTo(1);
  }

  @Test
  void flexFeedAloneAsksForTravelers() throws IOException {
    assertThat(fault("gtfs-flex-only").error()).contains("GTFS-Flex", "who travels");
  }

  @Test
  void routeIdForEachTripGivesOneLineThatBeatsOptingOut() throws IOException {
    Scenario scenario = fault("route-per-trip").set("wait_weight=1").scenario();
    TodaysAssignment paths = new TodaysAssignment(scenario, 1);
    assertThat(scenario.getTransitLinesCount()).isEqualTo(1);
    assertThat(scenario.getGroupsList())
        .allMatch(
            group ->
                paths.between(group.getOrigin(), group.getDestination()).orElseThrow().cost()
                    < group.getOptOutCost());
  }

  @Test
  void farLinesHaveNoSayInTheWindow() throws IOException {
    Imported imported = fault("window-from-far-lines").run();
    assertThat(imported.valid().scenario().getStudy().getTimeWindow()).isEqualTo("07:00-09:00");
    assertThat(imported.report().getShareWithPath()).isEqualTo(1);
  }

  @Test
  void fleetWithoutTripsSaysSo() throws IOException {
    assertThat(fault("on-demand-without-trips").set("on_demand_operators=taxi").error())
        .contains("There are no trips");
  }

  @Test
  void manyZonesArePooledWithLittleErrorAndWithProgress() {
    Random random = new Random(1);
    List<Node> zones =
        Stream.generate(
                () ->
                    Node.newBuilder()
                        .setX(10 + 0.3 * random.nextDouble())
                        .setY(50 + 0.2 * random.nextDouble())
                        .build())
            .limit(4000)
            .toList();
    String rows =
        IntStream.range(0, zones.size())
            .mapToObj(
                i -> "z" + i + "," + zones.get(i).getX() + "," + zones.get(i).getY() + ",100,50\n")
            .collect(joining());
    List<InputFile> files =
        new ArrayList<>(DiskFiles.load(List.of(FAULTS.resolve("many-zones-small-heap/feed"))));
    files.add(Imports.text("zones.csv", "id,lon,lat,population,jobs\n" + rows));
    List<String> steps = new ArrayList<>();
    Scenario scenario =
        Importer.run(
                files, List.of("max_zones=2", "thinning=largest"), Limits.IMPORT_BYTES, steps::add)
            .valid()
            .scenario();
    List<Node> centers = scenario.getNodesList().stream().filter(Node::getNoThrough).toList();
    Group group =
        scenario.getGroupsList().stream()
            .filter(each -> each.getOrigin().equals(centers.get(0).getId()))
            .findFirst()
            .orElseThrow();
    List<Boolean> inFirst =
        zones.stream()
            .map(zone -> Earth.km(zone, centers.get(0)) < Earth.km(zone, centers.get(1)))
            .toList();
    double exact = 0;
    for (int from = 0; from < zones.size(); from++) {
      double all = 0;
      double across = 0;
      for (int to = 0; inFirst.get(from) && to < zones.size(); to++) {
        double pull =
            to == from ? 0 : Math.exp(-1.3 * Earth.km(zones.get(from), zones.get(to)) / 5);
        all += pull;
        across += inFirst.get(to) ? 0 : pull;
      }
      exact += all > 0 ? 100 * 0.08 * 2 * across / all : 0;
    }
    assertThat(group.getDemand()).isCloseTo(exact, withinPercentage(0.5));
    assertThat(steps).contains("Reading zones.csv", "Making trips: 0%");
  }
}

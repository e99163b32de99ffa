package io.maas.network.importing;

import static io.maas.network.importing.Imports.TRIPS;
import static io.maas.network.importing.Imports.star;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;
import static org.assertj.core.api.Assertions.within;

import io.maas.network.Importer.Imported;
import io.maas.v1.ImportIssue;
import io.maas.v1.Scenario;
import io.maas.v1.Zone;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GravityTest {
  private static final String HEADER = "id,lon,lat,population,jobs\n";

  private static Imports zones(String rows) {
    return new Imports().file("zones.csv", HEADER + rows);
  }

  private static List<String> grid(int side, int seed) {
    Random random = new Random(seed);
    return new ArrayList<>(
        IntStream.range(0, side * side)
            .mapToObj(
                i ->
                    i
                        + ","
                        + (i % side)
                        + "e-2,"
                        + (i / side)
                        + "e-2,"
                        + random.nextInt(500)
                        + ","
                        + random.nextInt(200))
            .toList());
  }

  @Test
  void tripsGoToJobsAndFallWithDistance() {
    Map<String, Double> trips = zones("a,0,0,1000,500\nb,0.01,0,0,100\nc,0.05,0,0,300").trips();
    double fartherKm = 1.3 * 0.04 * 111.195;
    assertThat(trips).containsOnlyKeys("zone:a-zone:b", "zone:a-zone:c");
    assertThat(trips.get("zone:a-zone:b") + trips.get("zone:a-zone:c")).isCloseTo(80, within(1e-6));
    assertThat(trips.get("zone:a-zone:c") / trips.get("zone:a-zone:b"))
        .isCloseTo(3 * Math.exp(-fartherKm / 5), within(1e-4));
  }

  @Test
  void blankCellIsZeroAndItsZoneStays() {
    Imports imports = zones("a,0,0,1000,\nb,0.01,0,NA,100");
    assertThat(imports.trips()).containsOnly(entry("zone:a-zone:b", 80.0));
    assertThat(imports.issue("BLANK_IS_ZERO").getRowsList()).containsExactly(2, 3);
  }

  @Test
  void remoteZoneStillTravels() {
    assertThat(zones("a,0,0,1000,0\nb,80,0,0,1").trips())
        .containsOnly(entry("zone:a-zone:b", 80.0));
  }

  @Test
  void zonesOfANetworkNeedNoCoordinates() {
    Imports imports = star().file("z.csv", "taz,pop,employment\n1,100,0\n3,0,50\n8,5,5");
    assertThat(imports.trips()).containsOnly(entry("1-3", 8.0));
    assertThat(imports.issue("UNKNOWN_PLACE").getRowsList()).containsExactly(4);
  }

  @Test
  void tripTableWinsOverTheModel() {
    Imports imports =
        star().file("t", TRIPS).file("z.csv", "zone,population,jobs\n1,100,0\n3,0,50");
    assertThat(imports.report().getTrips()).isEqualTo(60.5);
    assertThat(imports.issue("NO_GRAVITY").getFile()).isEqualTo("z.csv");
  }

  @Test
  void neighborsMergeAtTheHeavierOne() {
    Imports imports =
        zones("a,0,0,900,0\nb,0.001,0,100,0\nc,0.1,0,0,10\nd,0.101,0,0,90")
            .set("max_zones=2", "on_demand_operators=taxi", "on_demand_zones=b,c");
    assertThat(imports.trips()).containsOnly(entry("zone:a-zone:d", 80.0));
    assertThat(imports.scenario().getOnDemandOperators(0).getZonesList())
        .extracting(Zone::getNode)
        .containsExactly("zone:a", "zone:d");
    assertThat(imports.scenario().getNodesCount()).isEqualTo(2);
  }

  @Test
  void firstStudyIsSizedAndSaysSo() {
    Imported imported = zones(String.join("\n", grid(12, 1))).run();
    assertThat(imported.report().getNodes()).isEqualTo(100);
    assertThat(imported.report().getGroups()).isEqualTo(4000);
    assertThat(imported.report().getIssuesList())
        .extracting(ImportIssue::getReason)
        .contains("STUDY_SIZE", "MERGED_ZONES", "SAMPLED_PAIRS")
        .doesNotContain("WITHIN_MERGED_ZONE", "LARGE_LOSS");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void statedShareIsWhatRemainsInAnyOrderOfRows(int seed) {
    List<String> rows = grid(6, seed);
    double all = zones(String.join("\n", rows)).report().getTrips();
    Imports thinned = zones(String.join("\n", rows)).set("max_zones=9", "max_pairs=30");
    assertThat(thinned.report().getTrips()).isCloseTo(all, within(1e-4));
    Scenario sampled = thinned.scenario();
    thinned.set("thinning=largest");
    assertThat(thinned.issue("SMALL_PAIRS").getDescription())
        .contains(
            " "
                + Words.percent(thinned.report().getTrips() / all)
                + " of the "
                + Words.amount(all));
    Collections.shuffle(rows, new Random(seed));
    assertThat(zones(String.join("\n", rows)).set("max_zones=9", "max_pairs=30").scenario())
        .isEqualTo(sampled);
  }

  @Test
  void badZonesAreRefused() {
    assertThat(zones("a,0,0,5,0\nb,1,0,5,0").error()).contains("no population, or no jobs");
    assertThat(zones("a,0,0,5,1\na,1,0,5,1").error())
        .startsWith("zones.csv:3: Zone \"a\" is placed twice");
    assertThat(zones("a,0,0,-5,1").error()).startsWith("zones.csv:2: population is \"-5\"");
  }
}

package io.maas.network.importing;

import static io.maas.network.importing.Imports.TRIPS;
import static io.maas.network.importing.Imports.star;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TripTablesTest {
  private static final String HEADER = "origin,destination,trips\n";

  @ParameterizedTest
  @ValueSource(
      strings = {
        "origin,destination,trips\n1,2,10.5\n1,3,20\n3,1,30",
        "Morning\n\nVolume;D Zone ID;O Zone ID\n30;1;3\n20;3;1\n10,5;2;1",
        "from_node,to_node,flow\n1,2,10.5\n1,3,5\n3,1,30\n1,3,15",
        ",1,2,3\n1,0,10.5,20\n2,0,0,0\n3,30,0,0",
        "Trips\nfrom/to;3;2;1\n3;;;30\n1;20;10,5;\n2;-;-;-",
        "\"1\",\"2\",\"3\"\n\"1\",0,10.5,20\n\"2\",0,0,0\n\"3\",30,0,0",
        "zone,1,2,3,Total\n1,0,10.5,20,30.5\n3,30,0,0,30\nTotal,30,10.5,20,60.5"
      })
  void everyFormGivesTheSameScenario(String table) {
    assertThat(star().file("a.csv", table).scenario())
        .isEqualTo(star().file("b", TRIPS).scenario());
  }

  @Test
  void eachRowThatIsLeftOutIsReported() {
    Imports imports = star().file("t.csv", HEADER + "1,2,6\n2,2,1\n1,9,2\n3,3,1\n2,1,0");
    assertThat(imports.trips()).containsOnly(entry("1-2", 6.0));
    assertThat(imports.issue("WITHIN_ONE_ZONE").getRowsList()).containsExactly(3, 5);
    assertThat(imports.issue("UNKNOWN_PLACE").getRowsList()).containsExactly(4);
    assertThat(imports.issue("ZERO_TRIPS").getRowsList()).containsExactly(6);
    assertThat(imports.issue("TRIPS").getDescription()).contains("60% of the file's 10");
  }

  @Test
  void idsThatAreNotAllZonesAreNodes() {
    Imports imports = star().file("t.csv", HEADER + "1,2,6\n1,4,2");
    assertThat(imports.trips()).containsOnlyKeys("1-2", "1-4");
    assertThat(imports.set("demand_ids=zones").trips()).containsOnlyKeys("1-2");
  }

  @Test
  void factorScalesTheTrips() {
    assertThat(star().file("t", TRIPS).set("demand_factor=0,5").trips()).containsEntry("1-3", 10.0);
  }

  @Test
  void coordinatesInDegreesAreJoinedToTheNearestThroughNode() {
    Imports imports =
        star()
            .file("node.tntp", "1 10 50\n4 10.01 50")
            .file(
                "t.csv",
                "o_lon,o_lat,d_lon,d_lat\n10,50,10.01,50.009\n10,50,10.01,50.009\n10,50,,");
    assertThat(imports.trips()).containsOnly(entry("point:10,50-point:10.01,50.009", 2.0));
    assertThat(imports.walkCosts().get("road>point:10.01,50.009"))
        .isCloseTo(1.3 * 5.004, within(1e-3));
    assertThat(imports.report().getShareWithPath()).isEqualTo(1);
    assertThat(imports.issue("NO_COORDINATES").getRowsList()).containsExactly(4);
  }

  @Test
  void placeFarFromTheRoadsGetsAWarning() {
    Imports imports =
        star().file("node.tntp", "4 10 50").file("t.csv", "o_lon,o_lat,d_lon,d_lat\n10,50,50,10");
    assertThat(imports.issue("FAR_FROM_ROADS").getDescription()).startsWith("1 of 2 places");
  }

  @Test
  void projectedCoordinatesGoToTheNearestNode() {
    String trips = "from_x,from_y,to_x,to_y,trips\n5010,9000,6900,9000,4";
    assertThat(star().file("node.tntp", "1 5000 9000\n2 7000 9000").file("t.csv", trips).trips())
        .containsOnly(entry("1-2", 4.0));
    assertThat(star().file("t.csv", trips).error())
        .startsWith("t.csv:2: (5010, 9000) is no longitude");
  }

  @Test
  void zoneTablePlacesTheIdsOfAMatrix() {
    Imports imports =
        new Imports()
            .file("z.csv", "id,lon,lat\nN,10,50\nS,10,49.9")
            .file("m.csv", ",N,S\nN,0,3\nS,4,0");
    assertThat(imports.trips())
        .containsOnly(entry("zone:N-zone:S", 3.0), entry("zone:S-zone:N", 4.0));
  }

  @Test
  void largestPairsAreKeptAndTheirShareIsTold() {
    Imports imports = star().file("t", TRIPS).set("max_pairs=2", "thinning=largest");
    assertThat(imports.trips()).containsOnlyKeys("1-3", "3-1");
    assertThat(imports.issue("SMALL_PAIRS").getDescription())
        .contains("82.6% of the 60.5 trips remain");
  }

  @Test
  void zonesWithoutCoordinatesMergeByRoad() {
    Imports imports = star().file("t.csv", HEADER + "1,2,10\n2,3,5\n1,3,25").set("max_zones=2");
    assertThat(imports.report().getTrips()).isEqualTo(40);
    imports.set("thinning=largest");
    assertThat(imports.trips()).containsOnly(entry("1-3", 30.0));
    assertThat(imports.issue("WITHIN_MERGED_ZONE").getDescription())
        .contains("75% of the trips remain");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "origin,destination,trips/1,2,-4|t.csv:2: trips is \"-4\"",
        "origin,destination,am,pm/1,2,4,5|t.csv:1: It is unclear which column",
        "origin,destination,trips/x,y,4|t.csv:2: No trip joins two known places",
        "1,2,3/2,1,4|t.csv:1: The rows and the columns",
        "z,1,2/1,0,4/1,3,0|t.csv:3: \"1\" heads two rows",
        "z,1,2/1,0,-4/2,3,0|t.csv:2: The trips to \"2\""
      })
  void badTableNamesItsRow(String table, String error) {
    assertThat(star().file("t.csv", table.replace('/', '\n')).error()).startsWith(error);
  }

  @Test
  void fileOfNoKnownKindIsReported() {
    Imports folder =
        star()
            .file("data/od.csv", "origin,destination,trips\n1,2,3\n")
            .file("data/notes.txt", "Ask about the bridge.");
    assertThat(folder.issue("UNKNOWN_FILE").getFile()).isEqualTo("data/notes.txt");
    assertThat(star().file("notes.txt", "Ask.").error())
        .startsWith("notes.txt:0: This is no network");
  }
}

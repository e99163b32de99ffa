package io.maas.network.importing;

import static io.maas.network.importing.Imports.star;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;
import static org.assertj.core.api.Assertions.within;

import com.google.protobuf.ByteString;
import io.maas.network.Importer;
import io.maas.v1.FeedCall;
import io.maas.v1.ImportIssue;
import io.maas.v1.ImportIssueKind;
import io.maas.v1.ImportReport;
import io.maas.v1.Node;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;

/** What a file is, the forms that it may have, and the oddities that it may hold. */
class FormatsTest {
  private static final Path FILES = Path.of("src/test/resources/formats");
  private static final Path TOWN = FaultsTest.FAULTS.resolve("demand-lodes");
  private static final String OD = "origin,destination,trips\n";
  private static final String ZONES =
      "id,lon,lat,population,jobs\nW,10,50,100,10\nE,10.08,50,10,100\n";

  static InputFile load(String name) {
    InputFile file = DiskFiles.load(List.of(FILES.resolve(name))).get(0);
    return new InputFile(name, file.content());
  }

  private static Imports feed() {
    return FaultsTest.inputs(TOWN.resolve("feed"));
  }

  private static InputFile gzip(String name, String text) throws IOException {
    ByteString.Output bytes = ByteString.newOutput();
    try (GZIPOutputStream out = new GZIPOutputStream(bytes)) {
      out.write(text.getBytes(UTF_8));
    }
    return new InputFile(name, bytes.toByteString());
  }

  private static Node zone(Imports imports, String id) {
    return imports.scenario().getNodesList().stream()
        .filter(node -> node.getId().equals("zone:" + id))
        .findFirst()
        .orElseThrow();
  }

  @Test
  void sheetIsChosenByNameAndKeepsItsRowNumbers() {
    Imports imports = star().file(load("periods.xlsx")).set("trip_files=periods.xlsx/AM");
    assertThat(imports.trips()).containsOnly(entry("1-2", 1.234), entry("2-3", 1000.0));
    assertThat(imports.issue("TOTALS").getRowsList()).containsExactly(6);
  }

  @Test
  void formulaWithoutAValueIsNoBlank() {
    assertThat(star().file(load("periods.xlsx")).error())
        .startsWith("periods.xlsx/PM.csv:2")
        .contains("=2*4");
  }

  @Test
  void workbookMayStandForATableOfAFeed() {
    Imports imports =
        new Imports()
            .file(new InputFile("feed/stop_times.xlsx", load("stop_times.xlsx").content()));
    DiskFiles.load(List.of(TOWN.resolve("feed"))).stream()
        .filter(file -> !file.baseName().equals("stop_times.txt"))
        .forEach(file -> imports.file(new InputFile("feed/" + file.baseName(), file.content())));
    assertThat(imports.scenario().getTimetable().getPatterns(0).getCallsList())
        .extracting(FeedCall::getMinutes)
        .containsExactly(0.0, 6.0, 20.0);
  }

  @Test
  void oneOfSeveralMatricesMustBeChosen() {
    Imports imports = star().file(load("periods.omx"));
    assertThat(imports.error()).contains("\"am\", \"time\"", "trips_column");
    assertThat(imports.set("trips_column=am").trips())
        .containsOnly(entry("3-1", 5.0), entry("1-2", 7.5), entry("2-3", 2.0));
  }

  @Test
  void gzipIsUnpacked() throws IOException {
    assertThat(star().file(gzip("od.csv.gz", OD + "1,2,5\n")).trips())
        .containsOnly(entry("1-2", 5.0));
  }

  @Test
  void limitOnUnpackedSizeHoldsForEveryForm() throws IOException {
    for (InputFile file :
        List.of(gzip("od.csv.gz", OD + "1,2,5\n".repeat(10_000)), load("periods.xlsx"))) {
      assertThatThrownBy(() -> Importer.run(List.of(file), List.of(), 10_000))
          .hasMessageContaining("limit");
    }
    InputFile matrix = load("periods.omx");
    List<InputFile> files = List.of(Imports.text("net.tntp", Imports.NET), matrix);
    assertThatThrownBy(
            () ->
                Importer.run(
                    files,
                    List.of("trips_column=time"),
                    Imports.NET.length() + matrix.content().size() + 50))
        .hasMessageContaining("limit");
  }

  @Test
  void censusBlocksAreSummedToTheirTracts() {
    Imports imports =
        feed()
            .file("zones.csv", "geoid,lon,lat\n06001400100,10,50\n06001400200,10.08,50\n")
            .file(
                "ca_od.csv",
                "w_geocode,h_geocode,S000\n060014002001001,060014001001007,2\n60014002002003,60014001001008,3\n");
    assertThat(imports.trips()).containsOnly(entry("zone:06001400100-zone:06001400200", 5.0));
  }

  @Test
  void polygonStandsAtItsCentroid() {
    String layer =
        """
        {"type": "FeatureCollection", "features": [
         {"type": "Feature", "id": 0, "properties": {"TAZ": 7, "pop": 10, "lon": 1}, "geometry": {"type": "Polygon", "coordinates": [[[10, 50], [10.02, 50], [10.02, 50.02], [10, 50.02], [10, 50]]]}},
         {"type": "Feature", "id": 1, "properties": {"TAZ": 8, "pop": 10}, "geometry": {"type": "Point", "coordinates": [10.08, 50]}}]}""";
    Node zone = zone(feed().file("zones.geojson", layer), "7");
    assertThat(List.of(zone.getX(), zone.getY())).containsExactly(10.01, 50.01);
  }

  @Test
  void projectedCoordinatesNeedTheirCode() {
    Imports imports =
        feed().file("zones.csv", "id,x,y,pop\nW,571736.7,5539221.9,10\nE,577469.8,5539301.7,10\n");
    assertThat(imports.error()).contains("set crs");
    Node zone = zone(imports.set("crs=EPSG:32632"), "W");
    assertThat(new double[] {zone.getX(), zone.getY()})
        .containsExactly(new double[] {10.001, 50.001}, within(1e-4));
  }

  @Test
  void userSaysWhatAFileIs() {
    Imports imports =
        star()
            .file("wege.csv", "von;nach;anzahl\n1;2;5\n")
            .file("notes.pdf", "%PDF")
            .set("ignore_files=*.pdf");
    assertThat(imports.error()).startsWith("wege.csv").contains("trip_files");
    assertThat(imports.set("trip_files=wege.csv").trips()).containsOnly(entry("1-2", 5.0));
  }

  @Test
  void gravityModelDoesNotStandInForAnUnreadTable() {
    Imports imports = feed().file("data/zones.csv", ZONES).file("data/counts.parquet", "PAR1");
    assertThat(imports.error()).contains("gravity model does not stand in", "as CSV");
    assertThat(imports.set("ignore_files=counts.parquet").trips()).hasSize(2);
  }

  @Test
  void formatOwnsItsFolderUnlessTheUserSaysOtherwise() {
    Imports imports =
        new Imports()
            .file("town/net.tntp", Imports.NET)
            .file("town/t_trips.tntp", Imports.TRIPS)
            .file("town/csv/od.csv", OD + "1,2,1000\n");
    assertThat(imports.report().getTrips()).isEqualTo(60.5);
    assertThat(imports.issue("FOREIGN_FILE").getKind())
        .isEqualTo(ImportIssueKind.IMPORT_ISSUE_KIND_WARNING);
    assertThat(imports.set("trip_files=od.csv").report().getTrips()).isEqualTo(1000);
  }

  @Test
  void valuesAndHeadersMayCarryUnits() {
    Imports imports =
        new Imports()
            .file("links.csv", "from,to,length (m)\n1,2,800\n2,1,1 mi\n")
            .set("walk_speed=3 mph");
    assertThat(imports.walkCosts().get("2-1")).isEqualTo(8);
    assertThat(imports.walkCosts().get("1-2")).isCloseTo(8 * 0.8 / 1.609344, within(1e-3));
  }

  @Test
  void implausibleUnitsAreWarnedOf() {
    assertThat(star().set("access_distance=800").issue("IMPLAUSIBLE_SETTING").getDescription())
        .contains("800 km");
    assertThat(star().set("road_time_unit=s").issue("UNIT_CONFLICT").getDescription())
        .contains("set to s", "km/h");
  }

  @Test
  void nodeFarFromItsLinkIsWarnedOfByRow() {
    Imports imports =
        new Imports()
            .file(
                "node.csv",
                "node_id,x_coord,y_coord,zone_id\n1,10,50,NaN\n2,10,50.01,NaN\n3,10,50.02,1\n4,50.03,10,2\n")
            .file(
                "link.csv",
                "from_node_id,to_node_id,length,free_speed,directed\n1,2,1.2,NaN,NaN\n2,1,1.2,50,1\n2,3,1.2,50,1\n3,4,1.2,50,1\n");
    assertThat(imports.issue("ABSURD_LINK").getRowsList()).containsExactly(5);
  }

  @Test
  void totalsAndUncountedRowsAreLeftOut() {
    Imports imports =
        feed()
            .file("zones.csv", ZONES + "Total,,,110,110\n")
            .file("od.csv", OD + "W,E,5\nE,W,NaN\nE,W,2\n,,7\n");
    assertThat(imports.report().getTrips()).isEqualTo(7);
    assertThat(imports.issue("ZONES").getDescription()).startsWith("2 zones, 110 residents");
    assertThat(imports.report().getIssuesList())
        .extracting(ImportIssue::getReason)
        .contains("NO_COUNT")
        .doesNotContain("LARGE_LOSS");
  }

  @Test
  void degreesHaveOnlyOneReading() {
    assertThat(
            zone(
                    feed()
                        .file(
                            "zones.csv", "id;lon;lat;pop\nW;10.001;50.001;5\nE;10.081;50.001;5\n"),
                    "E")
                .getX())
        .isEqualTo(10.081);
  }

  @Test
  void idsMatchDespiteOddSpacesButNotIfAmbiguous() {
    Imports imports =
        feed()
            .file(
                "zones.csv", "id,lon,lat\nOld Town,10,50\n01,10.04,50\n001,10.06,50\nE,10.08,50\n")
            .file("od.csv", OD + "Old\u00a0 To\u200bwn,E,5\n1,E,3\n");
    assertThat(imports.trips()).containsOnly(entry("zone:Old Town-zone:E", 5.0));
  }

  @Test
  void largeLossEndsTheReportWithItsCause() {
    ImportReport report = star().file("od.csv", OD + "1,2,90\n1,77,10\n").report();
    assertThat(report.getIssues(report.getIssuesCount() - 1).getDescription())
        .startsWith("10% of the 100 trips")
        .contains("\"77\"");
  }

  @Test
  void zoneWithHalfAPlaceIsLeftOutLoudly() {
    assertThat(
            feed()
                .file("zones.csv", ZONES + "M,NaN,50,100,10\n")
                .issue("LARGE_LOSS")
                .getDescription())
        .contains("zones that have no place");
  }

  @Test
  void tripTableWithoutTripsIsAnError() {
    assertThat(feed().file("zones.csv", ZONES).file("od.csv", OD).error())
        .startsWith("od.csv")
        .contains("has no trips");
  }
}

package io.maas.network.importing;

import static org.assertj.core.api.Assertions.assertThat;

import io.maas.v1.ImportIssue;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Trip tables, zones and settings as people save them. A slash in a table ends a line. */
class SavedTablesTest {
  private static final String ZONES =
      "id,name,lon,lat\n1,Ash,7,45\n2,Birch,7.03,45\n3,C\u00e9dar,7.06,45\n";

  private static Imports table(String rows) {
    return new Imports().file("zones.csv", ZONES).file("od.csv", rows.replace(" / ", "\n") + "\n");
  }

  private static List<String> reasons(Imports imports) {
    return imports.report().getIssuesList().stream().map(ImportIssue::getReason).toList();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Survey,2024,am,draft,v2 / ,1,2,3 / 1,0,10,20 / 2,30,0,0 / 3,0,0,0 / Source: our survey",
        ",,,To / ,,Ash,Birch,Cedar / ,,1,2,3 / Ash,1,0,10,20 / Birch,2,30,0,0 / Cedar,3,0,0,0",
        "id,name,1,2,3 / 1,North,0,10,20 / 2,Middle,30,0,0 / 3,South,0,0,0",
        ",,ASH,birch,Cedar / ,ASH,0,10,20 / ,birch,30,0,0 / ,Cedar,0,0,0",
        ",1,2,3 / 1,0,10,20,30 / 2,30,0,0,30 / 3,0,0,0,0 / ,30,10,20,60",
        ",Out,1,2,3 / In,60,30,10,20 / 1,30,0,10,20 / 2,30,30,0,0 / 3,0,0,0,0",
        "zone,1,2,3,Total,% / 1,0,10,20,30,50% / 2,30,0,0,30,50% / Total,30,10,20,60,100%",
        ",001,002,003 / 1,0,10,20 / 2,30,0,0",
        ",Zone 1,Zone 2,Zone 3 / 1,0,10,20 / 2,30,0,0",
        "    1   2   3 / 1   0  10  20 / 2  30   0   0 / 3   0   0   0",
        ",X1,X2,X3 / 1,\u2013,10,20 / 2,30,\u2013,0",
        "destination\\origin,1,2,3 / 1,0,30,0 / 2,10,0,0 / 3,20,0,0",
        "Trips (rows are destinations) / ,1,2,3 / 1,0,30,0 / 2,10,0,0 / 3,20,0,0",
        "Origins in columns /  / zone,1,2,3 / 1,0,30,0 / 2,10,0,0 / 3,20,0,0",
        "Exit stations,Entry stations->,, / ,1,2,3 / 1,0,30,0 / 2,10,0,0 / 3,20,0,0",
        "Origins in rows: destinations in columns / ,1,2,3 / 1,0,10,20 / 2,30,0,0",
        "Rows: origins; columns: destinations / ,1,2,3 / 1,0,10,20 / 2,30,0,0",
        "destination,1,2,3 / origin,,, / 1,,10,20 / 2,30,,",
        "origin,destination,trips / 1,2,10 / ,3,20 / 2,1,30 / ,3,0",
        "origin,destination,trips / 1,2,10 / 1,3,20 / 1 Total,,30 / 2,1,30 / 2 Total,,30",
        "origin,destination,trips / 1,2,10 / 1,3,20 / 1,Exits,30 / 2,1,30 / 2,Exits,30",
        "origin_name,destination_name,trips / Ash,Birch,10 / Ash,cedar,20 / Birch,Ash,30"
      })
  void everyLayoutGivesTheSameTrips(String rows) {
    assertThat(table(rows).trips())
        .isEqualTo(Map.of("zone:1-zone:2", 10.0, "zone:1-zone:3", 20.0, "zone:2-zone:1", 30.0));
    assertThat(reasons(table(rows))).doesNotContain("LARGE_LOSS");
  }

  @Test
  void unknownZoneIsNoMargin() {
    assertThat(reasons(table(",1,2,9 / 1,0,10,10 / 2,30,0,5")))
        .contains("LARGE_LOSS")
        .doesNotContain("TOTALS");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "date        | 2026-03-16          | 2026-03-17          | 30 | ROWS_OF_ONE_DAY",
        "date        | 2026-03-18          | 2026-03-19          | 20 | MEAN_OF_DAYS",
        "date        | 20.03.2026          | 21.03.2026          | 10 | ROWS_OF_ONE_DAY",
        "day_type    | Saturday            | Weekday             | 30 | ROWS_OF_ONE_DAY",
        "year        | 2020                | 2021                | 20 | MEAN_OF_DAYS",
        "hour        | 8                   | 9                   | 10 | ROWS_OF_THE_WINDOW",
        "time_period | AM (06:00-09:59)    | 10:00-15:00         | 5  | ROWS_OF_THE_WINDOW",
        "timestamp   | 2026-03-17 06:59:10 | 2026-03-17 08:59:59 | 30 | ROWS_OF_THE_WINDOW",
        "fecha       | 17-Mar-2026         | 18-Mar-2026         | 10 | ROWS_OF_ONE_DAY",
        "date        | 46098               | 46099               | 10 | ROWS_OF_ONE_DAY",
        "date        | 3/18/26             | 3/17/26             | 30 | ROWS_OF_ONE_DAY",
        "service_id  | SAT                 | WKDY                | 30 | ROWS_OF_ONE_DAY",
        "day_type    | Sunday              | Sunday              | 40 | OTHER_DAY",
        "hour        | 17                  | 17                  | 40 | OTHER_HOURS",
        "tapped      | 2026-03-17T07:00:00+01:00 | 2026-03-17T17:00:00+01:00 | 10 | ROWS_OF_THE_WINDOW",
        "time_band   | 0700-0800           | 1700-1800           | 10 | ROWS_OF_THE_WINDOW",
        "period      | 7-9am               | 7-9pm               | 10 | ROWS_OF_THE_WINDOW",
        "period      | AM (7:00 to 9:00)   | PM (7:00 to 9:00)   | 10 | ROWS_OF_THE_WINDOW",
        "period      | AM                  | Daily               | 10 | TOTALS",
        "week        | 11                  | 12                  | 40 | ROWS_ADDED",
        "mode        | bus                 | All                 | 40 | ROWS_ADDED",
        "period      | AM                  | PM                  | 40 | TIMES_ADDED"
      })
  void rowsOfOtherDaysAndHoursAreNeverAddedInSilence(
      String column, String first, String second, double trips, String reason) {
    Imports imports =
        table(
                "origin,destination,trips,%s / 1,2,10,%s / 1,2,30,%s"
                    .formatted(column, first, second))
            .set("date=2026-03-17", "time_window=07:00-09:00");

    assertThat(imports.trips()).isEqualTo(Map.of("zone:1-zone:2", trips));
    assertThat(reasons(imports)).contains(reason);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "trips,start_time,end_time / 1,2,20,06:00,10:00 / 1,2,99,10:00,16:00 | 10 | ROWS_OF_THE_WINDOW",
        "trips,hour / 1,2,10,7 / 1,2,5, / 1,2,99,17 | 15 | UNDATED_ROWS",
        "AM,PM,total / 1,2,10,5,15 | 15 | COLUMNS_BY_PERIOD"
      })
  void partsOfTheDayAreReadOrWarnedOf(String rows, double trips, String reason) {
    Imports imports = table("origin,destination," + rows).set("time_window=07:00-09:00");

    assertThat(imports.trips()).isEqualTo(Map.of("zone:1-zone:2", trips));
    assertThat(reasons(imports)).contains(reason);
  }

  @Test
  void purposesAreAddedWithoutAWarning() {
    Imports imports = table("o,d,trips,purpose,travel_time / 1,2,10,work,0:20 / 1,2,5,school,0:20");

    assertThat(imports.trips()).containsEntry("zone:1-zone:2", 15.0);
    assertThat(reasons(imports)).doesNotContain("ROWS_ADDED", "TIMES_ADDED");
  }

  @Test
  void smallCountsUnderWeekdayAreNoDays() {
    Imports imports = table("o,d,weekday,saturday / 1,2,5,1 / 1,3,6,2").set("trips_column=weekday");

    assertThat(imports.trips()).isEqualTo(Map.of("zone:1-zone:2", 5.0, "zone:1-zone:3", 6.0));
  }

  @ParameterizedTest
  @CsvSource({
    "merged-hours.xlsx, ROWS_OF_THE_WINDOW",
    "index-from-0.omx, OMX_LOOKUP",
    "zones-and-ranks.omx, OMX_LOOKUP",
    "missing-value.omx, NO_COUNT"
  })
  void binaryFormsGiveTheSameTrips(String name, String reason) {
    Imports imports =
        new Imports()
            .file("zones.csv", ZONES)
            .file(FormatsTest.load(name))
            .set("time_window=07:00-09:00");

    assertThat(imports.trips())
        .isEqualTo(Map.of("zone:1-zone:2", 10.0, "zone:1-zone:3", 20.0, "zone:2-zone:1", 30.0));
    assertThat(reasons(imports)).contains(reason);
  }

  @Test
  void countThatIsMergedOverRowsCountsOnce() {
    Imports imports =
        new Imports().file("zones.csv", ZONES).file(FormatsTest.load("merged-count.xlsx"));

    assertThat(imports.trips()).isEqualTo(Map.of("zone:1-zone:2", 10.0, "zone:2-zone:1", 30.0));
  }

  @ParameterizedTest
  @CsvSource({
    "'w_trct,h_trct,S000 / 6001400200,6001400100,10'",
    "'work_bg,home_bg,jobs / 060014002001,060014001001,10'",
    "'origin,destination,trips / 060014001001000,060014002001000,10'"
  })
  void censusAreasAreSummedToTracts(String rows) {
    Imports imports =
        new Imports()
            .file("zones.csv", "geoid,lon,lat\n06001400100,7,45\n06001400200,7.03,45\n")
            .file("od.csv", rows.replace(" / ", "\n"));

    assertThat(imports.trips()).isEqualTo(Map.of("zone:06001400100-zone:06001400200", 10.0));
  }

  @ParameterizedTest
  @CsvSource({"13.89, 8.33, 'road_speed_unit is m/s'", "25, 35, 'as limits in mph do'"})
  void speedsSayWhatTheirUnitIs(String one, String other, String words) {
    Imports imports =
        new Imports()
            .file("node.csv", "node_id,x_coord,y_coord\n1,7,45\n2,7.01,45\n")
            .file(
                "link.csv",
                "from_node_id,to_node_id,length,free_speed\n1,2,800,%s\n2,1,800,%s\n"
                    .formatted(one, other))
            .file("od.csv", "o,d,trips\n1,2,1\n");

    assertThat(imports.report().getIssuesList())
        .anyMatch(issue -> issue.getDescription().contains(words));
  }

  @ParameterizedTest
  @CsvSource({"purpose=work, 10", "all, 40"})
  void rowsCanBeChosen(String rows, double trips) {
    String table = "origin,destination,trips,purpose,year / 1,2,10,Work,2020 / 1,2,30,School,2021";

    assertThat(table(table).set("table_rows=" + rows).trips())
        .containsEntry("zone:1-zone:2", trips);
  }

  @ParameterizedTest
  @CsvSource({"100, 100, 100, PARTS_COUNT_ONCE", "100, 50, 150, PARTS_ADDED"})
  void residentsOfAZoneInPartsCountOnce(int one, int other, int residents, String reason) {
    String part =
        """
        {"properties": {"id": "%s", "population": %d, "seniors": %2$d}, "geometry": {"type": "Polygon",
          "coordinates": [[[%3$s, 45], [%3$s, 45.01], [%3$s5, 45], [%3$s, 45]]]}}""";
    String features =
        String.join(
            ",",
            part.formatted("a", one, "7.00"),
            part.formatted("a", other, "7.01"),
            part.formatted("b", 1, "7.05"));
    Imports imports = new Imports().file("zones.geojson", "{\"features\": [" + features + "]}");

    assertThat(imports.issue("ZONES").getDescription()).startsWith("2 zones, " + (residents + 1));
    assertThat(imports.issue("POPULATION").getDescription())
        .contains((residents + 1) + " residents");
    assertThat(reasons(imports)).contains(reason);
  }

  @ParameterizedTest
  @ValueSource(strings = {"31282", "5880", "5513", "2065", "3167", "29873", "5174", "4807"})
  void systemThatWouldMisplaceZonesIsRefused(String code) {
    assertThat(table("o,d,trips / 1,2,1").set("crs=" + code).error())
        .contains("EPSG:" + code + " cannot be converted rightly");
  }

  @ParameterizedTest
  @ValueSource(strings = {"32632", "3857", "27700", "2154", "2263", "31467", "31982", "28992"})
  void usualSystemIsKept(String code) {
    assertThat(Projection.named(code)).isPresent();
  }

  @ParameterizedTest
  @CsvSource({
    "layover_share=15, '1,500%'",
    "fare=250, cents",
    "wait_weight=200, Check",
    "headways=600 900, Check",
    "access_minutes=2700, unit",
    "frequency_factors=50 100, Check"
  })
  void slipInASettingIsWarnedOf(String setting, String words) {
    assertThat(
            table("o,d,trips / 1,2,1").set(setting).issue("IMPLAUSIBLE_SETTING").getDescription())
        .startsWith(setting.substring(0, setting.indexOf('=')))
        .contains(words);
  }

  @Test
  void percentagesAndOtherCurrenciesAreNoSlips() {
    Imports imports =
        table("o,d,trips / 1,2,1")
            .set("layover_share=15%", "currency=CLP", "value_of_time=4000", "fare=800");

    assertThat(reasons(imports)).doesNotContain("IMPLAUSIBLE_SETTING");
  }

  @Test
  void everyNumberHasAPlausibleRangeThatHoldsItsDefault() {
    Assumptions standard = Assumptions.standard(new Issues());

    assertThat(Stream.of(Setting.values()).filter(setting -> setting.type != Setting.Type.TEXT))
        .allSatisfy(
            setting -> {
              assertThat(Plausible.of(setting)).as("its range in Plausible").isPresent();
              assertThat(Plausible.doubt(setting, standard.number(setting), standard)).isEmpty();
            });
  }
}

package io.maas.cli;

import static io.maas.cli.Run.maas;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;
import static org.assertj.core.api.Assertions.within;

import io.maas.Maas;
import io.maas.network.edits.Editor;
import io.maas.network.input.Problems;
import io.maas.network.json.JsonReader;
import io.maas.v1.CalibrationRequest;
import io.maas.v1.CalibrationResult;
import io.maas.v1.Edits;
import io.maas.v1.Group;
import io.maas.v1.Limit;
import io.maas.v1.Pin;
import io.maas.v1.Scenario;
import io.maas.v1.TransitLine;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Route "Red" runs from A to B and back all day: every 30 minutes in the peaks, and hourly between.
 * Route "Blue" runs hourly from A to C and back, in the peaks only.
 */
class DayTest {
  private static final String PERIODS = "06:00-09:00,09:00-15:00,15:00-18:00";

  @TempDir static Path folder;
  private static Scenario day = Scenario.getDefaultInstance();

  @BeforeAll
  static void importTheDay() throws IOException {
    write(
        "feed/agency.txt",
        "agency_id,agency_name,agency_url,agency_timezone",
        "1,Buses,https://example.com,UTC");
    write(
        "feed/stops.txt",
        "stop_id,stop_name,stop_lat,stop_lon",
        "A,Ash,45,7",
        "B,Birch,45,7.1",
        "C,Cedar,45.07,7");
    write("feed/routes.txt", "route_id,route_short_name,route_type", "1,Red,3", "2,Blue,3");
    write("feed/calendar_dates.txt", "service_id,date,exception_type", "day,20260311,1");
    List<String> trips = new ArrayList<>(List.of("route_id,service_id,trip_id,direction_id"));
    List<String> times = new ArrayList<>(List.of("trip_id,departure_time,stop_id,stop_sequence"));
    for (int minute = 360; minute < 1080; minute += 30) {
      boolean peak = minute < 540 || minute >= 900;
      for (String way : List.of("1AB0", "1BA1", "2AC0", "2CA1")) {
        if (way.startsWith("1") ? peak || minute % 60 == 0 : peak && minute % 60 == 0) {
          trips.add(way.charAt(0) + ",day," + way + minute + "," + way.charAt(3));
          for (int call = 1; call <= 2; call++) {
            int at = minute + 20 * (call - 1);
            times.add(
                String.format(
                    Locale.ROOT,
                    "%s%d,%d:%02d:00,%c,%d",
                    way,
                    minute,
                    at / 60,
                    at % 60,
                    way.charAt(call),
                    call));
          }
        }
      }
    }
    Files.write(folder.resolve("feed/trips.txt"), trips);
    Files.write(folder.resolve("feed/stop_times.txt"), times);
    write("od.csv", "origin,destination,trips", "A,B,1200", "C,A,240");
    day = imported("day", folder.resolve("od.csv"));
  }

  private static Path write(String name, String... lines) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    return Files.write(folder.resolve(name), List.of(lines));
  }

  private static Run tryImport(String name, Object... more) {
    List<Object> words =
        new ArrayList<>(List.of("import", folder.resolve("feed"), "--out", folder.resolve(name)));
    words.addAll(List.of(more));
    return maas(words.toArray());
  }

  private static Scenario imported(String name, Object... more) {
    List<Object> words = new ArrayList<>(List.of(more));
    words.addAll(List.of("--periods", PERIODS, "--set=fare=1", "--set=opt_out_base_cost=12"));
    succeed(tryImport(name, words.toArray()));
    return Maas.read(folder.resolve(name)).scenario();
  }

  private static String succeed(Run run) {
    assertThat(run.status()).as(run.err()).isZero();
    return run.out();
  }

  private static double travelers(Scenario scenario, String period) {
    return scenario.getGroupsList().stream()
        .filter(group -> group.getId().endsWith(period))
        .mapToDouble(Group::getDemand)
        .sum();
  }

  private static Scenario edited(String edit) {
    Problems problems = new Problems();
    Edits.Builder edits = Edits.newBuilder();
    JsonReader.read("{\"edits\": [" + edit.replace('\'', '"') + "]}", edits, 100, problems);
    Scenario scenario = Editor.apply(day, edits.getEditsList(), problems);
    assertThat(problems.errors()).isEmpty();
    return scenario;
  }

  private static List<String> feedRows(Path zip, String name) throws IOException {
    try (ZipFile file = new ZipFile(zip.toFile())) {
      return new String(file.getInputStream(file.getEntry(name)).readAllBytes(), UTF_8)
          .lines()
          .skip(1)
          .toList();
    }
  }

  @Test
  void eachPeriodHasItsLinesAndItsShareOfTheDaysTrips() {
    assertThat(day.getTransitLinesList())
        .map(TransitLine::getId)
        .containsExactly(
            "1 06:00-09:00", "2 06:00-09:00", "1 09:00-15:00", "1 15:00-18:00", "2 15:00-18:00");
    // 18, 12 and 18 of the 48 departures.
    assertThat(travelers(day, "06:00-09:00")).isCloseTo(540, within(0.01));
    assertThat(travelers(day, "09:00-15:00")).isCloseTo(360, within(0.01));
  }

  @Test
  void writtenSettingsGiveTheSameDay() {
    succeed(
        tryImport("again", folder.resolve("od.csv"), folder.resolve("day/settings.properties")));
    assertThat(Maas.read(folder.resolve("again")).scenario()).isEqualTo(day);
  }

  @Test
  void tableWithAPeriodInItsNameIsThatPeriodsOwn() throws IOException {
    Path am = write("own/od_0600-0900.csv", "origin,destination,trips", "A,B,70");
    Path midday = write("own/od_0900-1500.csv", "origin,destination,trips", "A,B,20");
    assertThat(tryImport("short", am, midday, "--periods", PERIODS).err())
        .contains("15:00-18:00 has none", "1500-1800 in its name");
    Path pm = write("own/od_1500-1800.csv", "origin,destination,trips", "B,A,50");
    Scenario own = imported("tables", am, midday, pm, "--set=1500-1800.demand_factor=2");
    assertThat(travelers(own, "06:00-09:00")).isCloseTo(70, within(0.01));
    assertThat(travelers(own, "09:00-15:00")).isCloseTo(20, within(0.01));
    assertThat(travelers(own, "15:00-18:00")).isCloseTo(100, within(0.01));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "6-10,9-15 | name=a | 09:00-15:00 overlaps 06:00-10:00. Give 06:00-10:00,10:00-15:00.",
        "6-18,18-31 | name=a | overlaps the next day's 06:00-18:00. Give 06:00-18:00,18:00-30:00.",
        "6-9,noon | name=a | \"noon\" is no period",
        "6-18,20-23 | name=a | No trip starts in 20:00-23:00 on 2026-03-11. Give 06:00-18:00.",
        "6-9,9-18 | time_window=7-9 | periods or a time_window",
        "6-9,9-18 | 0900-1500.fare=2 | Start it with one of 0600-0900, 0900-1800",
        "6-9,9-18 | 0600-0900.value_of_time=9 | a day has one value_of_time",
      })
  void badPeriodsGetAValueThatWorks(String periods, String setting, String message) {
    Run run = tryImport("bad", folder.resolve("od.csv"), "--periods", periods, "--set", setting);
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(message);
  }

  @Test
  void routeMayEndEarlyButNotPause() throws IOException {
    String pins =
        "{\"edits\": [{\"pins\": [{\"line\": \"Red\"}]}, {\"pins\": [{\"line\": \"Red %s\", \"closed\": true}]}]}";
    Path pause = write("pause.json", pins.formatted("09:00-15:00"));
    assertThat(maas("solve", folder.resolve("day"), "--edits", pause).err())
        .contains("span of service of 1: no hole in 09:00-15:00");
    Path early = write("early.json", pins.formatted("15:00-18:00"));
    succeed(maas("solve", folder.resolve("day"), "--edits", early, "--gap=0.01"));
  }

  @Test
  void nameWithoutAPeriodMeansEveryPeriodThatHasIt() {
    assertThat(edited("{'pins': [{'line': 'Blue', 'closed': true}]}").getPinsList())
        .map(Pin::getLine)
        .containsExactly("2 06:00-09:00", "2 15:00-18:00");
    assertThat(travelers(edited("{'scaleDemand': {'origin': 'A', 'by': 2}}"), ""))
        .isCloseTo(2640, within(0.01));
    Scenario added = edited("{'addLine': {'id': '3', 'stops': ['B', 'C'], 'headwayMinutes': 30}}");
    assertThat(added.getTransitLinesList())
        .map(TransitLine::getId)
        .contains("3 06:00-09:00", "3 09:00-15:00", "3 15:00-18:00");
    assertThat(added.getLimitsList())
        .map(Limit::getName)
        .filteredOn(name -> name.startsWith("span"))
        .hasSize(2);
  }

  @Test
  void budgetIsTheDaysAndVehiclesAreThePeaks() {
    List<Limit> limits =
        edited("{'budget': {'percent': 100}}, {'vehicles': {'percent': 100}}").getLimitsList();
    assertThat(limits).filteredOn(limit -> limit.getName().startsWith("budget")).hasSize(1);
    // In a peak, Red takes two vehicles and Blue one.
    assertThat(limits)
        .filteredOn(limit -> limit.getName().startsWith("vehicles"))
        .map(limit -> limit.getLinesList() + " " + limit.getAtMost())
        .containsExactly(
            "[1 06:00-09:00, 2 06:00-09:00] 3.0",
            "[1 09:00-15:00] 3.0",
            "[1 15:00-18:00, 2 15:00-18:00] 3.0");
  }

  @Test
  void todaysFeedHasTheSourcesTripsInBlocksThatCrossPeriods() throws IOException {
    succeed(maas("solve", folder.resolve("day"), "--today", "--out", folder.resolve("today")));
    assertThat(succeed(maas("gtfs", folder.resolve("day"), folder.resolve("today"))))
        .contains(
            "48 trips on 2 routes, in 06:00-18:00",
            "Every route keeps its own",
            "take 4 vehicles",
            "counts 3");
    assertThat(feedRows(folder.resolve("today/plan.zip"), "stop_times.txt"))
        .contains("1AB0540,09:00:00,09:00:00,A,1,0,0", "2CA11020,17:20:00,17:20:00,A,2,0,0");
  }

  @Test
  void summaryHasEachRouteOnceAndThePeaksVehicles() throws IOException {
    Path edits =
        write(
            "evening.json",
            "{\"edits\": [{\"today\": {}}, {\"pins\": [{\"line\": \"Blue 15:00-18:00\", \"closed\": true}]}]}");
    Path out = folder.resolve("evening");
    assertThat(
            succeed(maas("solve", folder.resolve("day"), "--edits", edits, "--out", out))
                .replaceAll("\\s+", " "))
        .contains(
            "Of today's 2 routes, 1 runs less often. Of those that stay, 1 has shorter hours.",
            "Vehicles at peak 3 3",
            "Of 3 stops, 1 loses every route for part of the day.",
            "Blue 60 60 > -")
        .doesNotContain("span of service");
    assertThat(Files.readAllLines(out.resolve("day_routes.csv")))
        .hasSize(3)
        .anyMatch(row -> row.startsWith("1,Red,Buses,30,60,30,2,"));
    // A second run knows the tables for its own.
    succeed(maas("solve", folder.resolve("day"), "--today", "--out", out));
    assertThat(out.resolve("day_routes.csv")).content().doesNotContain("less_often");
    assertThat(out.resolve("changes.csv")).content().doesNotContain("Blue");
  }

  @Test
  void eachPeriodIsFittedToItsOwnCounts() throws IOException {
    Path am = write("counts/counts_0600-0900.csv", "route,boardings", "Red,200", "Blue,40");
    Path midday = write("counts/counts_0900-1500.csv", "route,boardings", "Red,60");
    Path out = folder.resolve("fitted");
    assertThat(
            succeed(
                maas(
                    "calibrate",
                    folder.resolve("day"),
                    "--boardings",
                    am,
                    "--boardings",
                    midday,
                    "--out",
                    out)))
        .contains("0900-1500.opt_out_constant", "Red 09:00-15:00", "15:00-18:00 has no counts");
    succeed(maas("solve", out, "--today", "--out", out.resolve("today")));
    List<String> rows = Files.readAllLines(out.resolve("today/routes.csv"));
    int column = List.of(rows.get(0).split(",", -1)).indexOf("boardings");
    assertThat(rows.stream().filter(row -> row.startsWith("1 09:00-15:00,")))
        .singleElement()
        .satisfies(
            row ->
                assertThat(Double.parseDouble(row.split(",", -1)[column]))
                    .isCloseTo(60, within(6.0)));
    assertThat(
            maas(
                    "calibrate",
                    folder.resolve("day"),
                    "--boardings",
                    write("counts/all.csv", "route,boardings", "Red,9"))
                .err())
        .contains("does not say which period", "0600-0900, 0900-1500, 1500-1800");
  }

  @Test
  void oneTableByHourCountsItsPeriodsAndLendsItsRatesToTheRest() throws IOException {
    Path hours =
        write(
            "counts/hours.csv",
            "route,period,boardings",
            "Red,06:00-09:00,180",
            "Blue,06:00-09:00,90",
            "Red,09:00-15:00,60");
    CalibrationResult fit =
        Maas.importing(List.of(folder.resolve("day")))
            .calibrate(CalibrationRequest.getDefaultInstance(), Optional.of(hours))
            .result();

    assertThat(fit.getCountsMap())
        .containsOnly(
            entry("1 06:00-09:00", 180.0),
            entry("2 06:00-09:00", 90.0),
            entry("1 09:00-15:00", 60.0));
    assertThat(fit.getBoardingsMap().get("1 15:00-18:00")).isCloseTo(12 * 240 / 24.0, within(6.0));
    assertThat(fit.getBoardingsMap().get("2 15:00-18:00")).isCloseTo(90, within(6.0));
    assertThat(fit.getFittedList())
        .filteredOn(setting -> setting.contains("wait_exponent"))
        .singleElement()
        .asString()
        .startsWith("wait_exponent=");
  }
}

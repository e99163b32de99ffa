package io.maas.cli;

import static io.maas.cli.Run.maas;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Today's network runs as its timetable says. */
class TimetableMisreadsTest {
  @TempDir Path temp;

  private static double figure(Misread run, String route, String column) {
    return run.table("routes.csv").stream()
        .filter(row -> route.equals(row.get("line")))
        .mapToDouble(row -> Double.parseDouble(row.get(column)))
        .findFirst()
        .orElseThrow();
  }

  @ParameterizedTest
  @CsvSource({
    "feeds-two-time-zones, 2, 30, 2",
    "headway-day-stretched, 1, 30, 2",
    "headway-peak-only, 2, 10, 5",
    "headway-route-in-halves, 1, 30, 4",
    "trips-twice-one-feed, 1, 30, 2",
    "written-school-moved, 1, 60, 3"
  })
  void routeHasItsHeadwayAndVehicles(String folder, String route, double headway, double vehicles) {
    Misread run = new Misread(folder, temp).today();
    assertThat(figure(run, route, "headway_minutes")).isEqualTo(headway);
    assertThat(figure(run, route, "vehicles")).isEqualTo(vehicles);
  }

  @ParameterizedTest
  @CsvSource({
    "dwell-in-ride, segment_service.csv, ride_minutes, 10",
    "wait-variants, segment_service.csv, wait_minutes, 7.5",
    "seated-loop, segment_service.csv, transfers, 0",
    "seated-loop, routes.csv, revenue, 200",
    "ferry-walked, routes.csv, boardings, 100",
    "window-through-train, routes.csv, boardings, 150"
  })
  void ridersFareAsTheTimetableSays(String folder, String table, String column, double figure) {
    assertThat(new Misread(folder, temp).today().sum(table, column))
        .isCloseTo(figure, within(0.01));
  }

  @ParameterizedTest
  @CsvSource({
    "feeds-two-time-zones, TIME_ZONES",
    "headway-peak-only, PART_OF_WINDOW",
    "trips-of-no-time, ABSURD_SPEED",
    "trips-twice-one-feed, REPEATED_TRIP"
  })
  void importSaysWhatItFound(String folder, String reason) {
    assertThat(new Misread(folder, temp).imported().reasons()).contains(reason);
  }

  @Test
  void servicesThatDifferInAZeroStayApart() {
    assertThat(
            new Misread("calendar-ids-1-and-01", temp).imported().scenario().getTransitLinesList())
        .hasSize(1);
  }

  /** The first departures of a route in the feed of a plan that runs it at its highest option. */
  private List<String> retimed(String folder, String route) throws IOException {
    Misread run = new Misread(folder, temp).imported("--set=frequency_factors=1,2");
    Path edits =
        Files.writeString(
            temp.resolve("edits.json"),
            "{\"edits\": [{\"pins\": [{\"line\": \"" + route + "\", \"option\": 1}]}]}");
    assertThat(run.solve("--edits", edits).err()).doesNotContain("rror");
    Path zip = run.town().resolveSibling("feed.zip");
    Run written =
        maas("gtfs", run.plan().resolve("solved_scenario.json"), run.plan(), "--out", zip);
    assertThat(written.status()).as(written.err()).isZero();
    return run.feedTable("stop_times.txt").stream()
        .filter(row -> row.get("trip_id").startsWith(route + "/"))
        .filter(row -> "1".equals(row.get("stop_sequence")))
        .map((Map<String, String> row) -> row.get("departure_time"))
        .toList();
  }

  @Test
  void peakRouteThatRunsMoreOftenStaysInThePeak() throws IOException {
    assertThat(retimed("headway-peak-only", "2"))
        .hasSize(48)
        .allSatisfy(time -> assertThat(time).isBetween("07:00:00", "08:59:59"));
  }

  @Test
  void throughTrainThatRunsMoreOftenStillStartsBeforeTheWindow() throws IOException {
    assertThat(retimed("window-through-train", "1"))
        .hasSize(8)
        .allSatisfy(time -> assertThat(time).isBetween("04:00:00", "05:59:59"));
  }
}

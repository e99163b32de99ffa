package io.maas.cli;

import static io.maas.cli.Run.maas;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Outputs where riders take the first bus, and where a fleet fills. A minute costs 1. */
class CommonLinesTest {
  /** Line 1 comes every 10 minutes and takes 20, line 7 every 30 and takes 16. */
  private static final String STREET =
      """
      {'study': {'currency': 'EUR', 'valueOfTime': 60},
       'nodes': [{'id': 'a', 'name': 'Abbey'}, {'id': 'b', 'name': 'Bridge'},
                 {'id': 'p', 'station': 'a'}, {'id': 'q', 'station': 'a'}],
       'transitLinks': [
         {'id': 'on1', 'operator': 'bus', 'line': '1', 'fromNode': 'a', 'toNode': 'p', 'postedFare': 1,
          'options': [{'travelCost': 5, 'waitCost': 5, 'headwayMinutes': 10}]},
         {'id': 'go1', 'operator': 'bus', 'line': '1', 'fromNode': 'p', 'toNode': 'b', 'options': [{'travelCost': 20}]},
         {'id': 'on7', 'operator': 'bus', 'line': '7', 'fromNode': 'a', 'toNode': 'q', 'postedFare': 3,
          'options': [{'travelCost': 15, 'waitCost': 15, 'headwayMinutes': 30}]},
         {'id': 'go7', 'operator': 'bus', 'line': '7', 'fromNode': 'q', 'toNode': 'b', 'options': [{'travelCost': 16}]}],
       'groups': [{'id': 'early', 'segment': 'early', 'origin': 'a', 'destination': 'b', 'demand': 75, 'utility': 40},
                  {'id': 'late', 'segment': 'late', 'origin': 'a', 'destination': 'b', 'demand': 25, 'utility': 40}]}
      """;

  /** Two scooters carry 20 rides of 5 minutes, each worth 12 more than it costs its rider. */
  private static final String SCOOTERS =
      """
      {'study': {'valueOfTime': 60},
       'onDemandOperators': [{'id': 'scoot', 'fleetSizes': [2], 'rideCapacity': 50, 'postedFare': 1, 'postedRate': 0.4,
         'zones': [{'node': 'a'}, {'node': 'b'}], 'rides': [{'fromNode': 'a', 'toNode': 'b', 'travelCost': 5}]}],
       'groups': [{'id': 'g', 'origin': 'a', 'destination': 'b', 'demand': 100, 'utility': 20}]}
      """;

  @TempDir Path folder;

  private Path file(String json) throws IOException {
    return Files.writeString(folder.resolve("market.json"), json.replace('\'', '"'));
  }

  @Test
  void everyGroupGetsTheMeansOfTheStrategy() throws IOException {
    Path out = folder.resolve("out");
    maas("solve", file(STREET), "--out", out);

    assertThat(
            PlanTest.columns(
                out.resolve("segment_service.csv"), "segment wait_minutes ride_minutes fare"))
        .containsExactly("early|3.75|19|1.5", "late|3.75|19|1.5");
    assertThat(PlanTest.columns(out.resolve("routes.csv"), "line boardings"))
        .containsExactly("1|75", "7|25");
  }

  @Test
  void transfersAndWaitsAreExpectedValues() throws IOException {
    String paper = Files.readString(Path.of("../examples/four-lines.json"));
    Path out = folder.resolve("out");
    maas("solve", file(paper.replaceFirst("\\{", "{'study': {'valueOfTime': 60},")), "--out", out);

    assertThat(
            PlanTest.columns(
                out.resolve("segment_service.csv"), "wait_minutes ride_minutes transfers"))
        .containsExactly("4.25|23.5|0.5");
  }

  @Test
  void quoteNamesTheLinesToWaitForAndTheirCombinedWait() throws IOException {
    Path out = folder.resolve("out");
    Path street = file(STREET.replace("'postedFare': 3", "'postedFare': 1"));
    maas("solve", street, "--out", out);

    assertThat(PlanTest.squeezed(maas("quote", street, out, "--from", "a", "--to", "b")))
        .contains("on average 22.8 minutes, for a fare of 1 EUR")
        .contains("3.8 20 1 line 1 or 7, whichever comes first, to Bridge");
  }

  @Test
  void commonLinesAtDifferentFaresAreDifferentWays() throws IOException {
    Path out = folder.resolve("out");
    maas("solve", file(STREET), "--out", out);

    assertThat(PlanTest.squeezed(maas("quote", file(STREET), out, "--group", "late")))
        .contains("board whichever comes first: line 1 or 7 to Bridge")
        .containsSubsequence("bus: 1 line 1 to Bridge", "bus: 3 line 7 to Bridge")
        .contains("On average: 22.8 minutes, for a fare of 1.50");
  }

  @Test
  void fullFleetShowsItsUseAndItsCapacityPrice() throws IOException {
    Path out = folder.resolve("out");

    assertThat(PlanTest.squeezed(maas("solve", file(SCOOTERS), "--out", out)))
        .contains("scoot 100% 2.40 120");
    assertThat(
            PlanTest.columns(
                out.resolve("fleet_service.csv"), "boardings revenue capacity_used capacity_price"))
        .containsExactly("20|60|1|2.4");
  }

  @Test
  void filesNamesTheOutputsToWrite() throws IOException {
    Path out = folder.resolve("out");
    maas("solve", file(STREET), "--out", out, "--files", "routes.csv");
    Run misspelled = maas("solve", file(STREET), "--out", out, "--files", "route.csv");

    assertThat(out.toFile().list()).containsExactlyInAnyOrder("result.json", "routes.csv");
    assertThat(misspelled.status()).isEqualTo(2);
    assertThat(misspelled.err()).contains("routes.csv");
  }
}

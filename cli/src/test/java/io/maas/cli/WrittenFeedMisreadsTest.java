package io.maas.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Today's network, written as a feed, says what its source said. */
class WrittenFeedMisreadsTest {
  @TempDir Path temp;

  /** Some columns of the rows that call at a stop, or of all rows. */
  private List<String> cells(String folder, String table, String stop, String... columns) {
    return new Misread(folder, temp)
        .feed().feedTable(table).stream()
            .filter(row -> row.getOrDefault("stop_id", "").startsWith(stop))
            .map(row -> join(row, columns))
            .toList();
  }

  private static String join(Map<String, String> row, String... columns) {
    return String.join(" ", List.of(columns).stream().map(row::get).toList());
  }

  @Test
  void tripsByFrequencyKeepTheirDwellAndRequestStop() {
    assertThat(
            cells(
                "dwell-and-request-stops",
                "stop_times.txt",
                "S2",
                "arrival_time",
                "departure_time",
                "pickup_type",
                "drop_off_type"))
        .hasSize(12)
        .startsWith("07:06:00 07:16:00 2 3", "07:16:00 07:26:00 2 3");
  }

  @Test
  void tripArrivesBeforeItsRest() {
    assertThat(
            cells("dwell-in-written-feed", "stop_times.txt", "B", "arrival_time", "departure_time"))
        .contains("07:10:00 07:25:00");
  }

  @Test
  void stopOnRequestStaysSo() {
    assertThat(cells("written-call-ahead", "stop_times.txt", "B", "pickup_type", "drop_off_type"))
        .containsOnly("2 2");
  }

  @Test
  void schoolTripsLeaveTogetherInThreeVehicles() {
    Misread school = new Misread("written-school-moved", temp).feed();
    assertThat(school.feedTable("stop_times.txt"))
        .filteredOn(row -> "1".equals(row.get("stop_sequence")))
        .map(row -> row.get("departure_time"))
        .containsExactly("07:30:00", "07:30:00", "07:30:00");
    assertThat(school.feedTable("trips.txt"))
        .map(row -> row.get("block_id"))
        .containsExactlyInAnyOrder("1", "2", "3");
  }

  @Test
  void stopKeepsItsCodeAndAccess() {
    assertThat(cells("written-stop-fields", "stops.txt", "C", "wheelchair_boarding", "stop_code"))
        .containsExactly("2 104");
  }

  @Test
  void shortTurnKeepsItsPlaceBetweenTheFullTrips() {
    List<Integer> minutes =
        cells("written-short-turn-bunched", "stop_times.txt", "B", "departure_time").stream()
            .map(time -> 60 * Integer.parseInt(time, 0, 2, 10) + Integer.parseInt(time, 3, 5, 10))
            .distinct()
            .sorted()
            .toList();
    assertThat(minutes).hasSizeGreaterThan(7);
    for (int i = 1; i < minutes.size(); i++) {
      assertThat(minutes.get(i) - minutes.get(i - 1)).isLessThanOrEqualTo(15);
    }
  }
}

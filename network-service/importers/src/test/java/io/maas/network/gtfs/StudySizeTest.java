package io.maas.network.gtfs;

import static io.maas.network.gtfs.Sample.north;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.maas.network.TodaysAssignment;
import io.maas.v1.Group;
import io.maas.v1.Scenario;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

class StudySizeTest {
  /** Two routes through 24 small zones, with 60 large ones in the hills, 8 km to the east. */
  private static Sample town() {
    List<String> zones = new ArrayList<>(List.of("id,lon,lat,population,jobs"));
    for (int i = 0; i < 24; i++) {
      // Those at S's end are the smallest, so that keeping the largest pairs would starve it.
      double km = new double[] {0, 1, 4, 7}[i / 6] + 0.05 * (i % 6);
      zones.add("n%d,10.001,%s,%d,%3$d".formatted(i, north(km), i < 18 ? 300 + i : 60 + i));
    }
    for (int i = 0; i < 60; i++) {
      zones.add("f%d,10.%d,%s,2000,100".formatted(i, 11 + i % 6, north(i * 0.1)));
    }
    return new Sample()
        .add("stops", Sample.stop("D", 7))
        .add("routes", "S,a,3")
        .trip("S,week,s1", "C 07:20", "D 07:25")
        .file("zones.csv", zones.toArray(String[]::new));
  }

  private static Map<String, Double> tripsByLine(Scenario scenario) {
    TodaysAssignment today = new TodaysAssignment(scenario, 1);
    Map<String, Double> trips = new TreeMap<>();
    for (Group group :
        scenario.getGroupsList().stream()
            .sorted(Comparator.comparing(Group::getDestination))
            .toList()) {
      today.between(group.getOrigin(), group.getDestination()).stream()
          .flatMap(journey -> journey.paths().get(0).links().stream())
          .filter(link -> link.getBoarding())
          .forEach(link -> trips.merge(link.getLine(), group.getDemand(), Double::sum));
    }
    return trips;
  }

  @Test
  void zonesStayFineNearServiceAndNoTripIsLost() {
    Sample.Outcome merged = town().set("max_zones", "28").set("max_pairs", "200").run();
    List<String> origins =
        merged.scenario().getGroupsList().stream().map(Group::getOrigin).distinct().toList();
    assertThat(merged.scenario().getNodesList())
        .filteredOn(node -> node.getId().startsWith("zone:n"))
        .hasSize(24);
    assertThat(origins).filteredOn(id -> id.startsWith("zone:f")).hasSize(4);
    assertThat(merged.report().getGroups()).isEqualTo(200);
    assertThat(merged.report().getTrips())
        .isCloseTo(town().run().report().getTrips(), withinPercentage(1e-6));
  }

  @Test
  void sampleKeepsEachRoutesTripsWhereTheLargestPairsDoNot() {
    Map<String, Double> all = tripsByLine(town().set("max_pairs", "0").run().scenario());
    Map<String, Double> sampled = tripsByLine(town().set("max_pairs", "300").run().scenario());
    assertThat(sampled.get("R")).isCloseTo(all.get("R"), withinPercentage(5));
    assertThat(sampled.get("S")).isCloseTo(all.get("S"), withinPercentage(15));
    assertThat(
            tripsByLine(town().set("max_pairs", "300").set("thinning", "largest").run().scenario()))
        .doesNotContainKey("S");
  }
}

package io.maas.network.gtfs;

import static io.maas.network.gtfs.Sample.north;
import static io.maas.network.gtfs.Sample.stop;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.maas.network.gtfs.Sample.Outcome;
import io.maas.v1.Node;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class WalkingTest {
  /** A km in a straight line, with its detour, at 4.8 km/h. */
  private static final double KM = 1.3 * 60 / 4.8;

  private static final double ROUNDING = 1e-3;

  private final Sample sample = new Sample();

  /** A second route, from a stop D so far beyond C. */
  private Sample withRouteFrom(double km) {
    sample.add("stops", stop("D", 4 + km), stop("E", 9)).add("routes", "S,a,3");
    return sample.trip("S,week,s", "D 07:00", "E 07:10");
  }

  private Sample zones(double homes, double jobs) {
    return sample.file(
        "zones.csv",
        "id,lon,lat,population,jobs",
        "homes,10," + north(homes) + ",1000,0",
        "jobs,10," + north(jobs) + ",0,500");
  }

  @Test
  void nearbyStopsGetATransferBothWays() {
    Outcome outcome = withRouteFrom(0.2).run();
    assertEquals(0.2 * KM, outcome.walk("C", "D").orElseThrow(), ROUNDING);
    assertEquals(outcome.walk("C", "D"), outcome.walk("D", "C"));
    assertEquals(Optional.empty(), outcome.walk("A", "B"));
  }

  @Test
  void feedsOwnRulesAddTimeAndForbidTransfers() {
    withRouteFrom(0.2)
        .put(
            "transfers",
            "from_stop_id,to_stop_id,transfer_type,min_transfer_time",
            "C,D,2,420",
            "D,C,3,",
            "A,B,0,",
            "A,A,2,60",
            "A,X,2,60");
    Outcome outcome = sample.run();
    assertEquals(Optional.of(7.0), outcome.walk("C", "D"));
    assertEquals(Optional.empty(), outcome.walk("D", "C"));
    assertEquals(KM, outcome.walk("A", "B").orElseThrow(), ROUNDING);
    assertEquals("feed/transfers.txt[5]", outcome.place("TRANSFER_IN_STATION"));
    assertEquals("feed/transfers.txt[6]", outcome.place("UNKNOWN_STOP"));
  }

  @Test
  void platformsAreTheirStation() {
    withRouteFrom(0.5)
        .put(
            "stops",
            Sample.STOPS,
            stop("A", 0),
            stop("B", 1),
            stop("C", 4) + "hub",
            stop("D", 4.5) + "hub",
            stop("E", 9),
            stop("hub", 4.2));
    Outcome outcome = sample.file("trips.csv", "origin,destination,trips", "A,E,5", "D,E,5").run();
    assertEquals("hub", outcome.link("S/1@1:board").getFromNode());
    assertEquals(Optional.of(0.0), outcome.walk("D", "hub"));
    assertFalse(outcome.scenario().getNodesList().stream().map(Node::getId).anyMatch("C"::equals));
    assertEquals(1, outcome.report().getShareWithPath());
  }

  @Test
  void quieterStopIsMergedIntoABusierOne() {
    Outcome outcome = withRouteFrom(0.2).set("stop_merge_distance", "0.25").run();
    assertEquals("C", outcome.link("S/1@1:board").getFromNode());
    assertEquals("feed/stops.txt[5]", outcome.place("MERGED_STOP"));
  }

  @Test
  void mergingKeepsALinesCostAndJoinsPatternsThatBecomeAlike() {
    sample.trip("R,week,t3", "A 07:15", "C 07:27");
    double cost = sample.run().operatingCost(0);
    Outcome merged = sample.set("stop_merge_distance", "1.5").run();
    assertEquals(List.of("R/1"), merged.lines());
    assertEquals(10, merged.cost("R/1@1:board"));
    assertEquals(12, merged.cost("R/1@1:ride"));
    assertEquals(cost, merged.operatingCost(0), ROUNDING);
  }

  @Test
  void routeWithinOneMergedStationIsReported() {
    sample.add("routes", "S,a,3").trip("S,week,s", "A 07:00", "B 07:03");
    assertEquals(
        "feed/routes.txt[3]",
        sample.set("stop_merge_distance", "1.5").run().place("WITHIN_ONE_STATION"));
  }

  @Test
  void onlyALargeNetworkIsMergedUnasked() {
    assertEquals("0", withRouteFrom(0.01).run().used("stop_merge_distance"));
    sample.add(
        "stops",
        IntStream.range(0, 100).mapToObj(i -> stop("s" + i, 20 + 0.15 * i)).toArray(String[]::new));
    for (int route = 0; route < 60; route++) {
      sample.add("routes", route + ",a,3");
      sample.trip(
          route + ",week,long" + route,
          IntStream.range(0, 100).mapToObj(i -> "s" + i + " 07:00").toArray(String[]::new));
    }
    assertEquals("0.2", sample.run().used("stop_merge_distance"));
  }

  @Test
  void zoneWalksToTheNearestStopOfEachLine() {
    withRouteFrom(0.6).set("access_distance", "4");
    Outcome outcome = zones(1.2, 9.1).run();
    assertEquals(0.2 * KM, outcome.walk("zone:homes", "B").orElseThrow(), ROUNDING);
    assertEquals(3.4 * KM, outcome.walk("zone:homes", "D").orElseThrow(), ROUNDING);
    assertEquals(Optional.empty(), outcome.walk("zone:homes", "A"));
  }

  @Test
  void lastStopOfALineDoesNotHideOneWhereItBoards() {
    assertTrue(zones(3.9, 0).set("access_distance", "3").run().walk("zone:homes", "B").isPresent());
  }

  @Test
  void gravityModelMakesTripsForTheWindow() {
    double oneHour = zones(0, 4).run().report().getTrips();
    assertEquals(3 * oneHour, sample.set("time_window", "6-9").run().report().getTrips(), ROUNDING);
  }

  @Test
  void zoneBeyondReachIsNamed() {
    Outcome outcome = zones(0, 7).run();
    assertEquals(0, outcome.report().getShareWithPath());
    assertTrue(
        outcome.issue("NO_STOP_IN_REACH").getDescription().contains("\"zone:jobs\", is 3 km"));
  }

  @Test
  void shortTripMayBeWalked() {
    assertEquals(
        1.5 * KM, zones(20, 21.5).run().walk("zone:homes", "zone:jobs").orElseThrow(), ROUNDING);
  }

  @Test
  void stationsJoinTheRoadsAndKeepApartFromTheirIds() {
    sample.file("node.csv", "node_id,x_coord,y_coord", "A,10," + north(-0.1), "2,10," + north(-3));
    sample.file("link.csv", "link_id,from_node_id,to_node_id,length,directed", "1,2,A,2.9,true");
    Outcome outcome = sample.file("demand.csv", "origin,destination,trips", "2,C,5").run();
    assertEquals(0.1 * KM, outcome.walk("A", "feed:A").orElseThrow(), ROUNDING);
    assertEquals(1, outcome.report().getShareWithPath());
  }

  @Test
  void idleStopStaysOnlyForAnOnDemandZone() {
    sample.add("stops", stop("X", 4.5), stop("Y", 5));
    Outcome outcome =
        sample.set("on_demand_operators", "taxi").set("on_demand_zones", "A, X").run();
    assertEquals(0.5 * KM, outcome.walk("X", "C").orElseThrow(), ROUNDING);
    assertEquals("feed/stops.txt[6]", outcome.place("IDLE_STOP"));
  }

  @Test
  void feedAloneShowsHowToAddDemand() {
    assertTrue(
        sample.run().issue("FEED_WITHOUT_DEMAND").getDescription().contains("\"A\",\"C\",100"));
  }
}

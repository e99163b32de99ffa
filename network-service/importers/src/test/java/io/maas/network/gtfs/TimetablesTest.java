package io.maas.network.gtfs;

import static io.maas.network.gtfs.Sample.stop;
import static org.assertj.core.api.Assertions.assertThat;

import io.maas.model.text.Labels;
import io.maas.network.TodaysAssignment;
import io.maas.network.TodaysAssignment.Journey;
import io.maas.network.gtfs.Sample.Outcome;
import io.maas.v1.FeedAgency;
import io.maas.v1.ImportIssue;
import io.maas.v1.TransitLink;
import io.maas.v1.TransitOption;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TimetablesTest {
  private static final String SEATS = "from_trip_id,to_trip_id,transfer_type";

  private final Sample sample = new Sample().add("stops", stop("D", 8), stop("Z", -200));

  private Journey journey(String from, String to) {
    Outcome outcome =
        sample.file("od.csv", "origin,destination,trips", from + "," + to + ",1").run();
    return new TodaysAssignment(outcome.scenario(), 1).between(from, to).orElseThrow();
  }

  private double headway() {
    return new Labels(sample.run().scenario()).headway("R", 0).orElseThrow();
  }

  private List<String> reasons() {
    return sample.run().report().getIssuesList().stream().map(ImportIssue::getReason).toList();
  }

  private Sample withoutTrips() {
    return sample.put("trips", "route_id,service_id,trip_id").put("stop_times", Sample.TIMES);
  }

  @Test
  void dwellCountsForThoseWhoRideOnAlone() {
    sample.replace("stop_times", "07:04:00,07:04:00", "07:01:00,07:04:00");
    sample.replace("stop_times", "07:34:00,07:34:00", "07:31:00,07:34:00");
    assertThat(journey("A", "B").cost()).isEqualTo(15 + 1);
    assertThat(journey("B", "C").cost()).isEqualTo(15 + 8);
    assertThat(journey("A", "C").cost()).isEqualTo(15 + 12);
    sample.set("timetables", "plain");
    assertThat(journey("A", "B").cost()).isEqualTo(15 + 4);
  }

  @Test
  void shortTurnAndExpressAddToTheTrunkButAnExtensionDoesNot() {
    sample.trip("R,week,on1", "C 07:15", "D 07:25").trip("R,week,on2", "C 07:45", "D 07:55");
    assertThat(headway()).isEqualTo(30);
    sample.trip("R,week,express", "A 07:15", "C 07:22");
    assertThat(headway()).isEqualTo(20);
    sample.trip("R,week,short1", "A 07:10", "B 07:14").trip("R,week,short2", "A 07:40", "B 07:44");
    assertThat(headway()).isEqualTo(15);
  }

  @Test
  void routeOfTwoPeaksHasTheirHeadwayInEachDirection() {
    withoutTrips()
        .trip("R,week,in", "A 07:00", "C 07:20")
        .trip("R,week,out", "C 16:00", "A 16:20")
        .put(
            "frequencies",
            Sample.FREQUENCIES,
            "in,07:00:00,09:00:00,600,",
            "in,16:00:00,17:00:00,600,",
            "out,16:00:00,18:00:00,1200,")
        .set("time_window", "05:00-24:00");
    Outcome outcome = sample.run();
    TransitOption in = outcome.link("R/1@1:board").getOptions(0);
    assertThat(List.of(in.getHeadwayMinutes(), in.getSpanMinutes())).containsExactly(10.0, 180.0);
    assertThat(outcome.link("R/2@1:board").getOptions(0).getHeadwayMinutes()).isEqualTo(20);
    assertThat(outcome.issue("PART_OF_WINDOW").getDescription())
        .contains("07:00-09:00, 16:00-18:00");
  }

  @Test
  void rareTripsAllDayAreNoSpan() {
    withoutTrips()
        .trip("R,week,one", "A 07:00", "C 07:20")
        .put("frequencies", Sample.FREQUENCIES, "one,07:00:00,19:00:00,10800,1")
        .set("time_window", "06:00-22:00");
    assertThat(headway()).isEqualTo(240);
  }

  private void addOnwardRoute(String... seats) {
    sample
        .add("routes", "S,a,3")
        .trip("S,week,s1", "C 07:15", "D 07:25")
        .trip("S,week,s2", "C 07:45", "D 07:55")
        .put("transfers", SEATS)
        .add("transfers", seats)
        .set("fare", "2");
  }

  @Test
  void ridersStaySeatedOntoAnotherRouteAndPayOnlyWhatItCostsMore() {
    addOnwardRoute("t1,s1,4", "t2,s2,4");
    assertThat(journey("A", "D").cost()).isEqualTo(15 + 25 + 2);
    sample.set("route.S.fare", "5");
    assertThat(journey("A", "D").fare()).isEqualTo(5);
  }

  @Test
  void seatOnOneTripOfManyIsNotUsed() {
    addOnwardRoute("t1,s1,4");
    sample.trip("R,week,t3", "A 07:15", "B 07:19", "C 07:27");
    assertThat(journey("A", "D").fare()).isEqualTo(4);
    assertThat(sample.run().place("RARE_SEAT")).isEqualTo("feed/transfers.txt[2]");
  }

  @ParameterizedTest
  @CsvSource({"D,07:15,0,1", "D,07:15,5,0", "D,07:40,0,0", "B,07:15,0,0"})
  void blockThatGoesStraightOnKeepsItsRiders(String next, String start, int type, long seats) {
    withoutTrips()
        .put("trips", "route_id,service_id,trip_id,block_id")
        .trip("R,week,one,b", "A 07:00", "B 07:04", "C 07:12")
        .trip("R,week,two,b", "C " + start, next + " 07:55")
        .put("transfers", SEATS, "one,two," + type);
    assertThat(sample.run().scenario().getTransitLinksList().stream().map(TransitLink::getId))
        .filteredOn(id -> id.endsWith(":seat"))
        .hasSize((int) seats);
  }

  @Test
  void nightTrainCountsWhenItReachesTheZonesAndStartsAtMidnight() {
    sample
        .add("stops", stop("Y", -100))
        .trip("R,week,night", "Z 23:00", "Y 26:00", "A 31:15", "B 31:19", "C 31:27")
        .trip("R,week,late", "Z 07:10", "A 10:00", "C 10:12")
        .file("od.csv", "origin,destination,trips", "A,C,1");
    assertThat(headway()).isEqualTo(20);
    assertThat(sample.run().scenario().getTimetable().getPatterns(1).getTrips(0).getStart())
        .isEqualTo(2 * 3600);
  }

  @Test
  void routeThatOnlyPassesInTheWindowGetsAWarning() {
    sample
        .add("routes", "S,a,2")
        .trip("S,week,s", "Z 04:00", "A 07:20", "C 07:25")
        .file("od.csv", "origin,destination,trips", "Z,C,1", "A,C,1");
    assertThat(sample.run().place("STARTED_EARLIER")).isEqualTo("feed/routes.txt[3]");
  }

  @Test
  void secondEditionOfAFeedAddsOnlyItsNewTrips() {
    Outcome outcome = sample.with(new Sample().trip("R,week,t3", "A 07:45", "C 07:55")).run();
    assertThat(outcome.issue("REPEATED_TRIP").getCount()).isEqualTo(2);
    assertThat(outcome.scenario().getTimetable().getPatternsList())
        .flatMap(pattern -> pattern.getTripsList())
        .hasSize(3);
  }

  @ParameterizedTest
  @CsvSource({"Europe/Lisbon,06,true", "Europe/Paris,07,false", "Asia/Tokyo,15,true"})
  void feedOfAnotherTimeZoneIsPutOnTheLocalClock(String zone, String hour, boolean moved) {
    String header = "agency_id,agency_name,agency_timezone";
    Sample coach =
        new Sample()
            .put("agency", header, "a,Coaches," + zone)
            .put("trips", "route_id,service_id,trip_id")
            .put("stop_times", Sample.TIMES)
            .trip("R,week,c", "A " + hour + ":10", "C " + hour + ":20");
    sample
        .put("agency", header, "a,Buses,Europe/Berlin")
        .with(coach)
        .file("od.csv", "origin,destination,trips", "feed:A,feed:C,1");
    var timetable = sample.run().scenario().getTimetable();
    assertThat(timetable.getPatterns(1).getTrips(0).getStart()).isEqualTo(7 * 3600 + 600);
    assertThat(reasons().contains("TIME_ZONES")).isEqualTo(moved);
    assertThat(timetable.getAgenciesList())
        .map(FeedAgency::getTimezone)
        .containsExactly("Europe/Berlin", moved ? "Europe/Berlin" : zone);
    assertThat(sample.set("time_zone", "Berlin").error().description()).contains("Europe/Rome");
  }

  @Test
  void manyShortHopsOfNoTimeAreAbsurd() {
    assertThat(reasons()).doesNotContain("ABSURD_SPEED");
    sample.trip("R,week,fast", "A 07:10", "B 07:10", "C 07:10", "D 07:10", "C 07:40");
    assertThat(sample.run().place("ABSURD_SPEED")).isEqualTo("feed/trips.txt[4]");
  }
}

package io.maas.network.importing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.maas.v1.ImportIssue;
import io.maas.v1.ImportReport;
import io.maas.v1.OnDemandOperator;
import io.maas.v1.Ride;
import io.maas.v1.Scenario;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** West, Mid and East lie 2.86 km apart in a row, and Far lies north of the service. */
class FeedFleetsTest {
  private static final String CALLS =
      "trip_id,stop_id,location_id,location_group_id,stop_sequence,start_pickup_drop_off_window,end_pickup_drop_off_window,pickup_type,drop_off_type\n";
  private static final String ALL_DAY =
      "F,,town,,1,07:00:00,18:00:00,2,1\nF,,town,,2,07:00:00,18:00:00,1,2";
  private static final String PLAN =
      "'price': 1, 'per_min_pricing': [{'start': 0, 'rate': 0.28, 'interval': 1}]";

  private final Map<String, String> files = new HashMap<>();

  private Imports imports(String... settings) {
    Imports imports =
        new Imports()
            .file("zones.csv", "id,lon,lat\nWest,10,50\nMid,10.04,50\nEast,10.08,50\nFar,10,50.2")
            .file("od.csv", "origin,destination,trips\nWest,East,100\nMid,West,50\nFar,Mid,10")
            .set(settings);
    files.forEach((name, text) -> imports.file(name, text.replace('\'', '"')));
    return imports;
  }

  private OnDemandOperator fleet(String... settings) {
    return imports(settings).scenario().getOnDemandOperators(0);
  }

  private static List<String> rides(OnDemandOperator fleet) {
    return fleet.getRidesList().stream()
        .map(ride -> (ride.getFromNode() + ">" + ride.getToNode()).replaceAll("[\\w ]+:", ""))
        .toList();
  }

  private static double fare(OnDemandOperator fleet, Ride ride) {
    return fleet.getPostedFare()
        + fleet.getPostedRate() * ride.getTravelCost()
        + ride.getPostedFare();
  }

  private static String box(double west, double east) {
    return "'geometry': {'type': 'Polygon', 'coordinates': [[[%1$s, 49.9], [%2$s, 49.9], [%2$s, 50.1], [%1$s, 50.1], [%1$s, 49.9]]]}"
        .formatted(west, east);
  }

  private void flex(String calls) {
    files.put("flex/agency.txt", "agency_id,agency_name\nA,County");
    files.put("flex/routes.txt", "route_id,agency_id,route_long_name,route_type\nR,A,Dial,3");
    files.put("flex/trips.txt", "route_id,service_id,trip_id\nR,WK,F");
    files.put(
        "flex/calendar.txt",
        "service_id,monday,tuesday,wednesday,thursday,friday,saturday,sunday,start_date,end_date\nWK,1,1,1,1,1,0,0,20260101,20261231");
    files.put("flex/stop_times.txt", CALLS + calls);
    files.put(
        "flex/locations.geojson",
        "{'features': [{'id': 'town', "
            + box(9.9, 10.05)
            + "}, {'id': 'east', "
            + box(10.06, 10.1)
            + "}]}");
  }

  private void gbfs(String name, String data) {
    files.put("bikes/" + name + ".json", "{'data': {" + data + "}}");
  }

  private void docked(String plan) {
    gbfs("system_information", "'name': 'Velo'");
    gbfs(
        "station_information",
        "'stations': [{'station_id': 'w', 'lon': 10.002, 'lat': 50}, {'station_id': 'm', 'lon': 10.04, 'lat': 50}, {'station_id': 'e', 'lon': 10.08, 'lat': 50}]");
    gbfs(
        "station_status",
        "'stations': [{'station_id': 'w', 'num_bikes_available': 7}, {'station_id': 'm', 'is_renting': 0, 'num_bikes_available': 9}, {'station_id': 'e', 'num_bikes_available': 3}]");
    gbfs("system_pricing_plans", "'plans': [{'plan_id': 'p', 'currency': 'USD', " + plan + "}]");
  }

  @Test
  void flexAreaServesThePlacesWithinItAndRunsToday() {
    flex(ALL_DAY);
    Scenario scenario = imports().scenario();

    assertThat(rides(scenario.getOnDemandOperators(0)))
        .containsExactlyInAnyOrder("West>Mid", "Mid>West");
    assertThat(scenario.getOnDemandOperators(0).hasRideCapacity()).isTrue();
    assertThat(scenario.getTodayList())
        .hasSize(2)
        .allMatch(pin -> pin.getOperator().equals("Dial") && pin.getFleetSize() == 1);
    assertThat(scenario.getStudy().getTimeWindow()).isEqualTo("08:00-10:00");
  }

  @Test
  void flexRidesGoFromAPickupToALaterDropOff() {
    flex("F,,east,,9,07:00:00,18:00:00,1,2\nF,,town,,1,07:00:00,18:00:00,2,1");

    assertThat(rides(fleet())).containsExactlyInAnyOrder("West>East", "Mid>East");
  }

  @Test
  void stopsOfALocationGroupAreWalkedTo() {
    flex(ALL_DAY.replace(",town,", ",,both"));
    files.put("flex/stops.txt", "stop_id,stop_lat,stop_lon\nA,50,10.002\nB,50,10.08");
    files.put("flex/location_group_stops.txt", "location_group_id,stop_id\nboth,A\nboth,B");

    assertThat(rides(fleet())).containsExactlyInAnyOrder("A>B", "B>A");
    assertThat(imports().report().getShareWithPath()).isCloseTo(100 / 160.0, within(1e-9));
  }

  @ParameterizedTest
  @ValueSource(strings = {"time_window=17:30-19:30", "date=2026-03-14"})
  void flexOutsideItsHoursIsLeftOutAndReported(String setting) {
    flex(ALL_DAY);

    assertThat(imports(setting).scenario().getOnDemandOperatorsList()).isEmpty();
    assertThat(imports(setting).issue("FLEX_OUT_OF_HOURS").getDescription()).contains("Dial");
  }

  private void timetable() {
    files.put("flex/stops.txt", "stop_id,stop_lat,stop_lon\nM,50,10.041\nE,50,10.08");
    files.merge("flex/routes.txt", "\nL,A,Line,3", String::concat);
    files.merge("flex/trips.txt", "\nL,WK,T", String::concat);
    files.compute(
        "flex/stop_times.txt",
        (name, text) ->
            String.valueOf(text).replace("\n", ",\n").replaceFirst(",\n", ",departure_time\n")
                + ",\nT,M,,,1,,,0,0,08:00:00\nT,,east,,2,08:00:00,08:10:00,1,3,\nT,E,,,3,,,0,0,08:10:00");
  }

  @Test
  void flexFeedsTheLineOfItsOwnFeed() {
    flex(ALL_DAY);
    timetable();
    ImportReport report = imports().report();

    assertThat(report.getShareWithPath()).isCloseTo(150 / 160.0, within(1e-9));
    assertThat(report.getIssuesList())
        .extracting(ImportIssue::getReason)
        .contains("FLEX_FLEET", "FLEX_STOP")
        .doesNotContain("SHORT_TRIP", "IDLE_ROUTE");
  }

  @Test
  void deviationsAloneGiveNoFleetAndSaySo() {
    flex("F,M,,,1,,,0,0");
    timetable();

    assertThat(imports().issue("NO_FLEX_TRIP").getDescription()).contains("no fleet");
  }

  @Test
  void dayHasAFleetInThePeriodsThatItRuns() {
    flex(ALL_DAY);
    timetable();
    files.put(
        "flex/frequencies.txt",
        "trip_id,start_time,end_time,headway_secs\nT,08:00:00,21:00:00,1800");

    assertThat(imports("periods=08:00-10:00,19:00-21:00").scenario().getOnDemandOperatorsList())
        .extracting(OnDemandOperator::getId)
        .containsExactly("Dial 08:00-10:00");
  }

  @Test
  void flexPostsItsAgencysFare() {
    flex(ALL_DAY);
    files.put("flex/fare_attributes.txt", "fare_id,price,currency_type\nf,3.50,USD");

    assertThat(fleet().hasPostedFare()).isFalse();
    assertThat(fleet("fare=feed").getPostedFare()).isEqualTo(3.5);
    assertThat(fleet("County.fare=2").getPostedFare()).isEqualTo(2);
  }

  @Test
  void badFlexFilesNameTheirPlace() {
    flex(ALL_DAY.replace("18:00:00,1", "late,1"));
    assertThat(imports().error()).contains("stop_times.txt", "\"late\"");

    flex(ALL_DAY.replace("town,,2", "twon,,2"));
    assertThat(imports().issue("UNKNOWN_LOCATION").getRowsList()).containsExactly(3);
    assertThat(imports().issue("FLEX_WITHOUT_RIDES").getDescription()).contains("Dial");

    flex(ALL_DAY);
    files.put("flex/locations.geojson", "{'features': [{'id': 'town', 'geometry': null}]}");
    assertThat(imports().error()).contains("Location \"town\" is no polygon");
  }

  @Test
  void sharedFleetPostsItsPriceBetweenStationsThatRentAndTakeBack() {
    docked(PLAN);
    OnDemandOperator bikes = fleet();

    assertThat(rides(bikes)).containsExactlyInAnyOrder("w>m", "w>e", "e>w", "e>m");
    assertThat(bikes.getFleetSizesList()).containsExactly(10.0);
    assertThat(bikes.getPostedFare()).isEqualTo(1);
    assertThat(bikes.getRidesList())
        .allSatisfy(
            ride ->
                assertThat(fare(bikes, ride))
                    .isCloseTo(1 + 0.28 * ride.getMinutes(), within(1e-4)));
    // A bike is ridden for a quarter of the hour, and a minute costs 0.2.
    assertThat(bikes.getRideCapacity()).isCloseTo(15 * 0.2, within(1e-6));
    assertThat(imports().scenario().getPinsList()).hasSize(3);
  }

  @Test
  void stepsOfAPlanPriceEachRide() {
    docked(
        "'price': 2, 'per_min_pricing': [{'start': 30, 'rate': 1.5, 'interval': 5}], 'per_km_pricing': [{'start': 0, 'end': 2, 'rate': 0.1, 'interval': 1}]");
    OnDemandOperator bikes = fleet();

    // The rides take 18 and 36 minutes.
    assertThat(fare(bikes, bikes.getRides(rides(bikes).indexOf("w>m"))))
        .isCloseTo(2.2, within(1e-9));
    assertThat(fare(bikes, bikes.getRides(rides(bikes).indexOf("w>e"))))
        .isCloseTo(5.2, within(1e-9));
  }

  @Test
  void freeVehiclesKeepToTheFirstZoneThatHasARule() {
    gbfs(
        "free_bike_status",
        "'bikes': [{'lon': 10, 'lat': 50}, {'lon': 10, 'lat': 50, 'is_disabled': true}]");
    gbfs(
        "geofencing_zones",
        "'geofencing_zones': {'features': [{%s, 'properties': {'rules': [{'ride_start_allowed': true, 'ride_end_allowed': false}]}}, {%s, 'properties': {'rules': [{'ride_allowed': true}]}}]}"
            .formatted(box(10.03, 10.05), box(9.9, 10.1)));

    assertThat(rides(fleet()))
        .containsExactlyInAnyOrder("West>East", "East>West", "Mid>West", "Mid>East");
    assertThat(fleet().getFleetSizesList()).containsExactly(1.0);
    assertThat(fleet("shared_vehicles=40").getFleetSizesList()).containsExactly(40.0);
  }

  @Test
  void priceInAnotherCurrencyNeedsARate() {
    docked(PLAN);

    assertThat(imports("currency=EUR").error()).contains("USD", "exchange_rate");
    assertThat(fleet("currency=EUR", "exchange_rate=0.9").getPostedFare()).isEqualTo(0.9);
  }

  @Test
  void badGbfsFilesNameTheirPlace() {
    docked("'price': 'free'");
    assertThat(imports().error())
        .contains("system_pricing_plans.json", "price of \"p\" is \"free\"");

    docked("'price': 1}, {'plan_id': 'year', 'price': 200");
    assertThat(imports().error()).contains("shared_pricing_plans");
    assertThat(fleet("shared_pricing_plans=p").getPostedFare()).isEqualTo(1);

    files.put("bikes/station_status.json", "{'data': [");
    assertThat(imports("shared_pricing_plans=p").error())
        .contains("station_status.json", "no valid JSON");
  }

  @Test
  void fleetsCanBeLeftOut() {
    docked(PLAN);

    assertThat(imports("feed_fleets=off").scenario().getOnDemandOperatorsList()).isEmpty();
  }
}

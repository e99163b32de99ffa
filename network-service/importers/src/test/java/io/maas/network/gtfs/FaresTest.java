package io.maas.network.gtfs;

import static io.maas.network.gtfs.Sample.stop;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.maas.network.TodaysAssignment;
import io.maas.network.gtfs.Sample.Outcome;
import io.maas.v1.Group;
import io.maas.v1.OnDemandOperator;
import io.maas.v1.Scenario;
import io.maas.v1.TransitLink;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FaresTest {
  private static final String ATTRIBUTES = "fare_id,price,currency_type,payment_method,transfers";

  /** Route S goes on from C to D, which is 6 km from A. */
  private final Sample sample =
      new Sample()
          .put(
              "stops",
              "stop_id,stop_lat,stop_lon,zone_id",
              stop("A", 0) + "1",
              stop("B", 1) + "1",
              stop("C", 4) + "2",
              stop("D", 6) + "3")
          .add("routes", "S,a,3")
          .trip("S,week,s1", "C 07:20", "D 07:25")
          .file("od.csv", "origin,destination,trips", "A,B,10", "A,C,20", "A,D,30");

  private double paid(String destination) {
    return new TodaysAssignment(sample.run().scenario(), 1)
        .between("A", destination)
        .orElseThrow()
        .fare();
  }

  @Test
  void faresAreBargainedUnlessOneIsSet() {
    Scenario scenario = sample.put("fare_attributes", ATTRIBUTES, "f,2,USD,0,0").run().scenario();
    assertThat(scenario.getTransitLinksList()).noneMatch(TransitLink::hasPostedFare);
    assertThat(scenario.getGroupsCount()).isEqualTo(3);
  }

  @Test
  void flatFareIsPaidAtEachBoardingAndBringsClasses() {
    sample.set("fare", "1.20");
    assertThat(paid("D")).isEqualTo(2.4);
    assertThat(sample.run().scenario().getGroupsList()).hasSize(15).allMatch(Group::hasParent);
  }

  @Test
  void distanceAndTransferHaveTheirOwnFares() {
    sample.set("fare", "1").set("fare_per_km", "0.1").set("transfer_fare", "0.25");
    assertThat(paid("D")).isCloseTo(1.85, within(1e-3));
  }

  @Test
  void fareMayBeOneAgencys() {
    sample
        .add("agency", "b,City Trams")
        .replace("routes", "S,a", "S,b")
        .set("city trams.fare", "3");
    assertThat(paid("D")).isEqualTo(3);
    assertThat(sample.set("a.fare", "1").run().link("R/1@1:board").getPostedFare()).isEqualTo(1);
    assertThat(sample.set("ferry.fare", "1").error().description())
        .contains("names no agency", "City Trams");
  }

  @ParameterizedTest
  @CsvSource({
    "route.S.fare, 0, '', 1.5",
    "S.fare, 4, '', 5.5",
    "route.S.fare, 4, 0, 4",
    "route.R.fare, 0, 0, 1.5",
    "route.S.fare_per_km, 1, '', 5"
  })
  void fareMayBeOneRoutes(String key, String value, String transfer, double paid) {
    sample.set("fare", "1.5").set("transfer_fare", transfer).set(key, value);
    assertThat(paid("D")).isCloseTo(paid, within(1e-3));
  }

  @Test
  void routesFareNeedsItsRouteAndItsAgencysFare() {
    assertThat(sample.set("route.S.fare", "0").error().description())
        .contains("route \"S\"", "\"Buses\"");
    assertThat(sample.set("fare", "1").set("route.X.fare", "0").error().description())
        .contains("route.x.fare", "no agency or route");
  }

  @ParameterizedTest
  @CsvSource({"0,4", "1,2", "'',2"})
  void feedSaysWhetherATransferIsFree(String transfers, double fare) {
    sample.set("fare", "feed").put("fare_attributes", ATTRIBUTES, "f,2,USD,0," + transfers);
    assertThat(paid("D")).isEqualTo(fare);
  }

  @Test
  void routesHaveTheirOwnFares() {
    sample
        .set("fare", "feed")
        .put("fare_attributes", ATTRIBUTES, "local,2,USD,0,", "express,5,USD,0,")
        .put("fare_rules", "fare_id,route_id", "local,R", "express,S");
    assertThat(paid("D")).isEqualTo(7);
  }

  @Test
  void linksAreFittedToATableOfZones() {
    sample
        .set("fare", "feed")
        .put("fare_attributes", ATTRIBUTES, "near,1,USD,0,", "mid,2,USD,0,", "far,3,USD,0,")
        .put(
            "fare_rules",
            "fare_id,origin_id,destination_id",
            "near,1,1",
            "mid,1,2",
            "mid,2,3",
            "far,1,3");
    assertThat(new double[] {paid("B"), paid("C"), paid("D")})
        .containsExactly(new double[] {1, 2, 3}, within(0.02));
    assertThat(sample.run().issue("FARE_FIT").getDescription()).contains("140 for the table's 140");
  }

  @Test
  void productsAreReadWhereThereAreNoAttributes() {
    sample
        .set("fare", "feed")
        .put("rider_categories", "rider_category_id,is_default_fare_category", "adult,1", "child,0")
        .put(
            "fare_products",
            "fare_product_id,amount,currency,rider_category_id",
            "p,1,USD,child",
            "p,2.5,USD,adult")
        .put("fare_leg_rules", "leg_group_id,fare_product_id", "bus,p");
    assertThat(paid("D")).isEqualTo(5);
    sample.put(
        "fare_transfer_rules", "from_leg_group_id,to_leg_group_id,fare_transfer_type", "bus,bus,0");
    assertThat(paid("D")).isEqualTo(2.5);
  }

  @Test
  void changeToAnExpressCostsTheDifferenceAndFromOneNothing() {
    sample
        .set("fare", "feed")
        .put("fare_attributes", ATTRIBUTES, "local,2,USD,0,", "express,5,USD,0,")
        .put("fare_rules", "fare_id,route_id", "local,R", "express,R", "express,S");
    assertThat(new double[] {paid("C"), paid("D")}).containsExactly(2, 5);
    sample.replace("fare_rules", "local,R", "local,S");
    assertThat(new double[] {paid("C"), paid("D")}).containsExactly(5, 5);
  }

  @Test
  void ticketThatRunsOutBeforeTheTransferIsReportedAsOff() {
    sample
        .set("fare", "feed")
        .put("fare_attributes", ATTRIBUTES + ",transfer_duration", "f,2,USD,0,,600");
    assertThat(sample.run().issue("FARE_FIT").getDescription())
        .contains("pay 120 for the table's 180", "from \"A\" to \"D\", at 2 for the table's 4");
  }

  @ParameterizedTest
  @CsvSource({
    "Ermäßigt,1,CONCESSION,3",
    "seniorFare,1,CONCESSION,3",
    "7,0,CONCESSION,3",
    "7,1,FARES_DIFFER,1"
  })
  void cheaperFareForTheSameRideGetsAWarning(String id, int price, String reason, double fare) {
    sample
        .set("fare", "feed")
        .put("fare_attributes", ATTRIBUTES, "1,3,USD,0,0", id + "," + price + ",USD,0,0");
    assertThat(sample.run().place(reason)).isEqualTo("feed/fare_attributes.txt[3]");
    assertThat(paid("B")).isEqualTo(fare);
    sample.set("ignore_fares", id);
    assertThat(paid("B")).isEqualTo(3);
  }

  @Test
  void misspelledFareToIgnoreIsReported() {
    sample
        .set("fare", "feed")
        .set("ignore_fares", "chlid")
        .put("fare_attributes", ATTRIBUTES, "1,3,USD,0,0", "child,1,USD,0,0");
    assertThat(sample.run().issue("UNKNOWN_IGNORED_FARE").toString()).contains("chlid");
  }

  @Test
  void fareWithoutRulesDoesNotPayForTheExpress() {
    sample
        .set("fare", "feed")
        .put("fare_attributes", ATTRIBUTES, "base,2,USD,0,", "express,5,USD,0,0")
        .put("fare_rules", "fare_id,route_id", "express,S");
    assertThat(paid("D")).isEqualTo(7);
    assertThat(sample.run().place("FARE_WITHOUT_RULES")).isEqualTo("feed/fare_attributes.txt[2]");
  }

  private Sample withPeakFare(String start, String end) {
    return sample
        .set("fare", "feed")
        .put("fare_attributes", ATTRIBUTES, "old,9,USD,0,0")
        .put("fare_products", "fare_product_id,amount,currency", "base,2,USD", "peak,3,USD")
        .put(
            "fare_leg_rules",
            "from_timeframe_group_id,fare_product_id,rule_priority",
            ",base,",
            "rush,peak,1")
        .put(
            "timeframes",
            "timeframe_group_id,start_time,end_time,service_id",
            "rush," + start + "," + end + ",week");
  }

  @ParameterizedTest
  @CsvSource({"07:00:00,08:00:00,3", "06:00:00,07:00:00,2", "07:20:00,09:00:00,2.5"})
  void peakFareCountsForTheDeparturesInItsTimeframe(String start, String end, double fare) {
    withPeakFare(start, end);
    assertThat(paid("C")).isCloseTo(fare, within(1e-3));
  }

  @Test
  void timeframeGoesByTheCalendarDayAfterMidnight() {
    withPeakFare("00:00:00", "02:00:00")
        .trip("R,week,night", "A 24:30", "B 24:34", "C 24:42")
        .set("time_window", "24:00-25:00");
    sample.set("date", "2024-01-11");
    assertThat(paid("C")).isEqualTo(3);
    sample.set("date", "2024-01-12");
    assertThat(paid("C")).isEqualTo(2);
  }

  @Test
  void ruleForAnAreaThatNoStopHasGetsAWarning() {
    withPeakFare("07:00:00", "08:00:00")
        .put("stop_areas", "area_id,stop_id", "air,C")
        .put("fare_leg_rules", "to_area_id,fare_product_id", ",base", "Air,peak");
    assertThat(sample.run().place("IDLE_FARE_RULE")).isEqualTo("feed/fare_leg_rules.txt[3]");
  }

  @Test
  void timeframeThatEndsBeforeItStartsIsRefused() {
    assertThat(withPeakFare("22:00:00", "05:00:00").error().description())
        .contains("end_time", "a row of their own");
  }

  @Test
  void withoutADefaultCategoryEveryonePaysTheDearest() {
    sample
        .set("fare", "feed")
        .put(
            "fare_products",
            "fare_product_id,amount,currency,rider_category_id",
            "p,1,USD,2",
            "p,2.5,USD,1")
        .put("fare_leg_rules", "fare_product_id", "p");
    assertThat(paid("C")).isEqualTo(2.5);
    assertThat(sample.run().place("RIDER_CATEGORY")).isEqualTo("feed/fare_products.txt[3]");
  }

  @Test
  void anotherCurrencyNeedsAnExchangeRate() {
    sample.set("fare", "feed").put("fare_attributes", ATTRIBUTES, "f,4.7,BRL,0,0");
    assertThat(sample.error().description()).contains("BRL", "USD", "exchange_rate");
    sample.set("exchange_rate", "0.25");
    assertThat(paid("B")).isEqualTo(1.175);
    sample.set("currency", "brl");
    assertThat(paid("B")).isEqualTo(4.7);
  }

  @Test
  void feedWithoutFaresCannotGiveThem() {
    assertThat(sample.set("fare", "feed").error().description()).contains("no fare for \"Buses\"");
  }

  private static double riders(Scenario scenario, double fareFactor) {
    TodaysAssignment paths = new TodaysAssignment(scenario, fareFactor);
    return scenario.getGroupsList().stream()
        .filter(
            group ->
                paths.between(group.getOrigin(), group.getDestination()).orElseThrow().cost()
                    < group.getOptOutCost())
        .mapToDouble(Group::getDemand)
        .sum();
  }

  @Test
  void todayCarriesJustTheObservedRidersAndLowerFaresWinMore() {
    Scenario scenario =
        sample
            .set("fare", "2")
            .set("demand_is", "riders")
            .set("rider_share", "0.25")
            .run()
            .scenario();
    assertThat(riders(scenario, 1)).isCloseTo(60, within(1e-6));
    assertThat(scenario.getGroupsList().stream().mapToDouble(Group::getDemand).sum())
        .isCloseTo(240, within(1e-6));
    assertThat(riders(scenario, 0)).isGreaterThan(60);
  }

  @Test
  void observedRidersHaveTheElasticityThatIsSet() {
    sample
        .set("fare", "2")
        .set("demand_is", "riders")
        .set("opt_out_classes", "1000")
        .set("fare_elasticity", "-0.3");
    assertThat(riders(sample.run().scenario(), 1.1)).isCloseTo(60 * 0.97, within(0.1));
  }

  @Test
  void lineThatTodaysRidersOverfillIsWidenedWithAWarning() {
    Outcome outcome = sample.set("demand_is", "riders").set("bus_capacity", "20").run();
    assertThat(outcome.link("R/1@1:ride").getOptions(0).getCapacity()).isBetween(60.0, 61.0);
    assertThat(outcome.issue("OVERFULL_TODAY").getDescription()).contains("150%");
  }

  @Test
  void fleetsCostByTheHourAndFollowTheDemand() {
    sample
        .set("on_demand_operators", "taxi")
        .set("time_window", "07:00-09:00")
        .set("demand_factor", "100");
    OnDemandOperator few = sample.run().scenario().getOnDemandOperators(0);
    OnDemandOperator many =
        sample.set("demand_factor", "1000").run().scenario().getOnDemandOperators(0);
    assertThat(few.getVehicleCost()).isEqualTo(50);
    assertThat(many.getFleetSizes(3)).isEqualTo(10 * few.getFleetSizes(3));
  }

  @Test
  void idsOfFaresAndZonesMatchAsASpreadsheetLeavesThem() {
    sample
        .set("fare", "feed")
        .put("fare_attributes", ATTRIBUTES, "1,1,USD,0,", "2,2,USD,0,")
        .put("fare_rules", "fare_id,origin_id,destination_id", "1.0,1.0,1.0", "2.0,1.0,2.0");
    assertThat(paid("C")).isCloseTo(2, within(0.02));
  }

  @Test
  void ridersOfRareTripsGetAWarningOfTheirWaits() {
    assertThat(
            sample
                .set("demand_is", "riders")
                .set("time_window", "07:00-11:00")
                .run()
                .issue("LONG_WAITS")
                .getDescription())
        .contains("120 minutes");
  }
}

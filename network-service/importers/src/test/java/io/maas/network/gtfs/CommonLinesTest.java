package io.maas.network.gtfs;

import static io.maas.network.gtfs.Sample.stop;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.maas.network.TodaysAssignment;
import io.maas.v1.Group;
import io.maas.v1.Scenario;
import io.maas.v1.TransitOption;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CommonLinesTest {
  /** Route S of another agency shares R's street, and leaves once in the hour to R's twice. */
  private final Sample sample =
      new Sample()
          .add("agency", "b,Coaches")
          .add("routes", "S,b,3")
          .trip("S,week,s1", "A 07:15", "B 07:19", "C 07:27")
          .file("od.csv", "origin,destination,trips", "A,C,210");

  private TransitOption option(String link) {
    return sample.run().link(link).getOptions(0);
  }

  @ParameterizedTest
  @CsvSource({"auto, true, false", "on, true, true", "off, false, false"})
  void autoMakesCommonTheLinesThatPostFares(String setting, boolean posted, boolean bargained) {
    sample.set("a.fare", "1").set("common_lines", setting);
    assertThat(option("R/1@1:board").hasWaitCost()).isEqualTo(posted);
    assertThat(option("S/1@1:board").hasWaitCost()).isEqualTo(bargained);
  }

  @Test
  void waitCostIsTheWeightedWaitWithoutThePenalty() {
    sample
        .set("fare", "1")
        .set("transfer_fare", "0")
        .set("wait_weight", "2")
        .set("transfer_penalty", "5");
    assertThat(option("R/1@1:board").getTravelCost()).isEqualTo(35);
    assertThat(option("R/1@1:board").getWaitCost()).isEqualTo(30);
    assertThat(option("R/1@2:transfer").getWaitCost()).isEqualTo(30);
    assertThat(option("R/1@1:ride").hasWaitCost()).isFalse();
  }

  @Test
  void ridersTimeTheirArrivalForALinesLongHeadway() {
    sample.set("fare", "1").set("wait_exponent", "0.5").set("frequency_factors", "1, 4");
    assertThat(option("S/1@1:board").getWaitCost()).isEqualTo(15);
    assertThat(sample.run().link("S/1@1:board").getOptions(1).getWaitCost()).isEqualTo(7.5);
    // With two short trips, R leaves A every 15 minutes, though each pattern does so every 30.
    sample.trip("R,week,t3", "A 07:15", "B 07:19").trip("R,week,t4", "A 07:45", "B 07:49");
    assertThat(option("R/1@1:board").getWaitCost()).isEqualTo(15);
    assertThat(option("R/2@1:board").getLineHeadwayMinutes()).isEqualTo(15);
  }

  @Test
  void minutesStandBesideCosts() {
    sample.set("value_of_time", "6").set("walk_weight", "2").set("transfer_distance", "1.1");
    assertThat(option("R/1@2:ride").getMinutes()).isEqualTo(8);
    assertThat(option("R/1@2:ride").getTravelCost()).isEqualTo(0.8);
    assertThat(sample.run().scenario().getWalkLinksList())
        .filteredOn(walk -> walk.getId().equals("A>B"))
        .singleElement()
        .satisfies(walk -> assertThat(walk.getMinutes()).isEqualTo(16.25))
        .satisfies(walk -> assertThat(walk.getTravelCost()).isEqualTo(3.25));
  }

  /** Alone, R would cost 15 + 12 + 1 and be overfull. Together the lines wait 10. */
  @Test
  void observedRidersShareTheLinesAndTheirWait() {
    sample.set("fare", "1").set("demand_is", "riders");
    assertThat(
            sample.run().scenario().getGroupsList().stream()
                .filter(group -> group.getOptOutCost() > 23)
                .mapToDouble(Group::getDemand)
                .sum())
        .isCloseTo(210, within(1e-6));
    assertThat(option("R/1@1:ride").getCapacity()).isEqualTo(160);
  }

  @Test
  void tableOfFaresIsFittedToAllTheLinesThatRidersTake() {
    Scenario scenario =
        sample
            .put(
                "stops",
                "stop_id,stop_lat,stop_lon,zone_id",
                stop("A", 0) + "1",
                stop("B", 1) + "1",
                stop("C", 4) + "2")
            .put(
                "fare_attributes",
                "fare_id,price,currency_type,payment_method,transfers",
                "near,1,USD,0,0",
                "bus,2,USD,0,0",
                "coach,5,USD,0,0")
            .put(
                "fare_rules",
                "fare_id,route_id,origin_id,destination_id",
                "near,,1,1",
                "bus,R,1,2",
                "coach,S,1,2")
            .set("fare", "feed")
            .run()
            .scenario();
    assertThat(new TodaysAssignment(scenario, 1).between("A", "C").orElseThrow().fare())
        .isCloseTo(3, within(0.02));
    assertThat(sample.run().issue("FARE_FIT").getDescription()).contains("for the table's 630");
  }
}

package io.maas.network.gtfs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.maas.v1.Scenario;
import io.maas.v1.TransitOption;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The sample's round trip takes 25.8 minutes: 12 out, 1.8 of layover, and 12 back empty. */
class HeadwaysTest {
  private final Sample sample = new Sample().set("frequency_factors", "auto");

  private List<Double> headways() {
    return sample.run().link("R/1@1:board").getOptionsList().stream()
        .map(TransitOption::getHeadwayMinutes)
        .toList();
  }

  @Test
  void oddHeadwayStaysBesideClockFaceOnes() {
    sample.trip("R,week,t3", "A 07:10", "B 07:14", "C 07:22").set("time_window", "07:00-07:40");
    // One vehicle runs every 30 minutes, two every 13.3, three every 12 and five every 6.
    assertThat(headways()).containsExactly(30.0, 13.3333, 12.0, 6.0);
    assertThat(sample.run().scenario().getToday(0).getOption()).isEqualTo(1);
  }

  @Test
  void eachHeadwayCostsItsWholeVehicles() {
    sample.set("headways", "60, 20, 10").set("bus_cost_per_hour", "100");
    assertThat(headways()).containsExactly(60.0, 30.0, 20.0, 10.0);
    double[] costs = {100, 100, 200, 300};
    for (int option = 0; option < costs.length; option++) {
      assertThat(sample.run().operatingCost(option)).isCloseTo(costs[option], within(0.01));
    }
  }

  @Test
  void scenarioSaysThatVehiclesAreWhole() {
    Scenario byHeadway = sample.run().scenario();
    assertThat(byHeadway.getStudy().getWholeVehicles()).isTrue();
    assertThat(sample.set("frequency_factors", "1").run().scenario().getStudy().getWholeVehicles())
        .isFalse();
  }
}

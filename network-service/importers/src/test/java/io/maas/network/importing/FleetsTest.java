package io.maas.network.importing;

import static io.maas.network.importing.Imports.star;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.maas.v1.Group;
import io.maas.v1.OnDemandOperator;
import io.maas.v1.Ride;
import org.junit.jupiter.api.Test;

class FleetsTest {
  /** All trips are from 1 to 3, which is 12 minutes. The first ride, from 1 to 2, takes 5. */
  private final Imports town =
      star()
          .file("od.csv", "origin,destination,trips\n1,3,100")
          .set("on_demand_operators=van", "on_demand_zones=1,2,3", "on_demand_time_factor=1");

  private OnDemandOperator van() {
    return town.scenario().getOnDemandOperators(0);
  }

  private double fare(int ride) {
    return van().getPostedFare()
        + van().getPostedRate() * van().getRides(ride).getTravelCost()
        + van().getRides(ride).getPostedFare();
  }

  @Test
  void ridesKeepTheirMinutesApartFromTheTransferPenalty() {
    Ride ride = van().getRides(1);
    assertThat(ride.getMinutes()).isEqualTo(12);
    assertThat(ride.getTravelCost()).isEqualTo(3.4);
  }

  @Test
  void vehicleCarriesAsManyMeanRidesAsItsSeatsHaveTimeFor() {
    town.set("on_demand_seats=2", "on_demand_empty_share=0.5");
    assertThat(van().getRideCapacity() / van().getRides(1).getTravelCost())
        .isCloseTo(5, within(1e-6));
    assertThat(town.issue("FLEET_CAPACITY").getDescription()).contains("carry 5 riders");
  }

  @Test
  void fleetIsNeverFullIfItsEmptyShareIsOff() {
    assertThat(van().hasRideCapacity()).isTrue();
    town.set("van.on_demand_empty_share=off");
    assertThat(van().hasRideCapacity()).isFalse();
  }

  @Test
  void postedFleetChargesForMinutesOnBoardAndBringsClasses() {
    town.set("van.on_demand_fare=2", "van.on_demand_fare_per_minute=0.3");
    assertThat(fare(0)).isCloseTo(2 + 0.3 * 5, within(1e-9));
    assertThat(fare(1)).isCloseTo(2 + 0.3 * 12, within(1e-9));
    assertThat(van().hasRideCost()).isFalse();
    assertThat(town.scenario().getGroupsList()).hasSize(5).allMatch(Group::hasParent);
  }

  @Test
  void fareBelowThePenaltysMinutesIsRightOnEveryRide() {
    town.set("on_demand_fare_per_minute=0.3");
    assertThat(fare(1)).isCloseTo(0.3 * 12, within(1e-9));
    assertThat(fare(0)).isCloseTo(0.3 * 5, within(1e-9));
  }

  @Test
  void postedFleetTakesNoRideCost() {
    assertThat(town.set("on_demand_fare=2", "on_demand_ride_cost=3").error())
        .contains("on_demand_ride_cost is", "on_demand_cost_per_hour");
  }
}

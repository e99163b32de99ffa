package io.maas.pricing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.maas.network.Markets;
import io.maas.pricing.result.ServiceNotes;
import io.maas.pricing.verify.Verifier;
import io.maas.v1.FleetLoad;
import io.maas.v1.Result;
import io.maas.v1.Scenario;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Two vans have room for 20 rides that cost 2. The other 30 travelers walk for 10. */
class FullFleetPricingTest {
  private static final double CLOSE = 1e-6;

  private static Scenario town(String fleet) {
    return Markets.json(
        """
        {'study': {'valueOfTime': 2},
         'walkLinks': [{'id': 'ab', 'fromNode': 'a', 'toNode': 'b', 'travelCost': 10},
                       {'id': 'cb', 'fromNode': 'c', 'toNode': 'b'}],
         'onDemandOperators': [{'id': 'van', 'fleetSizes': [2], 'rideCapacity': 20, 'vehicleCost': 30,
           'zones': [{'node': 'a'}, {'node': 'b'}, {'node': 'c', 'openingCost': 1}],
           'rides': [{'fromNode': 'a', 'toNode': 'b', 'travelCost': 2},
                     {'fromNode': 'a', 'toNode': 'c', 'travelCost': 1}]%s}],
         'groups': [{'id': 'g', 'origin': 'a', 'destination': 'b', 'demand': 50, 'utility': 12}]}"""
            .formatted(fleet));
  }

  private static Result publish(Scenario town, double price) {
    Result result =
        Matched.publish(
            town,
            """
            {'fleets': [{'operator': 'van', 'fleetSize': 2, 'zones': ['a', 'b'], 'capacityPrice': %s}],
             'paths': [{'group': 'g', 'flow': 20, 'legs': [{'operator': 'van', 'zones': ['a', 'b']}]},
                       {'group': 'g', 'flow': 30, 'legs': [{'link': 'ab'}]}]}"""
                .formatted(price),
            0.5);
    assertTrue(Verifier.verify(town, result).getPassed());
    return result;
  }

  @Test
  void postedFleetIsRationedByCrowdingAndRunsADeficit() {
    Result result = publish(town(", 'postedFare': 1, 'postedRate': 0.5"), 3);
    assertEquals(0, result.getSubsidy());
    assertEquals(2, result.getPublished().getPayoffs(0).getPayoff(), CLOSE);
    assertEquals(60 - 40, result.getDeficit());
    assertEquals(40, result.getPublished().getTotalRevenue());
    assertEquals(1, result.getPublished().getFares(0).getFare());
    assertEquals(2, result.getSettlements(0).getShares(0).getAmount());
  }

  /** The ride to the closed zone would cost 1 + 4 + 1, against the walk's 10. */
  @Test
  void switcherToAClosedZonePaysTheFleetsPrice() {
    Result result = publish(town(""), 4);
    assertEquals(30 * (10 - 6), result.getSubsidy(), CLOSE);
    assertEquals(6 - 2, result.getSellerOptimal().getFares(0).getFare(), CLOSE);
    assertFalse(result.hasDeficit());
  }

  @Test
  void resultGivesTheFleetsUseCapacityAndPrice() {
    Result result = publish(town(""), 4);
    FleetLoad.Builder load = FleetLoad.newBuilder().setOperator("van").setCapacityPrice(4);
    assertEquals(List.of(load.setUsed(40).setCapacity(40).build()), result.getFleetLoadsList());
    assertEquals(
        List.of(
            "The fleet of 2 of van is full, and turns riders away. The room in one more vehicle"
                + " would save about 80, before its cost. No larger fleet is on offer."),
        result.getNotesList());
  }

  @Test
  void warningAboutSeatsGivesWayToTheCapacity() {
    Scenario.Builder town = town(", 'seats': 1").toBuilder();
    Result result = publish(town.build(), 4);
    assertEquals("The fleet of 2 of van has 10 riders per vehicle hour.", result.getNotes(0));
    town.getOnDemandOperatorsBuilder(0).clearRideCapacity();
    assertTrue(ServiceNotes.of(town.build(), result).get(0).contains("It could not carry them"));
  }
}

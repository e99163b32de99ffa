package io.maas.pricing.verify;

import static io.maas.pricing.verify.Samples.failedKinds;
import static io.maas.pricing.verify.Samples.failures;
import static org.assertj.core.api.Assertions.assertThat;

import io.maas.network.Markets;
import io.maas.v1.Check;
import io.maas.v1.Result;
import io.maas.v1.Scenario;
import org.junit.jupiter.api.Test;

class FullFleetVerifierTest {
  /**
   * Two vans carry 20 of the 50 travelers, for 2 of travel and 1 + 0.5 * 2 of fares. The rest walk
   * for 10, so a ride is worth 6, or 3 for each unit of travel cost. Zone C stays closed.
   */
  private static final Scenario TOWN =
      Markets.json(
          """
          {'walkLinks': [{'id': 'ab', 'fromNode': 'A', 'toNode': 'B', 'travelCost': 10},
                         {'id': 'cb', 'fromNode': 'C', 'toNode': 'B'}],
           'onDemandOperators': [
             {'id': 'van', 'fleetSizes': [2], 'rideCapacity': 20, 'postedFare': 1, 'postedRate': 0.5,
              'vehicleCost': 30, 'zones': [{'node': 'A'}, {'node': 'B'}, {'node': 'C'}],
              'rides': [{'fromNode': 'A', 'toNode': 'B', 'travelCost': 2},
                        {'fromNode': 'A', 'toNode': 'C', 'travelCost': 1}]}],
           'groups': [{'id': 'g', 'origin': 'A', 'destination': 'B', 'demand': 50, 'utility': 12}]}
          """);

  private static final String OUTCOME =
      """
      {'fares': [{'operator': 'van', 'fromNode': 'A', 'toNode': 'B', 'fare': 1}],
       'payoffs': [{'group': 'g', 'payoff': 2}], 'totalRevenue': 40, 'totalPayoff': 100}""";

  private static final Result FULL =
      Samples.result(
          """
          {'objective': 440, 'matchingCost': 440, 'deficit': 20, 'costWithoutFares': 400,
           'fleets': [{'operator': 'van', 'fleetSize': 2, 'zones': ['A', 'B'], 'capacityPrice': 3}],
           'paths': [{'group': 'g', 'flow': 20, 'legs': [{'operator': 'van', 'zones': ['A', 'B']}]},
                     {'group': 'g', 'flow': 30, 'legs': [{'link': 'ab'}]}],
           'totals': {'served': 50, 'travelCost': 340, 'fixedCost': 60, 'postedFares': 40},
           'fleetLoads': [{'operator': 'van', 'used': 40, 'capacity': 40, 'capacityPrice': 3}],
           'operators': [{'operator': 'van', 'operating': true, 'riders': 20, 'cost': 60, 'deficit': 20,
                          'buyerOptimalRevenue': 40, 'sellerOptimalRevenue': 40}],
           'buyerOptimal': %s, 'sellerOptimal': %s}
          """
              .formatted(OUTCOME, OUTCOME));

  @Test
  void fullFleetWithPostedFaresPassesThoughAClosedZoneWouldBeCheaper() {
    assertThat(failures(TOWN, FULL)).isEmpty();
  }

  @Test
  void overfullFleetIsRejected() {
    Result.Builder result = FULL.toBuilder();
    result.getPathsBuilder(0).setFlow(20.001);
    result.getPathsBuilder(1).setFlow(29.999);
    Check first = failures(TOWN, result.build()).get(0);
    assertThat(first.getKind()).isEqualTo("capacity");
    assertThat(first.getDetail()).isEqualTo("the fleet of operator \"van\" is over its capacity");
  }

  @Test
  void wrongFleetPriceIsRejected() {
    for (double price : new double[] {0, 2.99, 3.01}) {
      Result.Builder result = FULL.toBuilder();
      result.getFleetsBuilder(0).setCapacityPrice(price);
      assertThat(failedKinds(TOWN, result.build())).contains("optimal flows", "payoffs");
    }
  }

  @Test
  void fleetWithRoomHasNoPrice() {
    Scenario.Builder town = TOWN.toBuilder();
    town.getOnDemandOperatorsBuilder(0).setRideCapacity(21);
    assertThat(failures(town.build(), FULL.toBuilder().clearFleetLoads().build()))
        .singleElement()
        .extracting(Check::getDetail)
        .asString()
        .endsWith("the fleet of operator \"van\" has a capacity price and room");
  }

  @Test
  void unlimitedFleetHasNoPrice() {
    Scenario.Builder town = TOWN.toBuilder();
    town.getOnDemandOperatorsBuilder(0).clearRideCapacity();
    assertThat(failedKinds(town.build(), FULL)).containsExactly("design");
  }

  @Test
  void switcherCanLeaveAPostedFleetAtAnOpenZone() {
    Result.Builder result = FULL.toBuilder();
    result.getFleetsBuilder(0).addZones("C");
    assertThat(failedKinds(TOWN, result.build())).contains("switching");
  }

  @Test
  void changingAnySingleNumberOrIdIsRejected() {
    assertThat(DamagedResultTest.changes(FULL, 0.01))
        .isNotEmpty()
        .allMatch(result -> !Verifier.verify(TOWN, (Result) result).getPassed());
  }
}

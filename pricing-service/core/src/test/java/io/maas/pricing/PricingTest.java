package io.maas.pricing;

import static io.maas.pricing.Matched.BOTH_RIDE;
import static io.maas.pricing.Matched.price;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.maas.model.Flows;
import io.maas.model.Matchings;
import io.maas.model.Network;
import io.maas.model.NoStableOutcomeException;
import io.maas.network.Expansion;
import io.maas.network.Markets;
import io.maas.v1.Result;
import io.maas.v1.Scenario;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PricingTest {
  private static final double EXACT = 1e-6;
  private static final String TEN_ON_THE_BUS =
      "{'openLinks': [{'link': 'bus'}], 'paths': [{'group': 'g', 'flow': 10, 'legs': [{'link': 'bus'}]}]}";

  /** Ten travelers from a to b, who opt out at 20, and a bus that takes 5 and costs 30 to run. */
  private static Scenario busAnd(String more) {
    return Markets.json(
            """
            {'transitLinks': [{'id': 'bus', 'operator': 'city', 'fromNode': 'a', 'toNode': 'b',
               'options': [{'travelCost': 5, 'operatingCost': 30}]}],
             'groups': [{'id': 'g', 'origin': 'a', 'destination': 'b', 'demand': 10,
               'utility': 25, 'optOutCost': 20}]}""")
        .toBuilder()
        .mergeFrom(Markets.json("{" + more + "}"))
        .build();
  }

  private static double highestFare(Result result) {
    return result.getSellerOptimal().getFares(0).getFare();
  }

  @ParameterizedTest
  @CsvSource({"three-nodes-20, 40, 1560", "three-nodes-19, 140, 1660"})
  void threeNodesGiveThePapersFigures(String name, double subsidy, double payoff) {
    Result result = price(Markets.example(name), BOTH_RIDE);
    assertEquals(3480, result.getMatchingCost(), EXACT);
    assertEquals(subsidy, result.getSubsidy(), EXACT);
    assertEquals(3480 + subsidy, result.getObjective(), EXACT);
    assertEquals(subsidy / 100, result.getPaths(1).getSubsidy(), EXACT);
    assertEquals(480, result.getBuyerOptimal().getTotalRevenue(), EXACT);
    assertEquals(480, result.getSellerOptimal().getTotalRevenue(), EXACT);
    assertEquals(payoff, result.getBuyerOptimal().getTotalPayoff(), EXACT);
    assertEquals(payoff, result.getSellerOptimal().getTotalPayoff(), EXACT);
  }

  @Test
  void buyerOptimalFaresJustCoverCosts() {
    Result result = price(busAnd(""), TEN_ON_THE_BUS);
    assertEquals(0, result.getSubsidy());
    assertEquals(3, result.getBuyerOptimal().getFares(0).getFare(), EXACT);
    assertEquals(25 - 5 - 3, result.getBuyerOptimal().getPayoffs(0).getPayoff(), EXACT);
  }

  @Test
  void sellerOptimalFaresLeaveWhatOptingOutWould() {
    Result result = price(busAnd(""), TEN_ON_THE_BUS);
    assertEquals(15, highestFare(result), EXACT);
    assertEquals(25 - 20, result.getSellerOptimal().getPayoffs(0).getPayoff(), EXACT);
  }

  @Test
  void walkingCapsTheFare() {
    String walk = "'walkLinks': [{'id': 'w', 'fromNode': 'a', 'toNode': 'b', 'travelCost': 12}]";
    assertEquals(7, highestFare(price(busAnd(walk), TEN_ON_THE_BUS)), EXACT);
  }

  @Test
  void pathThroughANoThroughNodeTemptsNobody() {
    String walk =
        """
        'nodes': [{'id': 'c', 'noThrough': true}],
        'walkLinks': [{'id': 'w', 'fromNode': 'a', 'toNode': 'c', 'travelCost': 4},
                      {'id': 'x', 'fromNode': 'c', 'toNode': 'b', 'travelCost': 4}]""";
    assertEquals(15, highestFare(price(busAnd(walk), TEN_ON_THE_BUS)), EXACT);
  }

  @Test
  void closedLinkTemptsAtItsOperatingCost() {
    String tram =
        """
        'transitLinks': [{'id': 'tram', 'operator': 'rival', 'fromNode': 'a', 'toNode': 'b',
          'options': [{'travelCost': 4, 'operatingCost': 7}]}]""";
    assertEquals(4 + 7 - 5, highestFare(price(busAnd(tram), TEN_ON_THE_BUS)), EXACT);
  }

  @Test
  void closedFleetTemptsAtItsWaitRideAndOpeningCosts() {
    String taxi =
        """
        'onDemandOperators': [{'id': 'taxi', 'fleetSizes': [1], 'waitCost': {'coefficient': 0.5},
          'rideCost': {'coefficient': 1}, 'rides': [{'fromNode': 'a', 'toNode': 'b', 'travelCost': 2}],
          'zones': [{'node': 'a', 'openingCost': 3}, {'node': 'b', 'openingCost': 4}]}]""";
    assertEquals(0.5 + 1 + 2 + 3 + 4 - 5, highestFare(price(busAnd(taxi), TEN_ON_THE_BUS)), EXACT);
  }

  @Test
  void capacityPriceKeepsWalkersOffAFullLink() {
    Scenario.Builder market =
        busAnd("'walkLinks': [{'id': 'w', 'fromNode': 'a', 'toNode': 'b', 'travelCost': 12}]")
            .toBuilder();
    market.getTransitLinksBuilder(0).getOptionsBuilder(0).setCapacity(6);
    Result result =
        price(
            market.build(),
            """
            {'openLinks': [{'link': 'bus', 'capacityPrice': 7}], 'paths': [
              {'group': 'g', 'flow': 6, 'legs': [{'link': 'bus'}]},
              {'group': 'g', 'flow': 4, 'legs': [{'link': 'w'}]}]}""");
    assertEquals(0, result.getSubsidy());
    assertEquals(7, result.getBuyerOptimal().getFares(0).getFare(), EXACT);
    assertEquals(7, highestFare(result), EXACT);
  }

  @Test
  void onlyTheGroupsThatWouldOptOutAreSubsidized() {
    String poor =
        "'groups': [{'id': 'h', 'origin': 'a', 'destination': 'b', 'demand': 5, 'utility': 6}]";
    Result result =
        price(
            busAnd(poor),
            """
            {'openLinks': [{'link': 'bus'}], 'paths': [
              {'group': 'g', 'flow': 10, 'legs': [{'link': 'bus'}]},
              {'group': 'h', 'flow': 5, 'legs': [{'link': 'bus'}]}]}""");
    assertEquals(2, highestFare(result), EXACT);
    assertEquals(0, result.getPaths(0).getSubsidy());
    assertEquals(1, result.getPaths(1).getSubsidy(), EXACT);
  }

  @Test
  void faresKeepABarredGroupsOptOutsOffTheLink() {
    String poor =
        "'groups': [{'id': 'h', 'origin': 'a', 'destination': 'b', 'demand': 5, 'utility': 9}]";
    String barred = "{'barred': [{'group': 'h', 'link': 'bus'}], " + TEN_ON_THE_BUS.substring(1);
    Result result = price(busAnd(poor), barred);
    assertEquals(9 - 5, result.getBuyerOptimal().getFares(0).getFare(), EXACT);
    assertEquals(1, result.getBarredCount());
  }

  @Test
  void barThatNoFareCanEnforceHasNoStableOutcome() {
    String walk = "'walkLinks': [{'id': 'w', 'fromNode': 'a', 'toNode': 'b', 'travelCost': 12}]";
    assertThrows(
        NoStableOutcomeException.class,
        () -> price(busAnd(walk), "{'barred': [{'group': 'g', 'link': 'w'}]}"));
  }

  @Test
  void operatorWithCostsAndNoRidersHasNoStableOutcome() {
    Exception e =
        assertThrows(
            NoStableOutcomeException.class,
            () -> price(busAnd(""), "{'openLinks': [{'link': 'bus'}]}"));
    assertTrue(String.valueOf(e.getMessage()).contains("\"city\""));
  }

  @Test
  void theLeastFlowCanCarryAnOperatorsWholeCost() {
    Result result = price(busAnd(""), TEN_ON_THE_BUS.replace("10", "1e-6"));
    assertEquals(30 - 15e-6, result.getSubsidy(), 1e-9);
    assertEquals(5, result.getSellerOptimal().getPayoffs(0).getPayoff(), 1e-4);
  }

  @Test
  void stopsWhenTold() {
    Network network = Expansion.expand(busAnd(""));
    Flows flows = Matchings.fromMessage(network, Matched.message(TEN_ON_THE_BUS));
    assertThrows(CancellationException.class, () -> new Pricing(network).price(flows, () -> true));
  }

  @ParameterizedTest
  @CsvSource({
    "b, a, 20, no group has a path from",
    "a, b, 5, no group has a path cheaper than opting out",
    "a, b, 6, more than they cost to run"
  })
  void saysWhyNobodyTravels(String origin, String destination, double optOut, String reason) {
    Scenario.Builder market = busAnd("").toBuilder();
    market.getGroupsBuilder(0).setOrigin(origin).setDestination(destination).setOptOutCost(optOut);
    Result result = price(market.build(), "{}");
    assertEquals(10 * optOut, result.getObjective(), EXACT);
    assertTrue(result.getNotes(0).contains(reason), result.getNotes(0));
  }
}

package io.maas.pricing;

import static io.maas.pricing.Matched.publish;
import static io.maas.pricing.Matched.with;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.maas.model.NoStableOutcomeException;
import io.maas.network.Markets;
import io.maas.v1.Result;
import io.maas.v1.Scenario;
import io.maas.v1.Tariff;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TariffTest {
  private static final double EXACT = 1e-6;
  private static final String FLAT = "'fareRule': 'FARE_RULE_FLAT'";
  private static final String DISTANCE = "'fareRule': 'FARE_RULE_DISTANCE'";

  /** Besides travel, the short trip can spare 3 and the long one 7. */
  private static final String GROUPS =
      """
      'groups': [{'id': 'long', 'origin': 'a', 'destination': 'c', 'demand': 10, 'utility': 13},
                 {'id': 'short', 'origin': 'b', 'destination': 'c', 'demand': 10, 'utility': 5}]""";

  /** A line that runs between the streets' own nodes, without boarding links. */
  private static final Scenario LINE =
      Markets.json(
          """
          {'transitLinks': [
             {'id': 'ab', 'operator': 'city', 'line': 'L', 'fromNode': 'a', 'toNode': 'b',
              'options': [{'travelCost': 4, 'operatingCost': 40}]},
             {'id': 'bc', 'operator': 'city', 'line': 'L', 'fromNode': 'b', 'toNode': 'c',
              'options': [{'travelCost': 2, 'operatingCost': 40}]}], %s}"""
              .formatted(GROUPS));

  private static final String LINE_FLOWS =
      """
      {'openLinks': [{'link': 'ab'}, {'link': 'bc'}], 'paths': [
        {'group': 'long', 'flow': 10, 'legs': [{'link': 'ab'}, {'link': 'bc'}]},
        {'group': 'short', 'flow': 10, 'legs': [{'link': 'bc'}]}]}""";

  private static Result sellerOptimal(Scenario scenario, String rule, String flows) {
    String policy = "'policy': {'operators': [{'operator': 'city', %s}]}".formatted(rule);
    return publish(with(scenario, policy), flows, 1);
  }

  private static void assertFares(Result result, double longTrip, double shortTrip) {
    assertEquals(longTrip, result.getSettlements(0).getFare(), EXACT);
    assertEquals(shortTrip, result.getSettlements(1).getFare(), EXACT);
  }

  private static void assertTariff(Result result, double boardingFare, double rate) {
    Tariff tariff = result.getPublished().getTariffs(0);
    assertEquals(boardingFare, tariff.getBoardingFare(), EXACT);
    assertEquals(rate, tariff.getDistanceRate(), EXACT);
  }

  @Test
  void flatFareIsPaidOnceAlongALine() {
    Result result = sellerOptimal(LINE, FLAT, LINE_FLOWS);
    assertFares(result, 4, 4);
    assertEquals(10, result.getPolicyCost().getAddedSubsidy(), EXACT);
  }

  @Test
  void linkShowsTheMeanFareOfItsRiders() {
    Result result = sellerOptimal(LINE, FLAT, LINE_FLOWS);
    assertEquals(4, result.getPublished().getFares(0).getFare(), EXACT);
    assertEquals(2, result.getPublished().getFares(1).getFare(), EXACT);
    assertEquals(80, result.getPublished().getTotalRevenue(), EXACT);
  }

  @Test
  void statedBoardingIsPaidEvenByThoseWhoStayOn() {
    Scenario.Builder gated = LINE.toBuilder();
    gated.getTransitLinksBuilder(1).setBoarding(true);
    assertFares(sellerOptimal(gated.build(), FLAT, LINE_FLOWS), 6, 3);
  }

  @Test
  void travelCostStandsInForMissingLengths() {
    assertTariff(sellerOptimal(LINE, DISTANCE, LINE_FLOWS), 1, 1);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-6, 1, 1e9})
  void rateGoesByStatedLengthsInAnyUnit(double unit) {
    Scenario.Builder measured = LINE.toBuilder();
    measured.getTransitLinksBuilder(0).setLength(8 * unit);
    measured.getTransitLinksBuilder(1).setLength(2 * unit);
    Tariff tariff =
        sellerOptimal(measured.build(), DISTANCE, LINE_FLOWS).getPublished().getTariffs(0);
    assertEquals(2, tariff.getBoardingFare(), EXACT);
    assertEquals(0.5, tariff.getDistanceRate() * unit, EXACT);
  }

  @Test
  void capBindsBoardingFareAndRateTogether() {
    Result result = sellerOptimal(LINE, DISTANCE + ", 'maxFare': 2", LINE_FLOWS);
    assertEquals(40, result.getGrants(0).getAmount(), EXACT);
    Tariff tariff = result.getPublished().getTariffs(0);
    assertEquals(2, tariff.getBoardingFare() + 4 * tariff.getDistanceRate(), EXACT);
  }

  @Test
  void sharedCapTooLowToKeepABarredGroupOffLeavesNoOutcome() {
    Scenario tempted =
        with(
            LINE,
            "'groups': [{'id': 'poor', 'origin': 'a', 'destination': 'b', 'demand': 1, 'utility': 7}]");
    String barred = LINE_FLOWS.replaceFirst("\\{", "{'barred': [{'group': 'poor', 'link': 'ab'}],");
    assertThrows(
        NoStableOutcomeException.class,
        () -> sellerOptimal(tempted, DISTANCE + ", 'maxFare': 2", barred));
  }

  @Test
  void legOverSeveralRidesIsOneBoarding() {
    Scenario taxi =
        Markets.json(
            """
            {'onDemandOperators': [{'id': 'city', 'fleetSizes': [1],
               'zones': [{'node': 'a'}, {'node': 'b'}, {'node': 'c'}],
               'rides': [{'fromNode': 'a', 'toNode': 'b', 'travelCost': 4},
                         {'fromNode': 'b', 'toNode': 'c', 'travelCost': 2}]}], %s}"""
                .formatted(GROUPS));
    String flows =
        """
        {'fleets': [{'operator': 'city', 'fleetSize': 1, 'zones': ['a', 'b', 'c']}], 'paths': [
          {'group': 'long', 'flow': 10, 'legs': [{'operator': 'city', 'zones': ['a', 'b', 'c']}]},
          {'group': 'short', 'flow': 10, 'legs': [{'operator': 'city', 'zones': ['b', 'c']}]}]}""";
    assertFares(sellerOptimal(taxi, FLAT, flows), 3, 3);
  }

  @Test
  void closedOptionOfABoardingLinkIsNoFreeDoor() {
    Scenario platforms =
        Markets.json(
            """
            {'transitLinks': [
               {'id': 'on', 'operator': 'city', 'line': 'L', 'fromNode': 'a', 'toNode': 'L@a',
                'options': [{'travelCost': 2}, {'travelCost': 1}]},
               {'id': 'ride', 'operator': 'city', 'line': 'L', 'fromNode': 'L@a', 'toNode': 'b',
                'options': [{'travelCost': 4, 'operatingCost': 30}, {'travelCost': 4, 'operatingCost': 60}]}],
             'groups': [{'id': 'g', 'origin': 'a', 'destination': 'b', 'demand': 10, 'utility': 13}]}""");
    String flows =
        """
        {'openLinks': [{'link': 'on'}, {'link': 'ride'}],
         'paths': [{'group': 'g', 'flow': 10, 'legs': [{'link': 'on'}, {'link': 'ride'}]}]}""";
    Result result = sellerOptimal(platforms, FLAT, flows);
    assertEquals(0, result.getPolicyCost().getAddedSubsidy(), EXACT);
    assertEquals(8, result.getPublished().getFares(0).getFare(), EXACT);
    assertEquals(0, result.getPublished().getFares(1).getFare(), EXACT);
  }
}

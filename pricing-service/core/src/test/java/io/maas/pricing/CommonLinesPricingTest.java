package io.maas.pricing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.maas.network.Markets;
import io.maas.pricing.verify.Verifier;
import io.maas.v1.Result;
import io.maas.v1.Scenario;
import org.junit.jupiter.api.Test;

class CommonLinesPricingTest {
  private static final double CLOSE = 1e-6;

  /** Each line alone is waited for at 6, and both at 3. With 4 or 6 on board, a trip costs 8. */
  private static final Scenario RIVALS =
      Markets.json(
          """
          {'transitLinks': [
             {'id': 'fast', 'operator': 'red', 'fromNode': 'a', 'toNode': 'b',
              'options': [{'travelCost': 10, 'waitCost': 6, 'operatingCost': 50}]},
             {'id': 'slow', 'operator': 'blue', 'fromNode': 'a', 'toNode': 'b',
              'options': [{'travelCost': 12, 'waitCost': 6, 'operatingCost': 100}]}],
           'groups': [{'id': 'g', 'origin': 'a', 'destination': 'b', 'demand': 100, 'utility': 20}]}""");

  private static final String HALF_EACH =
      """
      {'openLinks': [{'link': 'fast'}, {'link': 'slow'}],
       'paths': [{'group': 'g', 'flow': 50, 'legs': [{'link': 'fast'}]},
                 {'group': 'g', 'flow': 50, 'legs': [{'link': 'slow'}]}]}""";

  private static Scenario withOptOutCost(double cost) {
    Scenario.Builder market = RIVALS.toBuilder();
    market.getGroupsBuilder(0).setOptOutCost(cost);
    return market.build();
  }

  @Test
  void bothLinesLeaveTheSamePayoffAndSoHaveTheSameFare() {
    Result result = Matched.publish(RIVALS, HALF_EACH, 0.5);
    assertEquals(0, result.getSubsidy());
    assertEquals(2, result.getBuyerOptimal().getFares(0).getFare(), CLOSE);
    assertEquals(2, result.getBuyerOptimal().getFares(1).getFare(), CLOSE);
    assertEquals(20 - 8 - 2, result.getBuyerOptimal().getPayoffs(0).getPayoff(), CLOSE);
    assertEquals(20 - 8, result.getSellerOptimal().getFares(0).getFare(), CLOSE);
    assertTrue(Verifier.verify(RIVALS, result).getPassed());
  }

  @Test
  void sharedWaitCountsAsWaitingAndNotAsTravel() {
    Result result = Matched.price(RIVALS, HALF_EACH);
    assertEquals(500, result.getTotals().getTravelCost());
    assertEquals(300, result.getTotals().getWaitCost());
    assertEquals(300, result.getTotals().getCommonLinesWait());
    assertEquals(950, result.getMatchingCost());
  }

  @Test
  void reasonGivesTheCostWithTheSharedWait() {
    // Half of the riders pay in full, so the fare stays and the others need a subsidy.
    Scenario.Builder both = withOptOutCost(9).toBuilder();
    both.addGroups(both.getGroupsBuilder(0).setDemand(50).clone().setId("h").clearOptOutCost());
    both.getTransitLinksBuilder(0).getOptionsBuilder(0).setOperatingCost(100);
    Scenario market = both.build();
    String flows =
        """
        {'openLinks': [{'link': 'fast'}, {'link': 'slow'}],
         'paths': [{'group': 'g', 'flow': 25, 'legs': [{'link': 'fast'}]},
                   {'group': 'g', 'flow': 25, 'legs': [{'link': 'slow'}]},
                   {'group': 'h', 'flow': 25, 'legs': [{'link': 'fast'}]},
                   {'group': 'h', 'flow': 25, 'legs': [{'link': 'slow'}]}]}""";
    Result result = Matched.publish(market, flows, 0.5);

    assertEquals(50, result.getSubsidy(), CLOSE);
    String reason = result.getReasons(0).getExplanation();
    assertTrue(reason.contains("spend 10 on this path, 2 of it in fares"), reason);
    assertTrue(Verifier.verify(market, result).getPassed());
  }

  @Test
  void flowsThatAreDearerThanOptingOutAreStillPriced() {
    assertEquals(
        100 * (8 - 5) + 150, Matched.price(withOptOutCost(5), HALF_EACH).getSubsidy(), CLOSE);
  }

  @Test
  void emptyMarketKnowsThatLinesTogetherBeatOptingOut() {
    assertTrue(
        Matched.price(withOptOutCost(9), "{}").getNotes(0).contains("group \"g\" has a path"));
    assertTrue(Matched.price(withOptOutCost(7), "{}").getNotes(0).contains("no group has a path"));
  }

  @Test
  void idleLineThatACeilingNeedsGetsAGrant() {
    Scenario.Builder market =
        Matched.with(
            RIVALS,
            """
            'limits': [{'name': 'fast only with slow', 'measure': 'MEASURE_TERMS', 'atMost': 0,
              'terms': [{'link': 'fast', 'weight': 1}, {'link': 'slow', 'weight': -3}]}]""")
            .toBuilder();
    market.getTransitLinksBuilder(1).getOptionsBuilder(0).setTravelCost(30);
    Result result =
        Matched.publish(
            market.build(),
            """
            {'openLinks': [{'link': 'fast'}, {'link': 'slow'}],
             'paths': [{'group': 'g', 'flow': 100, 'legs': [{'link': 'fast'}]}]}""",
            0.5);
    assertEquals(-2, result.getLimitUses(0).getUsed());
    assertEquals(100, result.getGrants(0).getAmount());
    assertTrue(Verifier.verify(market.build(), result).getPassed());
  }
}

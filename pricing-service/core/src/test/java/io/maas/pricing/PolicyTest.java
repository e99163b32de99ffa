package io.maas.pricing;

import static io.maas.pricing.Matched.BOTH_RIDE;
import static io.maas.pricing.Matched.price;
import static io.maas.pricing.Matched.publish;
import static io.maas.pricing.Matched.with;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.maas.model.NoStableOutcomeException;
import io.maas.network.Markets;
import io.maas.v1.Grant;
import io.maas.v1.Result;
import io.maas.v1.Scenario;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PolicyTest {
  private static final double EXACT = 1e-6;
  private static final Scenario THREE_NODES = Markets.example("three-nodes-20");

  private static double grants(Result result) {
    return result.getGrantsList().stream().mapToDouble(Grant::getAmount).sum();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          'maxFare': 2                    | 0   |  80 |  80
          'maxFare': 2.2                  | 0   |  60 |  40
          'maxFare': 2.4                  | 0   |  40 |   0
          'maxFare': 0                    | 0   | 480 | 480
          'minMargin': 0.25               | 0   | 100 |   0
          'minMargin': 0                  | 0.2 | 100 |   0
          'minMargin': 0.25               | 0.2 | 175 |   0
          'maxFare': 2, 'minMargin': 0.25 | 0.2 | 280 | 280
          'fareRule': 'FARE_RULE_FLAT'    | 0   |  40 |   0
          """)
  void ruleAddsToTheSubsidy(String rule, double commission, double subsidy, double grant) {
    String policy = "'policy': {'commission': %s, 'operators': [{'operator': '1', %s}]}";
    Result result = publish(with(THREE_NODES, policy.formatted(commission, rule)), BOTH_RIDE, 0.5);
    assertEquals(subsidy, result.getSubsidy(), EXACT);
    assertEquals(3480 + subsidy, result.getObjective(), EXACT);
    assertEquals(grant, grants(result), EXACT);
    assertEquals(grant > 0 ? 1 : 0, result.getGrantsCount());
    assertEquals(40, result.getPolicyCost().getSubsidyWithoutPolicy(), EXACT);
    assertEquals(subsidy - 40, result.getPolicyCost().getAddedSubsidy(), EXACT);
  }

  @ParameterizedTest
  @CsvSource({"4, 40, 5", "6, 140, 6", "30, 2540, 30"})
  void floorLiftsItsSegmentAlone(double floor, double subsidy, double payoff) {
    Result result = price(Matched.threeNodesWithFloor(floor), BOTH_RIDE);
    assertEquals(subsidy, result.getSubsidy(), EXACT);
    assertEquals(0, result.getPaths(0).getSubsidy(), EXACT);
    assertEquals(payoff, result.getSellerOptimal().getPayoffs(1).getPayoff(), EXACT);
  }

  @Test
  void floorHoldsForThoseWhoWalk() {
    String walk = "{'paths': [{'group': '1-3', 'flow': 100, 'legs': [{'link': '1-3'}]}]}";
    assertEquals(100, price(Matched.threeNodesWithFloor(6), walk).getSubsidy(), EXACT);
  }

  @Test
  void operatorPinnedOpenWithoutRidersGetsItsCost() {
    Scenario pinned = with(THREE_NODES, "'pins': [{'link': '1-2'}]");
    Result result = publish(pinned, "{'openLinks': [{'link': '1-2'}]}", 0.5);
    assertEquals(
        List.of(Grant.newBuilder().setOperator("1").setAmount(480).build()),
        result.getGrantsList());
    assertEquals(480, result.getSubsidy(), EXACT);
    assertTrue(result.getOperators(0).hasRange());
  }

  @Test
  void policyAloneDoesNotPayForAnOperatorWithoutRiders() {
    Scenario capped =
        with(THREE_NODES, "'policy': {'operators': [{'operator': '1', 'maxFare': 2}]}");
    assertThrows(
        NoStableOutcomeException.class, () -> price(capped, "{'openLinks': [{'link': '1-2'}]}"));
  }

  @Test
  void capTooLowToKeepABarredGroupOffLeavesNoOutcome() {
    Scenario tempted =
        with(
            THREE_NODES,
            "'groups': [{'id': 'poor', 'origin': '1', 'destination': '2', 'demand': 1, 'utility': 15}]");
    String barred =
        """
        {'openLinks': [{'link': '1-2'}], 'barred': [{'group': 'poor', 'link': '1-2'}],
         'paths': [{'group': '1-2', 'flow': 100, 'legs': [{'link': '1-2'}]}]}""";
    String policy = "'policy': {'operators': [{'operator': '1', 'maxFare': %s}]}";
    assertEquals(180, price(with(tempted, policy.formatted(3)), barred).getSubsidy(), EXACT);
    NoStableOutcomeException refusal =
        assertThrows(
            NoStableOutcomeException.class,
            () -> price(with(tempted, policy.formatted(2)), barred));
    assertTrue(refusal.getMessage().contains("highest fares"));
  }
}

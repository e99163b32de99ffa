package io.maas.pricing;

import static io.maas.pricing.Matched.BOTH_RIDE;
import static io.maas.pricing.Matched.publish;
import static io.maas.pricing.Matched.with;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.maas.network.Markets;
import io.maas.v1.Leg;
import io.maas.v1.OperatorAccount;
import io.maas.v1.OperatorShare;
import io.maas.v1.Result;
import io.maas.v1.Scenario;
import io.maas.v1.SegmentEquity;
import io.maas.v1.Settlement;
import io.maas.v1.SubsidyCause;
import io.maas.v1.SubsidyReason;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PublicationTest {
  private static final double EXACT = 1e-6;

  /** Ten travelers take a bus and then a tram, and can spare 10 each. */
  private static final Scenario RELAY =
      Markets.json(
          """
          {'transitLinks': [
             {'id': 'ab', 'operator': 'bus', 'fromNode': 'a', 'toNode': 'b',
              'options': [{'travelCost': 5, 'operatingCost': 30}]},
             {'id': 'bc', 'operator': 'tram', 'fromNode': 'b', 'toNode': 'c',
              'options': [{'travelCost': 5, 'operatingCost': 10}]}],
           'groups': [{'id': 'g', 'origin': 'a', 'destination': 'c', 'demand': 10, 'utility': 20}]}""");

  private static final String RELAY_FLOWS =
      """
      {'openLinks': [{'link': 'ab'}, {'link': 'bc'}],
       'paths': [{'group': 'g', 'flow': 10, 'legs': [{'link': 'ab'}, {'link': 'bc'}]}]}""";

  @ParameterizedTest
  @CsvSource({"0, 40", "0.25, 55", "1, 100"})
  void splitMovesTheSurplusFromTravelersToOperators(double split, double revenue) {
    Result result = publish(RELAY, RELAY_FLOWS, split);
    assertEquals(revenue, result.getPublished().getTotalRevenue(), EXACT);
    assertEquals(100 - revenue, result.getPublished().getTotalPayoff(), EXACT);
    assertFalse(result.hasPolicyCost());
  }

  @ParameterizedTest
  @ValueSource(doubles = {-0.1, 1.1, Double.NaN})
  void splitOutsideTheVerticesIsRefused(double split) {
    assertThrows(IllegalArgumentException.class, () -> publish(RELAY, RELAY_FLOWS, split));
  }

  @Test
  void eachOperatorCanBargainForTheWholeSurplus() {
    List<OperatorAccount> operators = publish(RELAY, RELAY_FLOWS, 0.5).getOperatorsList();
    assertEquals(30, operators.get(0).getRange().getLeast(), EXACT);
    assertEquals(90, operators.get(0).getRange().getGreatest(), EXACT);
    assertEquals(10, operators.get(1).getRange().getLeast(), EXACT);
    assertEquals(70, operators.get(1).getRange().getGreatest(), EXACT);
  }

  @Test
  void settlementSharesTheFareAfterCommission() {
    Result result = publish(with(RELAY, "'policy': {'commission': 0.2}"), RELAY_FLOWS, 0);
    Settlement settlement = result.getSettlements(0);
    assertEquals(5, settlement.getTravelerPays(), EXACT);
    assertEquals(1, settlement.getPlatformKeeps(), EXACT);
    assertEquals(
        List.of("bus", "tram"),
        settlement.getSharesList().stream().map(OperatorShare::getOperator).toList());
    assertEquals(3, settlement.getShares(0).getAmount(), EXACT);
    assertEquals(1, settlement.getShares(1).getAmount(), EXACT);
    assertEquals(30, result.getOperators(0).getPublishedRevenue(), EXACT);
  }

  @Test
  void reasonNamesThePathThatTravelersWouldLeaveFor() {
    Result result = publish(Markets.example("three-nodes-20"), BOTH_RIDE, 0.5);
    assertEquals(1, result.getReasonsCount());
    SubsidyReason reason = result.getReasons(0);
    assertEquals(1, reason.getPath());
    assertEquals(SubsidyCause.SUBSIDY_CAUSE_ALTERNATIVE, reason.getCause());
    assertEquals(List.of("1-3"), reason.getAlternativeList().stream().map(Leg::getLink).toList());
    assertEquals(
        "Travelers of group \"1-3\" spend 20.40 on this path, 2.40 of it in fares. They could walk"
            + " for 20, so each gets 0.40 to stay. The fares are needed for the costs of operator"
            + " \"1\" (480).",
        reason.getExplanation());
    assertEquals(2, result.getSettlements(1).getTravelerPays(), EXACT);
  }

  @Test
  void reasonSaysWhenTheAlternativeDoesNotRun() {
    Scenario rival =
        with(
            Markets.example("three-nodes-20"),
            """
            'transitLinks': [{'id': 'ac', 'operator': 'ferry', 'line': 'F', 'fromNode': '1',
              'toNode': '3', 'options': [{'travelCost': 15, 'operatingCost': 4}]}]""");
    String words = publish(rival, BOTH_RIDE, 0.5).getReasons(0).getExplanation();
    assertTrue(words.contains("take line \"F\" from 1 to 3 (if it ran) for 19,"), words);
  }

  @Test
  void reasonNamesTheCostThatFaresCannotCover() {
    Scenario.Builder dear = Markets.example("three-nodes-20").toBuilder();
    dear.getGroupsBuilder(1).setOptOutCost(19);
    dear.getPolicyBuilder().addOperatorsBuilder().setOperator("1").setMinMargin(0.25);
    SubsidyReason reason = publish(dear.build(), BOTH_RIDE, 0.5).getReasons(0);
    assertEquals(SubsidyCause.SUBSIDY_CAUSE_UNCOVERED_COST, reason.getCause());
    String words = reason.getExplanation();
    assertTrue(words.contains("leave the platform for 19, so each gets 2"), words);
    assertTrue(words.contains("operator \"1\" (480 plus its margin)"), words);
  }

  @Test
  void reasonNamesTheFloor() {
    SubsidyReason reason = publish(Matched.threeNodesWithFloor(6), BOTH_RIDE, 0.5).getReasons(0);
    assertEquals(SubsidyCause.SUBSIDY_CAUSE_FLOOR, reason.getCause());
    String words = reason.getExplanation();
    assertTrue(words.contains("leaves them 4.60, under the floor of 6 for segment \"far\""), words);
  }

  @Test
  void equityAveragesOverTheServedOfEachSegment() {
    Scenario scenario =
        with(
            Matched.threeNodesWithFloor(6),
            """
            'groups': [{'id': 'stranded', 'origin': '3', 'destination': '1', 'demand': 300,
              'utility': 9, 'segment': 'far'}]""");
    List<SegmentEquity> equity = publish(scenario, BOTH_RIDE, 0.5).getEquityList();
    assertEquals(List.of("", "far"), equity.stream().map(SegmentEquity::getSegment).toList());
    assertEquals(10.6, equity.get(0).getMeanPayoff(), EXACT);
    SegmentEquity far = equity.get(1);
    assertEquals(400, far.getTravelers(), EXACT);
    assertEquals(0.25, far.getShareServed(), EXACT);
    assertEquals(2.4, far.getMeanFare(), EXACT);
    assertEquals(6, far.getMeanPayoff(), EXACT);
    assertEquals(1.4, far.getMeanSubsidy(), EXACT);
  }

  @Test
  void lateStopLeavesOutOnlyTheRanges() {
    AtomicInteger polls = new AtomicInteger();
    publish(RELAY, RELAY_FLOWS, 0.5, () -> polls.incrementAndGet() < 0);
    // The last polls are those of the search for even fares, whose stop leaves out nothing.
    Result result;
    do {
      AtomicInteger left = new AtomicInteger(polls.getAndDecrement());
      result = publish(RELAY, RELAY_FLOWS, 0.5, () -> left.decrementAndGet() <= 0);
      assertEquals(70, result.getPublished().getTotalRevenue(), EXACT);
    } while (result.getOperatorsList().stream().allMatch(OperatorAccount::hasRange));
    assertTrue(result.getNotes(0).contains("bargaining range"));
  }
}

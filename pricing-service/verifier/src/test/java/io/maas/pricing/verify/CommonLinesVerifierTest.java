package io.maas.pricing.verify;

import static io.maas.pricing.verify.Samples.failedKinds;
import static io.maas.pricing.verify.Samples.failures;
import static org.assertj.core.api.Assertions.assertThat;

import io.maas.network.Markets;
import io.maas.v1.Check;
import io.maas.v1.Result;
import io.maas.v1.Scenario;
import org.junit.jupiter.api.Test;

/** On the example of Spiess and Florian (1989), where a trip is expected to cost 27.75. */
class CommonLinesVerifierTest {
  private static final Scenario FOUR_LINES = Markets.example("four-lines");

  private static final Result OPTIMAL = split(60, 10, 50);

  /** The 120 travelers take line 1, or line 2 and then line 3 or 4. Its cost fits that split. */
  private static Result split(double one, double three, double four) {
    double wait = 6 * Math.max(one, three + four) + Math.max(15 * three, 3 * four);
    double travel = 25 * one + 17 * three + 23 * four;
    String toY =
        "{'link': '2@A:board'}, {'link': '2@A:ride'}, {'link': '2@X:ride'}, {'link': '2@Y:alight'}";
    String outcome = "{'payoffs': [{'group': 'A-B', 'payoff': 72.25}], 'totalPayoff': 8670}";
    Result.Builder result =
        Samples.result(
            """
            {'paths': [
               {'group': 'A-B', 'flow': %s, 'legs': [
                 {'link': '1@A:board'}, {'link': '1@A:ride'}, {'link': '1@B:alight'}]},
               {'group': 'A-B', 'flow': %s, 'legs': [%s,
                 {'link': '3@Y:board'}, {'link': '3@Y:ride'}, {'link': '3@B:alight'}]},
               {'group': 'A-B', 'flow': %s, 'legs': [%s,
                 {'link': '4@Y:board'}, {'link': '4@Y:ride'}, {'link': '4@B:alight'}]}],
             'buyerOptimal': %s, 'sellerOptimal': %s, 'deficit': 6}
            """
                .formatted(one, three, toY, four, toY, outcome, outcome))
            .toBuilder();
    FOUR_LINES
        .getTransitLinksList()
        .forEach(link -> result.addOpenLinksBuilder().setLink(link.getId()));
    double cost = travel + wait + 6;
    result.setMatchingCost(cost).setObjective(cost).setCostWithoutFares(cost);
    result.getTotalsBuilder().setServed(120).setFixedCost(6).setTravelCost(travel);
    result.getTotalsBuilder().setWaitCost(wait).setCommonLinesWait(wait);
    return result.build();
  }

  @Test
  void splitByFrequencyPasses() {
    assertThat(OPTIMAL.getMatchingCost()).isEqualTo(120 * 27.75 + 6);
    assertThat(failures(FOUR_LINES, OPTIMAL)).isEmpty();
  }

  @Test
  void wrongSplitIsRejectedThoughItsCostAddsUp() {
    assertThat(failedKinds(FOUR_LINES, split(60.06, 9.99, 49.95))).containsExactly("optimal flows");
    assertThat(failures(FOUR_LINES, split(60, 10.01, 49.99)))
        .singleElement()
        .extracting(Check::getDetail)
        .asString()
        .contains("link \"3@Y:board\" takes more than its share");
  }

  @Test
  void lineThatIsWorthWaitingForMustBeBoarded() {
    Result.Builder result = split(60, 0, 60).toBuilder().removePaths(1);
    assertThat(failedKinds(FOUR_LINES, result.build())).containsExactly("optimal flows");
  }

  @Test
  void lineThatIsNotWorthWaitingForMustBeLetGo() {
    Scenario.Builder slower = FOUR_LINES.toBuilder();
    slower.getTransitLinksBuilder(1).getOptionsBuilder(0).setTravelCost(40);
    assertThat(failedKinds(slower.build(), OPTIMAL)).contains("optimal flows", "cheapest paths");
  }

  @Test
  void waitsForEachLineAloneAreNotTheMatchingCost() {
    double alone = 60 * 31 + 10 * 38 + 50 * 32 + 6;
    Result result = OPTIMAL.toBuilder().setMatchingCost(alone).setObjective(alone).build();
    assertThat(failedKinds(FOUR_LINES, result)).containsExactly("totals");
  }

  @Test
  void payoffFollowsFromTheWaitThatIsBorne() {
    Result.Builder result = OPTIMAL.toBuilder();
    result.getBuyerOptimalBuilder().getPayoffsBuilder(0).setPayoff(100 - 31);
    assertThat(failedKinds(FOUR_LINES, result.build())).contains("payoffs");
  }

  @Test
  void marketWithCommonLinesHasNoBars() {
    Result.Builder result = OPTIMAL.toBuilder();
    result.addBarredBuilder().setGroup("A-B").setLink("3@X:board");
    assertThat(failedKinds(FOUR_LINES, result.build())).containsExactly("paths");
  }

  @Test
  void strategyPassesNoNoThroughNode() {
    Scenario.Builder town = FOUR_LINES.toBuilder();
    town.addWalkLinksBuilder().setId("in").setFromNode("A").setToNode("Z");
    town.addWalkLinksBuilder().setId("on").setFromNode("Z").setToNode("B");
    assertThat(failedKinds(town.build(), OPTIMAL)).contains("optimal flows");
    town.addNodesBuilder().setId("Z").setNoThrough(true);
    assertThat(failures(town.build(), OPTIMAL)).isEmpty();
  }

  @Test
  void changingAnySingleNumberOrIdIsRejected() {
    assertThat(DamagedResultTest.changes(OPTIMAL, 0.01))
        .isNotEmpty()
        .allMatch(result -> !Verifier.verify(FOUR_LINES, (Result) result).getPassed());
  }
}

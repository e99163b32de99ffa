package io.maas.orchestrator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.maas.network.Markets;
import io.maas.network.RandomPolicies;
import io.maas.v1.Check;
import io.maas.v1.Group;
import io.maas.v1.Leg;
import io.maas.v1.Path;
import io.maas.v1.Result;
import io.maas.v1.Scenario;
import io.maas.v1.SegmentEquity;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class PolicySearchTest {
  static IntStream seeds() {
    return IntStream.rangeClosed(1, Integer.getInteger("maas.markets", 20));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void verifierHoldsEveryRuleOnARandomMarket(int seed) {
    Scenario.Builder market = RandomPolicies.market(seed).toBuilder();
    if (seed % 3 == 0) {
      market.addPinsBuilder().setLink("t0");
    }
    Workers workers = new Workers(market.build());
    double split = (seed % 5) / 4.0;

    Result matching = workers.solve(Workers.MATCHING.toBuilder().setSplit(split).build());
    Result stable = workers.solve(Workers.STABLE.toBuilder().setSplit(split).setGap(0.01).build());

    assertThat(List.of(matching, stable))
        .allSatisfy(
            result -> {
              assertThat(result.getSplit()).isEqualTo(split);
              assertThat(result.getStatus().getDetail()).doesNotContain("failed");
              assertThat(result.getVerification().getChecksList())
                  .allMatch(Check::getPassed)
                  .extracting(Check::getKind)
                  .contains("fare rules", "fare caps", "floors", "published outcome");
            });
  }

  @Test
  void stableGoalCountsWhatThePolicyCosts() {
    Workers workers = new Workers(Markets.example("three-nodes-policy"));

    Result matching = workers.solve(Workers.MATCHING);

    assertThat(matching.getGrants(0).getAmount()).isCloseTo(150, within(1e-6));
    assertThat(matching.getPolicyCost().getAddedSubsidy()).isCloseTo(260, within(1e-6));
    assertThat(matching.getObjective()).isCloseTo(3780, within(1e-6));
    assertThat(workers.solve(Workers.STABLE).getObjective()).isCloseTo(3780, within(1e-6));
  }

  /** The paper's Remark 4. */
  @Test
  void onDemandServiceEntersForHighIncomesAlone() {
    Scenario city = Markets.example("sioux-falls-segments");
    List<String> rich =
        city.getGroupsList().stream()
            .filter(group -> group.getSegment().equals("high income"))
            .map(Group::getId)
            .toList();

    Result result = new Workers(city).solve(Workers.MATCHING);

    assertThat(result.getPathsList())
        .filteredOn(path -> path.getLegsList().stream().anyMatch(Leg::hasOperator))
        .extracting(Path::getGroup)
        .isNotEmpty()
        .isSubsetOf(rich);
    SegmentEquity high = result.getEquity(0);
    SegmentEquity low = result.getEquity(1);
    assertThat(high.getShareServed()).isCloseTo(0.878, within(0.001));
    assertThat(result.getPlatform().getGrants()).isCloseTo(20, within(1e-4));
    assertThat(low.getTravelers() * (1 - low.getShareServed())).isCloseTo(1650, within(0.01));
    assertThat(low.getMeanSubsidy()).isZero();
  }
}

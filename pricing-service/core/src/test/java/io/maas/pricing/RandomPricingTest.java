package io.maas.pricing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.maas.model.Arc;
import io.maas.model.NoStableOutcomeException;
import io.maas.model.PathFlow;
import io.maas.model.StopSignal;
import io.maas.network.Markets;
import io.maas.pricing.market.Market;
import io.maas.pricing.result.Outcomes;
import io.maas.pricing.stability.StabilityProgram;
import io.maas.v1.Outcome;
import io.maas.v1.Result;
import io.maas.v1.Totals;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class RandomPricingTest {
  /** Money, over some hundreds of travelers whose subsidies may each be 1e-6 off. */
  private static final double CLOSE = 1e-2;

  static LongStream seeds() {
    return LongStream.rangeClosed(1, Long.getLong("maas.seeds", 60));
  }

  private static Result price(RandomFlows matched) {
    return new Pricing(matched.network()).price(matched.flows(), StopSignal.NEVER);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void agreesWithTheProgramOverAllPaths(long seed) {
    assertAgreement(RandomFlows.of(seed));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void agreesWithItOnCommonLinesAndFullFleets(long seed) {
    assertAgreement(withCommonLines(seed));
  }

  @Test
  void randomTownsHaveSharedWaitsAndFullFleetsOfBothKinds() {
    Set<String> met = new TreeSet<>();
    for (long seed = 1; seed <= 60; seed++) {
      RandomFlows matched = withCommonLines(seed);
      EnumeratedStrategies strategies =
          new EnumeratedStrategies(matched.network(), matched.flows());
      WrittenPolicy policy = new WrittenPolicy(matched.network());
      for (PathFlow path : matched.flows().paths()) {
        for (Arc arc : path.arcs()) {
          String fare = policy.posts(arc.operator()) ? "posted " : "bargained ";
          double borne = strategies.borneWait(arc, path.group().destination());
          if (borne > 0 && borne < arc.waitCost() - CLOSE) {
            met.add(fare + "line");
          } else if (arc.kind() == Arc.Kind.RIDE && matched.flows().capacityPrice(arc) > 0) {
            met.add(fare + "fleet");
          }
        }
      }
    }
    assertEquals(Set.of("bargained fleet", "bargained line", "posted fleet", "posted line"), met);
  }

  private static RandomFlows withCommonLines(long seed) {
    return RandomFlows.on(RandomCommonLines.addedTo(Markets.random(seed), seed), seed, true);
  }

  private static void assertAgreement(RandomFlows matched) {
    try (EnumeratedProgram full = new EnumeratedProgram(matched.network(), matched.flows())) {
      OptionalDouble least = full.leastSubsidy();
      if (least.isEmpty()) {
        assertThrows(NoStableOutcomeException.class, () -> price(matched));
        return;
      }
      Result result = price(matched);
      assertEquals(least.getAsDouble(), result.getSubsidy(), CLOSE);
      full.fixSubsidies(result);
      assertEquals(full.mostPayoff(), result.getBuyerOptimal().getTotalPayoff(), CLOSE);
      assertEquals(full.mostRevenue(), result.getSellerOptimal().getTotalRevenue(), CLOSE);
      assertTrue(full.admits(result.getBuyerOptimal()));
      assertTrue(full.admits(result.getSellerOptimal()));
    }
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 4, 5, 7, 8, 10, 11})
  void startingFromAnEstimateGivesTheSameTotals(long seed) {
    RandomFlows matched = RandomFlows.of(seed);
    Market market = new Pricing(matched.network()).market(matched.flows());
    try (StabilityProgram program = new StabilityProgram(market, StopSignal.NEVER)) {
      program.gatherLikelyRows();
      Outcomes outcomes = new Outcomes(market, program.fixLeastSubsidies());
      assertEquals(price(matched).getSubsidy(), outcomes.totalSubsidy(), 1e-4);
      Outcome seller = outcomes.at(program.vertices().sellerOptimal());
      assertEquals(
          price(matched).getSellerOptimal().getTotalRevenue(), seller.getTotalRevenue(), CLOSE);
    }
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 4, 5})
  void totalsAddUpToTheMatchingCost(long seed) {
    RandomFlows matched = seed == 1 ? RandomFlows.of(seed) : withCommonLines(seed);
    Result result = price(matched);
    Totals totals = result.getTotals();
    double operators = totals.getFixedCost() + totals.getRideCost();
    double travelers = totals.getTravelCost() + totals.getWaitCost() + totals.getOptOutCost();
    assertEquals(result.getMatchingCost(), operators + travelers + totals.getPostedFares(), 1e-9);
    assertEquals(
        operators, result.getOperatorsList().stream().mapToDouble(o -> o.getCost()).sum(), 1e-9);
    assertEquals(matched.network().totalDemand(), totals.getServed() + totals.getUnserved(), 1e-9);
  }

  @Test
  void threadsThatShareOnePricingGetTheSameResult() {
    RandomFlows matched = RandomFlows.of(2);
    Pricing pricing = new Pricing(matched.network());
    List<Result> distinct =
        LongStream.range(0, 32)
            .parallel()
            .mapToObj(unused -> pricing.price(matched.flows(), StopSignal.NEVER))
            .distinct()
            .toList();
    assertEquals(List.of(price(matched)), distinct);
  }
}

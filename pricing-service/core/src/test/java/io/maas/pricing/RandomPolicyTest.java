package io.maas.pricing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.maas.model.Arc;
import io.maas.model.Matchings;
import io.maas.model.NoStableOutcomeException;
import io.maas.model.PathFlow;
import io.maas.model.StopSignal;
import io.maas.model.TravelerGroup;
import io.maas.network.RandomPolicies;
import io.maas.pricing.verify.Verifier;
import io.maas.v1.Check;
import io.maas.v1.Grant;
import io.maas.v1.OperatorAccount;
import io.maas.v1.OperatorShare;
import io.maas.v1.Result;
import io.maas.v1.Scenario;
import io.maas.v1.Settlement;
import io.maas.v1.SubsidyReason;
import io.maas.v1.Unproven;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class RandomPolicyTest {
  /** Money, over some hundreds of travelers whose subsidies may each be 1e-6 off. */
  private static final double CLOSE = 1e-2;

  /** Money per traveler. */
  private static final double TIGHT = 1e-5;

  static LongStream seeds() {
    return LongStream.rangeClosed(1, Long.getLong("maas.seeds", 40));
  }

  private static Result publish(RandomFlows matched) {
    return new Pricing(matched.network()).publish(matched.flows(), 0.3, StopSignal.NEVER);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void deadlineAtAnyMomentLeavesAStableAnswerThatSaysWhatIsUnproven(long seed) {
    RandomFlows matched = RandomFlows.on(RandomPolicies.market(seed), seed, false);
    OptionalDouble least;
    try (EnumeratedProgram full = new EnumeratedProgram(matched.network(), matched.flows())) {
      least = full.leastSubsidy();
    }
    for (int polls = 0; least.isPresent(); polls += 1 + polls / 2) {
      AtomicInteger left = new AtomicInteger(polls);
      Result result =
          new Pricing(matched.network())
              .publish(matched.flows(), 0.3, StopSignal.NEVER, () -> left.decrementAndGet() < 0);
      Unproven unproven = result.getUnproven();
      try (EnumeratedProgram full = new EnumeratedProgram(matched.network(), matched.flows())) {
        full.leastSubsidy();
        full.fixSubsidies(result);
        assertTrue(full.admits(result.getBuyerOptimal()));
        assertTrue(full.admits(result.getSellerOptimal()));
        if (!unproven.getSellerOptimal()) {
          assertEquals(full.mostRevenue(), result.getSellerOptimal().getTotalRevenue(), CLOSE);
        }
      }
      if (unproven.hasSubsidyLowerBound()) {
        assertTrue(unproven.getSubsidyLowerBound() <= least.getAsDouble() + CLOSE);
        assertTrue(result.getNotesList().toString().contains("before the subsidy was proven"));
      } else {
        assertEquals(least.getAsDouble(), result.getSubsidy(), CLOSE);
      }
      if (left.get() >= 0) {
        assertEquals(Unproven.getDefaultInstance(), unproven);
        return;
      }
    }
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void agreesWithTheProgramOverAllPaths(long seed) {
    assertAgreement(RandomPolicies.market(seed), seed);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void agreesWithItOnCommonLinesAndFullFleets(long seed) {
    assertAgreement(RandomCommonLines.addedTo(RandomPolicies.market(seed), seed), seed);
  }

  private static void assertAgreement(Scenario market, long seed) {
    boolean slivers = seed % 4 == 0;
    RandomFlows matched = RandomFlows.on(market, seed, slivers);
    try (EnumeratedProgram full = new EnumeratedProgram(matched.network(), matched.flows())) {
      OptionalDouble least = full.leastSubsidy();
      if (least.isEmpty()) {
        assertThrows(NoStableOutcomeException.class, () -> publish(matched));
        return;
      }
      Result result = publish(matched);
      assertEquals(least.getAsDouble(), result.getSubsidy(), CLOSE);
      assertEquals(
          full.grants(),
          result.getGrantsList().stream().mapToDouble(Grant::getAmount).sum(),
          TIGHT);
      full.fixSubsidies(result);
      // The room that the full program leaves on each subsidy would pay a sliver's whole fare.
      if (!slivers) {
        assertExtremes(full, result);
      }
      assertTrue(full.admits(result.getBuyerOptimal()));
      assertTrue(full.admits(result.getSellerOptimal()));
      assertPublishedIsStable(matched, full, result);
      assertSettlements(matched, full, result);
      assertReasons(matched, full, result);
      assertOnlyTariffsSaveSubsidy(result);
    }
  }

  private static void assertExtremes(EnumeratedProgram full, Result result) {
    assertEquals(full.mostPayoff(), result.getBuyerOptimal().getTotalPayoff(), CLOSE);
    assertEquals(full.mostRevenue(), result.getSellerOptimal().getTotalRevenue(), CLOSE);
    for (int operator = 0; operator < result.getOperatorsCount(); operator++) {
      OperatorAccount account = result.getOperators(operator);
      assertEquals(account.getOperating(), account.hasRange());
      assertEquals(full.extremeRevenue(operator, 1), account.getRange().getLeast(), CLOSE);
      assertEquals(full.extremeRevenue(operator, -1), account.getRange().getGreatest(), CLOSE);
    }
  }

  /** At its own subsidies and grants, against every path, and by the verifier. */
  private static void assertPublishedIsStable(
      RandomFlows matched, EnumeratedProgram full, Result result) {
    for (int i = 0; i < result.getPathsCount(); i++) {
      PathFlow path = matched.flows().paths().get(i);
      double outlay = full.tripCost(path.arcs()) + result.getSettlements(i).getTravelerPays();
      assertTrue(outlay <= path.group().optOutCost() + TIGHT);
      for (List<Arc> way : RandomFlows.allPaths(matched.network(), path.group())) {
        assertTrue(
            outlay <= full.switchingCost(way) + full.fare(way, result.getPublished()) + TIGHT);
      }
    }
    Set<String> ofTheSale =
        Set.of(
            "published outcome",
            "platform account",
            "rounding",
            "fare caps",
            "cost recovery",
            "barred groups");
    for (Check check : Verifier.verify(matched.network().scenario(), result).getChecksList()) {
      assertTrue(check.getPassed() || !ofTheSale.contains(check.getKind()), check.toString());
    }
  }

  private static void assertSettlements(
      RandomFlows matched, EnumeratedProgram full, Result result) {
    double[] received = new double[result.getOperatorsCount()];
    for (int i = 0; i < result.getPathsCount(); i++) {
      PathFlow path = matched.flows().paths().get(i);
      Settlement settlement = result.getSettlements(i);
      assertEquals(full.fare(path.arcs(), result.getPublished()), settlement.getFare(), TIGHT);
      double balance = settlement.getTravelerPays() + settlement.getPlatformAdds();
      for (OperatorShare share : settlement.getSharesList()) {
        balance -= share.getAmount();
        int operator = matched.network().operators().indexOf(share.getOperator());
        received[operator] += share.getAmount() * path.flow();
      }
      assertEquals(settlement.getPlatformKeeps(), balance, TIGHT);
    }
    for (int operator = 0; operator < received.length; operator++) {
      assertEquals(result.getOperators(operator).getPublishedRevenue(), received[operator], TIGHT);
    }
  }

  /** What a reason names must cost just what the traveler is left to spend. */
  private static void assertReasons(RandomFlows matched, EnumeratedProgram full, Result result) {
    assertEquals(
        IntStream.range(0, result.getPathsCount())
            .filter(path -> result.getSettlements(path).getPlatformAdds() > 0)
            .boxed()
            .toList(),
        result.getReasonsList().stream().map(SubsidyReason::getPath).toList());
    for (SubsidyReason reason : result.getReasonsList()) {
      PathFlow path = matched.flows().paths().get(reason.getPath());
      TravelerGroup group = path.group();
      double named =
          switch (reason.getCause()) {
            case SUBSIDY_CAUSE_ALTERNATIVE ->
                RandomFlows.allPaths(matched.network(), group).stream()
                    .filter(
                        way ->
                            Matchings.legs(matched.network(), way)
                                .equals(reason.getAlternativeList()))
                    .mapToDouble(
                        way ->
                            cost(matched, full, group, way) + full.fare(way, result.getPublished()))
                    .min()
                    .orElseThrow();
            case SUBSIDY_CAUSE_FLOOR ->
                group.utility() - new WrittenPolicy(matched.network()).leastPayoff(group);
            default -> group.optOutCost();
          };
      double pays = result.getSettlements(reason.getPath()).getTravelerPays();
      assertEquals(named, full.tripCost(path.arcs()) + pays, TIGHT, reason.getExplanation());
    }
  }

  private static double cost(
      RandomFlows matched, EnumeratedProgram full, TravelerGroup group, List<Arc> way) {
    boolean taken =
        matched.flows().paths().stream()
            .anyMatch(p -> p.group().equals(group) && p.arcs().equals(way));
    return taken ? full.tripCost(way) : full.switchingCost(way);
  }

  private static void assertOnlyTariffsSaveSubsidy(Result result) {
    if (result.getPublished().getTariffsCount() == 0) {
      assertTrue(result.hasPolicyCost());
      assertTrue(result.getPolicyCost().getAddedSubsidy() > -TIGHT);
    }
  }
}

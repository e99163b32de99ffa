package io.maas.pricing;

import static io.maas.pricing.Matched.BOTH_RIDE;
import static io.maas.pricing.Matched.with;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import io.maas.network.Markets;
import io.maas.pricing.verify.Verifier;
import io.maas.v1.Check;
import io.maas.v1.Result;
import io.maas.v1.Scenario;
import io.maas.v1.Settlement;
import io.maas.v1.Tariff;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** What is published: fares that riders pay, in whole steps, and the platform's account. */
class SaleTest {
  private static final double EXACT = 1e-6;
  private static final String FLAT = "'policy': {'fareRule': 'FARE_RULE_FLAT'}";

  /** A pinned bus of 12 km, for which 100 riders would pay 13 and another 100 would pay 2. */
  private static Scenario bus(double cost, String... fields) {
    Scenario.Builder bus = Markets.example("three-nodes-20").toBuilder();
    bus.getTransitLinksBuilder(0).getOptionsBuilder(0).setOperatingCost(cost);
    bus.addPinsBuilder().setLink("1-2");
    return with(bus.build(), String.join(",", fields));
  }

  private static Result sell(Scenario scenario, String flows) {
    Result result = Matched.publish(scenario, flows, 0.5);
    assertThat(failed(scenario, result)).isEmpty();
    return result;
  }

  private static List<String> failed(Scenario scenario, Result result) {
    return Verifier.verify(scenario, result).getChecksList().stream()
        .filter(check -> !check.getPassed())
        .map(Check::getKind)
        .toList();
  }

  @ParameterizedTest
  @CsvSource({"FARE_RULE_PER_LINK", "FARE_RULE_FLAT"})
  void lineThatCostsMoreThanItsRidersWouldPayGetsAGrant(String rule) {
    Result result = sell(bus(100_000, "'policy': {'fareRule': '" + rule + "'}"), BOTH_RIDE);
    assertEquals(13, result.getPublished().getFares(0).getFare(), EXACT);
    assertThat(result.getSettlementsList().stream().map(s -> Math.round(s.getTravelerPays())))
        .containsExactly(13L, 2L);
    assertEquals(100_000 - 2600, result.getOperators(0).getPublishedGrant(), EXACT);
    assertEquals(1100, result.getPlatform().getSubsidies(), EXACT);
    assertEquals(-result.getSubsidy(), result.getPlatform().getBalance(), EXACT);
  }

  @Test
  void fareThatSomeRidersPayInFullNeedsNoGrant() {
    Result result = sell(bus(480), BOTH_RIDE);
    assertEquals(2.4, result.getPublished().getFares(0).getFare(), EXACT);
    assertEquals(0, result.getPlatform().getGrants());
    assertFalse(result.hasRounding());
  }

  @Test
  void grantLeavesThePlatformsBalanceAsItWasUnderACommission() {
    Result result = sell(bus(9000, "'policy': {'commission': 0.1}"), BOTH_RIDE);
    assertEquals(260, result.getPlatform().getCommission(), EXACT);
    assertEquals(1500 - 9000, result.getPlatform().getBalance(), EXACT);
  }

  /** In yen, a fare of 2 with a grant of 81 is cheaper than one of 3 with a subsidy of 100. */
  @ParameterizedTest
  @CsvSource({"USD, , 2.41, 0.5", "JPY, , 2, 40.5", "KWD, , 2.405, 0", "USD, 0.25, 2.5, 9.5"})
  void tariffIsRoundedToTheStepAtTheLeastCost(
      String currency, Double step, double fare, double cost) {
    Scenario.Builder bus = bus(481, FLAT, "'study': {'currency': '" + currency + "'}").toBuilder();
    if (step != null) {
      bus.getPolicyBuilder().setFareStep(step);
    }
    Result result = sell(bus.build(), BOTH_RIDE);
    assertEquals(fare, result.getPublished().getTariffs(0).getBoardingFare());
    assertEquals(cost, result.getRounding().getCost(), EXACT);
  }

  @Test
  void stepOfZeroRoundsNothing() {
    Result result =
        sell(bus(481, "'policy': {'fareRule': 'FARE_RULE_FLAT', 'fareStep': 0}"), BOTH_RIDE);
    assertEquals(2.405, result.getPublished().getTariffs(0).getBoardingFare(), EXACT);
    assertFalse(result.hasRounding());
  }

  @Test
  void statedStepRoundsFaresByLinkUnderTheirCap() {
    String policy =
        "'policy': {'fareStep': 0.5, 'operators': [{'operator': '1', 'maxFare': 2.45}]}";
    Result result = sell(bus(480, policy), BOTH_RIDE);
    assertEquals(2, result.getPublished().getFares(0).getFare());
    assertEquals(80, result.getOperators(0).getPublishedGrant(), EXACT);
    assertEquals(40, result.getRounding().getPayoffChange(), EXACT);
  }

  @Test
  void distanceTariffHasABoardingFareSoThatNoShortRideIsFree() {
    Result result = sell(bus(481, "'policy': {'fareRule': 'FARE_RULE_DISTANCE'}"), BOTH_RIDE);
    Tariff tariff = result.getPublished().getTariffs(0);
    assertThat(tariff.getBoardingFare()).isGreaterThanOrEqualTo(0.01);
    assertEquals(Math.round(100 * tariff.getDistanceRate()) / 100.0, tariff.getDistanceRate());
  }

  @ParameterizedTest
  @CsvSource({"false, 0, 180", "true, 30, 210"})
  void commissionOnPostedFaresAddsToTheDeficit(boolean applies, double kept, double deficit) {
    Scenario.Builder posted = bus(480, "'policy': {'commission': 0.1}").toBuilder();
    posted.getTransitLinksBuilder(0).setPostedFare(1.5);
    posted.getPolicyBuilder().setCommissionOnPostedFares(applies);
    Result result = sell(posted.build(), BOTH_RIDE);
    assertEquals(kept, result.getPlatform().getBalance(), EXACT);
    assertEquals(deficit, result.getDeficit(), EXACT);
    assertEquals(kept / 200, result.getSettlements(0).getPlatformKeeps(), EXACT);
  }

  static Stream<Arguments> damages() {
    return Stream.of(
        damage("cost recovery", r -> r.getOperatorsBuilder(0).setPublishedGrant(97_000)),
        damage("platform account", r -> r.getOperatorsBuilder(0).setPublishedGrant(98_000)),
        damage("platform account", r -> r.getPlatformBuilder().setBalance(0)),
        damage("platform account", r -> r.getPlatformBuilder().setCommission(1)),
        damage("rounding", r -> r.getRoundingBuilder().setCost(1)),
        damage("rounding", r -> r.getRoundingBuilder().setPayoffChange(1)),
        damage("rounding", r -> r.getRoundingBuilder().setStep(1)),
        damage(
            "rounding", r -> r.getPublishedBuilder().getTariffsBuilder(0).setBoardingFare(13.001)),
        damage("fares", r -> r.clearPlatform()),
        damage("switching", SaleTest::withoutSubsidy));
  }

  private static void withoutSubsidy(Result.Builder result) {
    Settlement.Builder far = result.getSettlementsBuilder(1);
    far.setPlatformAdds(10).setTravelerPays(3);
    result.getPublishedBuilder().getPayoffsBuilder(1).setPayoff(4);
  }

  private static Arguments damage(String kind, Consumer<Result.Builder> change) {
    return Arguments.of(kind, change);
  }

  @ParameterizedTest(name = "{index}: {0}")
  @MethodSource("damages")
  void verifierRejectsADamagedSale(String kind, Consumer<Result.Builder> change) {
    Scenario bus = bus(100_000, FLAT);
    Result.Builder result = sell(bus, BOTH_RIDE).toBuilder();
    change.accept(result);
    assertThat(failed(bus, result.build())).contains(kind);
  }
}

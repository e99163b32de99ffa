package io.maas.orchestrator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.maas.Maas;
import io.maas.model.BarredArc;
import io.maas.model.Design;
import io.maas.model.Flows;
import io.maas.model.StopSignal;
import io.maas.network.Markets;
import io.maas.v1.FareRule;
import io.maas.v1.LinkLoad;
import io.maas.v1.Result;
import io.maas.v1.Scenario;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Small towns with common lines, full fleets, posted rides and limits by terms. */
class CommonTownsTest {
  private static final double CLOSE = 2e-6;

  private static Scenario town(String name) {
    Path root = Path.of(System.getProperty("maas.root"));
    return Maas.read(root.resolve("library/src/test/resources/common/" + name + ".json"))
        .scenario();
  }

  @Test
  void ridersOfFourLinesTakeTheFirstThatComes() {
    Result result = Maas.solve(Markets.example("four-lines"), Workers.STABLE);
    Map<String, Double> loads =
        result.getLinkLoadsList().stream()
            .collect(Collectors.toMap(LinkLoad::getLink, LinkLoad::getFlow));
    assertThat(result.getPublished().getPayoffs(0).getPayoff())
        .isCloseTo(100 - 27.75, within(1e-6));
    Map.of("1@A:board", 60, "2@A:board", 60, "3@X:board", 0, "3@Y:board", 10, "4@Y:board", 50)
        .forEach((link, riders) -> assertThat(loads.get(link)).isCloseTo(riders, within(1e-6)));
  }

  /** The least matching costs are those that HiGHS proves, and the objectives the best known. */
  @ParameterizedTest
  @CsvSource({
    "common-1, 3181.8267, 3181.8267",
    "common-2, 2531.0766, 2531.0766",
    "common-3, 2872.5987, 2872.5987",
    "common-4, 1809.4459, 1809.4459",
    "common-5, 3344.0378, 3344.0378",
    "common-6, 4936.7387, 4936.7387",
    "common-7, 3483.5588, 3483.5588",
    "common-8, 1934.6479, 1934.6479",
    "common-9, 3825.8359, 3825.8359",
    "common-10, 3704.3142, 3704.3142",
    "common-11, 3167.0040, 3167.0040",
    "common-12, 1411.3962, 1411.3962",
    "common-3010, 2764.1881, 2775.9569"
  })
  void bothGoalsReachTheKnownValues(String name, double matchingCost, double objective) {
    Result matching = Maas.solve(town(name), Workers.MATCHING);
    Result stable = Maas.solve(town(name), Workers.STABLE);
    assertThat(matching.getStatus().getOptimal()).isTrue();
    assertThat(matching.getMatchingCost()).isCloseTo(matchingCost, within(CLOSE * matchingCost));
    assertThat(stable.getObjective()).isLessThanOrEqualTo(objective * (1 + CLOSE));
    assertThat(stable.getLowerBound()).isLessThanOrEqualTo(matchingCost * (1 + CLOSE));
    assertThat(matching.getVerification().getPassed()).isTrue();
    assertThat(stable.getVerification().getPassed()).isTrue();
  }

  @Test
  void subsidyOnCommonLinesIsNotMetWithBars() {
    List<BarredArc> asked = new CopyOnWriteArrayList<>();
    Workers workers =
        new Workers(town("common-3010")) {
          @Override
          public Flows exactFlows(Design design, List<BarredArc> barred, StopSignal stop) {
            asked.addAll(barred);
            return super.exactFlows(design, barred, stop);
          }
        };

    assertThat(workers.solve(Workers.STABLE).getSubsidy()).isPositive();
    assertThat(asked).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"common-4", "common-8", "common-12"})
  void tariffsOnCommonLinesAreVerified(String name) {
    Scenario.Builder town = town(name).toBuilder();
    town.getPolicyBuilder().setCommission(0.1);
    town.getPolicyBuilder()
        .addOperatorsBuilder()
        .setOperator("city")
        .setFareRule(FareRule.FARE_RULE_FLAT);
    town.getPolicyBuilder()
        .addOperatorsBuilder()
        .setOperator("coach")
        .setFareRule(FareRule.FARE_RULE_DISTANCE);
    Result result = Maas.solve(town.build(), Workers.MATCHING);
    assertThat(result.getPublished().getTariffsList()).isNotEmpty();
    assertThat(result.getVerification().getPassed()).isTrue();
  }
}

package io.maas;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.maas.network.ValidScenario;
import io.maas.reports.gtfs.PlanFeed;
import io.maas.v1.Goal;
import io.maas.v1.Result;
import io.maas.v1.SolveOptions;
import io.maas.v1.Tariff;
import io.maas.v1.TransitLink;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Millbrook's fares, from the import to a plan, into a feed, and back. */
class FeedFaresTest {
  private static final Path TOWN = Path.of(System.getProperty("maas.root"), "examples/millbrook");
  private static final SolveOptions ROUGHLY =
      SolveOptions.newBuilder().setGoal(Goal.GOAL_MATCHING).setGap(0.02).build();

  @TempDir Path folder;

  private static ValidScenario imported(Path feed, String... settings) {
    return Maas.importing(List.of(feed, TOWN.resolve("zones.csv")))
        .withSettings(List.of(settings))
        .run()
        .valid();
  }

  private ValidScenario readBack(ValidScenario town, Result plan) throws IOException {
    Path zip = Files.write(folder.resolve("plan.zip"), Maas.feed(town, plan).zip());
    return imported(zip, "fare=feed");
  }

  @ParameterizedTest
  @ValueSource(strings = {"distance", "flat"})
  void tariffIsReadBackAsPostedFares(String rule) throws IOException {
    ValidScenario town = imported(TOWN.resolve("feed"), "fare_rule=" + rule);
    Result plan = Maas.solve(town, ROUGHLY);
    assertThat(plan.getVerification().getPassed()).isTrue();
    assertThat(plan.getSettlementsList())
        .filteredOn(path -> path.getSharesCount() > 0)
        .isNotEmpty()
        .allMatch(path -> path.getFare() >= 0.01);
    Map<String, Tariff> tariffs =
        plan.getPublished().getTariffsList().stream()
            .collect(Collectors.toMap(Tariff::getOperator, tariff -> tariff));
    Map<String, List<TransitLink>> patterns =
        readBack(town, plan).scenario().getTransitLinksList().stream()
            .collect(Collectors.groupingBy(TransitLink::getPattern));
    for (List<TransitLink> links : patterns.values()) {
      // Rides from the first stop. The feed's fares are rounded, and the links' are fitted to them.
      Tariff tariff = tariffs.get(links.get(0).getOperator());
      double fare = tariff.getBoardingFare();
      double posted = links.get(0).getPostedFare();
      for (TransitLink hop : links.stream().filter(link -> !link.getBoarding()).toList()) {
        fare += tariff.getDistanceRate() * hop.getLength();
        posted += hop.getPostedFare();
        assertThat(posted).as(hop.getId()).isCloseTo(fare, within(0.02));
      }
    }
  }

  @Test
  void postedFareIsReadBackWithItsFreeTransfer() throws IOException {
    ValidScenario town = imported(TOWN.resolve("feed"), "fare=1.20", "transfer_fare=0");
    List<TransitLink> links =
        readBack(town, Maas.solve(town, ROUGHLY)).scenario().getTransitLinksList();
    assertThat(links).anyMatch(link -> link.getId().endsWith(":transfer"));
    assertThat(links)
        .allMatch(link -> link.getPostedFare() == (link.getId().endsWith(":board") ? 1.2 : 0));
  }

  @Test
  void studyWithoutACurrencyGivesAFeedWithoutFares() {
    ValidScenario town = imported(TOWN.resolve("feed"), "fare=1.20", "value_of_time=20");
    PlanFeed feed = Maas.feed(town, Maas.solve(town, ROUGHLY));
    assertThat(feed.unpricedRouteCount()).isEqualTo(feed.lineCount());
  }

  @Test
  void onlyBargainedFaresUnderATariffGiveAPolicy() {
    Path feed = TOWN.resolve("feed");
    assertThat(imported(feed, "fare_rule=link").scenario().hasPolicy()).isFalse();
    assertThat(imported(feed, "fare=1.20").scenario().hasPolicy()).isFalse();
    assertThat(imported(feed, "fare_step=0.05").scenario().getPolicy().getFareStep())
        .isEqualTo(0.05);
  }
}

package io.maas.network.edits;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.maas.model.Design;
import io.maas.model.Network;
import io.maas.network.BruteForce;
import io.maas.network.ValidScenario;
import io.maas.network.input.Problems;
import io.maas.v1.Area;
import io.maas.v1.Scenario;
import io.maas.v1.TransitLink;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Each limit against all designs of a town of five routes. */
class PlanLimitsTest {
  private static final int ROUTES = 5;
  private static final double[] HEADWAYS = {60, 30, 15};

  /** The last route does not run today. */
  private static final int[] TODAY = {0, 1, 1, 2, Network.NONE};

  /** Each area has a walk to about two of the routes' stops. */
  private static Scenario town(long seed) {
    Random random = new Random(seed);
    Scenario.Builder town = Scenario.newBuilder();
    for (int route = 0; route < ROUTES; route++) {
      TransitLink.Builder link =
          town.addTransitLinksBuilder()
              .setId("link" + route)
              .setLine("r" + route)
              .setOperator("bus")
              .setFromNode("stop" + route)
              .setToNode("work");
      for (double headway : HEADWAYS) {
        link.addOptionsBuilder()
            .setTravelCost(headway / 10)
            .setOperatingCost(600 / headway)
            .setHeadwayMinutes(headway);
      }
      if (TODAY[route] != Network.NONE) {
        town.addTodayBuilder().setLine("r" + route).setOption(TODAY[route]);
      }
    }
    for (int area = 0; area < 8; area++) {
      town.addAreasBuilder()
          .setId("a" + area)
          .setNode("a" + area)
          .setResidents(1 + random.nextInt(100));
      for (int route = 0; route < ROUTES; route++) {
        if (route == area || random.nextInt(4) == 0) {
          town.addWalkLinksBuilder()
              .setId("a" + area + "-" + route)
              .setFromNode("a" + area)
              .setToNode("stop" + route);
        }
      }
    }
    town.addGroupsBuilder()
        .setId("g")
        .setOrigin("a0")
        .setDestination("work")
        .setDemand(1)
        .setUtility(9);
    return town.build();
  }

  private static Network edited(Scenario town, String edits) {
    Problems problems = new Problems();
    Scenario changed = Editor.apply(town, Editing.parse(edits).getEditsList(), problems);
    problems.throwIfErrors();
    return ValidScenario.of(changed).network();
  }

  private static int[] options(Network network, Design design) {
    return network.decisions().stream().mapToInt(design::optionOf).toArray();
  }

  @Test
  void maxChangesCountsRoutesThatCloseOpenOrChange() {
    Network network = edited(town(0), "{'maxChanges': {'routes': 2}}");
    for (Design design : BruteForce.designs(network)) {
      int[] options = options(network, design);
      long changes = IntStream.range(0, ROUTES).filter(r -> options[r] != TODAY[r]).count();
      assertThat(network.keepsLimits(design)).isEqualTo(changes <= 2);
    }
  }

  @Test
  void maxHeadwayLetsARareRouteStayOrClose() {
    Network network =
        edited(town(0), "{'maxHeadway': {'minutes': 10}}, {'maxHeadway': {'minutes': 30}}");
    for (Design design : BruteForce.designs(network)) {
      int[] options = options(network, design);
      assertThat(network.keepsLimits(design))
          .isEqualTo(IntStream.range(1, ROUTES).noneMatch(r -> options[r] == 0));
    }
  }

  @Test
  void spendPutsAFloorUnderTheBudget() {
    Network network = edited(town(0), "{'budget': {'amount': 105}}, {'spend': {}}");
    for (Design design : BruteForce.designs(network)) {
      assertThat(network.keepsLimits(design)).isEqualTo(design.fixedCost(network) == 100);
    }
  }

  @Test
  void keptResidentsAreNeverFewerThanAskedAndTodayAlwaysKeepsThem() {
    for (int seed = 0; seed < 12; seed++) {
      int percent = seed % 3 == 0 ? 100 : 95 - 5 * seed;
      int headway = seed % 2 == 0 ? 60 : 30;
      Scenario town = town(seed);
      Network network =
          edited(
              town,
              "{'keepResidents': {'percent': %d, 'headwayMinutes': %d}}"
                  .formatted(percent, headway));
      for (Design design : BruteForce.designs(network)) {
        int[] options = options(network, design);
        double served = 0;
        double kept = 0;
        for (Area area : town.getAreasList()) {
          if (hasRoute(town, area, r -> TODAY[r] >= 0 && HEADWAYS[TODAY[r]] <= headway)) {
            served += area.getResidents();
            kept +=
                hasRoute(town, area, r -> options[r] >= 0 && HEADWAYS[options[r]] <= headway)
                    ? area.getResidents()
                    : 0;
          }
        }
        if (100 * kept < percent * served) {
          assertThat(network.keepsLimits(design)).as("seed " + seed).isFalse();
        } else if (percent == 100
            || IntStream.range(0, ROUTES).allMatch(r -> options[r] >= TODAY[r])) {
          assertThat(network.keepsLimits(design)).as("seed " + seed).isTrue();
        }
      }
    }
  }

  private static boolean hasRoute(Scenario town, Area area, IntPredicate counts) {
    return town.getWalkLinksList().stream()
        .filter(walk -> walk.getFromNode().equals(area.getNode()))
        .anyMatch(
            walk -> counts.test(Integer.parseInt(walk.getToNode().substring("stop".length()))));
  }

  @Test
  void conflictGivesAValueThatWorksForEachLimit() {
    assertThatThrownBy(
            () -> edited(town(0), "{'budget': {'amount': 20}}, {'maxChanges': {'routes': 1}}"))
        .hasMessageContainingAll(
            "limit \"routes changed\" (at most 1)",
            "With \"budget\" at 50, all",
            "With \"routes changed\" at 3, all");
  }

  @Test
  void budgetTooLargeToSpendGivesTheMostThatCanBe() {
    assertThatThrownBy(() -> edited(town(0), "{'budget': {'amount': 1000}}, {'spend': {}}"))
        .hasMessageContaining("With \"budget\" at 200, all can be kept.");
  }

  @Test
  void editsThatCannotApplySayWhy() {
    assertThatThrownBy(() -> edited(town(0), "{'spend': {}}"))
        .hasMessageContaining("no budget to spend");
    assertThatThrownBy(() -> edited(town(0), "{'maxChanges': {'routes': 1.5}}"))
        .hasMessageContaining("whole number");
    assertThatThrownBy(
            () -> edited(town(0), "{'keepResidents': {'percent': 90, 'headwayMinutes': 5}}"))
        .hasMessageContaining("Nobody lives near a route that runs every 5 min");
    assertThatThrownBy(() -> Editing.apply("{'keepResidents': {'percent': 90}}"))
        .hasMessageContaining("where residents live");
    assertThatThrownBy(() -> Editing.apply("{'maxHeadway': {'minutes': 60}}"))
        .hasMessageContaining("no headways");
  }
}

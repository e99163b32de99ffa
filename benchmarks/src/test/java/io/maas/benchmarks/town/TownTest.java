package io.maas.benchmarks.town;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.maas.model.Network;
import io.maas.network.Markets;
import io.maas.network.ValidScenario;
import io.maas.v1.Group;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TownTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 40, 150, 1_500})
  void townIsValidAndHasTheGroupsAskedFor(int groups) {
    ValidScenario town = ValidScenario.of(Town.generate(TownPlan.of(groups), groups));

    assertThat(town.warnings()).isEmpty();
    assertThat(town.network().groups()).hasSize(groups);
  }

  @Test
  void seedDecidesTheTown() {
    assertThat(Scenarios.load("village").scenario())
        .isEqualTo(Scenarios.load("village:1").scenario());
    assertThat(Scenarios.load("village:2").scenario().getGroupsList())
        .isNotEqualTo(Scenarios.load("village").scenario().getGroupsList());
  }

  @Test
  void unknownScenarioListsThePresets() {
    assertThatThrownBy(() -> Scenarios.load("hamlet"))
        .hasMessageContainingAll(TownPlan.PRESETS.keySet().toArray(String[]::new));
  }

  @Test
  void classesKeepTheDemandAndDifferInUtility() {
    Network whole = ValidScenario.of(Markets.example("toy")).network();
    Network split = ValidScenario.of(Classes.split(whole.scenario(), 10)).network();

    assertThat(split.groups()).hasSize(10 * whole.groups().size());
    assertThat(split.totalDemand()).isCloseTo(whole.totalDemand(), within(1e-9));
    assertThat(split.scenario().getGroupsList().subList(0, 10))
        .map(Group::getUtility)
        .doesNotHaveDuplicates();
  }
}

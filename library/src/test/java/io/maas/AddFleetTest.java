package io.maas;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.maas.network.ValidScenario;
import io.maas.network.edits.EditsFile;
import io.maas.network.input.BadInputException;
import io.maas.v1.Goal;
import io.maas.v1.OnDemandOperator;
import io.maas.v1.Result;
import io.maas.v1.SolveOptions;
import io.maas.v1.Stage;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AddFleetTest {
  private static final ValidScenario TOWN =
      Maas.importing(List.of(Path.of("../examples/millbrook")))
          .withSettings(List.of("on_demand_operators=", "frequency_factors=1"))
          .run()
          .valid();

  private static ValidScenario with(String fields) {
    String json = "{'edits': [{'addFleet': {'id': 'van', " + fields + "}}]}";
    return Maas.edit(TOWN, EditsFile.parse(json.replace('\'', '"').getBytes(UTF_8), "van"));
  }

  @Test
  void fleetFeedsALineAndIsQuotedAtItsPrice() {
    ValidScenario town =
        with(
            "'zones': ['Lakeside', 'Central Station'], 'vehicles': [10], 'costPerHour': 1, 'speed': 40, 'waitMinutes': 0, 'fare': 0.1, 'farePerMinute': 0.05");
    Result result =
        Maas.solve(
            town, SolveOptions.newBuilder().setGoal(Goal.GOAL_MATCHING).setGap(1e-3).build());
    List<Stage> rides =
        Maas.quoter(town, result)
            .trip("zone:Lakeside", "zone:Westfield")
            .getTrip()
            .getItinerary()
            .getStagesList()
            .stream()
            .filter(stage -> !stage.getOperator().isEmpty())
            .toList();

    assertThat(Maas.verify(town.scenario(), result).getPassed()).isTrue();
    assertThat(rides).hasSizeGreaterThan(1);
    assertThat(rides.get(0).getOperator()).isEqualTo("van");
    assertThat(rides.get(0).getFare())
        .isCloseTo(0.1 + 0.05 * rides.get(0).getMinutes(), within(0.01));
    assertThat(result.getFleetLoads(0).getUsed()).isPositive();
  }

  @Test
  void withoutZonesItServesTheBusiestAndBargains() {
    OnDemandOperator van =
        with("'vehicles': [2, 4], 'costPerHour': 25").scenario().getOnDemandOperators(0);

    assertThat(van.getZones(0).getNode()).isEqualTo("zone:Center");
    assertThat(van.getVehicleCost()).isEqualTo(50);
    assertThat(van.hasPostedFare()).isFalse();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          'costPerHour': 1 | has no size
          'vehicles': [1] | costPerHour
          'vehicles': [1], 'costPerHour': 1, 'emptyShare': 40 | emptyShare is 40
          'vehicles': [1], 'costPerHour': 1, 'zones': ['Lakeside'] | two zones
          'vehicles': [1], 'costPerHour': 1, 'zones': ['Center', 'Lakesid'] | Did you mean
          """)
  void badFigureIsNamed(String fields, String words) {
    assertThatThrownBy(() -> with(fields))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(words);
  }
}

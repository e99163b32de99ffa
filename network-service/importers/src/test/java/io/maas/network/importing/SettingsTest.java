package io.maas.network.importing;

import static io.maas.network.importing.Imports.TRIPS;
import static io.maas.network.importing.Imports.star;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.maas.network.Importer.Imported;
import io.maas.v1.OnDemandOperator;
import io.maas.v1.Ride;
import io.maas.v1.Scenario;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SettingsTest {
  private static Imports town() {
    return star().file("trips.tntp", TRIPS);
  }

  @Test
  void fileSetsValuesAndTheCommandLineWins() {
    Imports imports =
        town().file("mine.txt", "# Ours\nValue_Of_Time: 24 # an hour\nwalk_speed = 2,4");
    assertThat(imports.walkCosts()).containsEntry("1-4", 20.0);
    assertThat(imports.set("walk_speed=4").walkCosts()).containsEntry("1-4", 12.0);
  }

  @Test
  void quotesAndHardSpacesAreNoPartOfAValue() {
    Imports imports =
        town().file("s.properties", "name\u00a0=\u00a0\"Old Town\"\nwalk_speed = \"4\"");
    assertThat(imports.scenario().getName()).isEqualTo("Old Town");
    assertThat(imports.walkCosts()).containsEntry("1-4", 6.0);
  }

  @Test
  void writtenSettingsGiveTheSameImportAgain() {
    Imported first =
        town()
            .set(
                "name=São #1 \\ a=b",
                "on_demand_operators=Night Bus, taxi",
                "night bus.on_demand_zones=1,3",
                "max_pairs=2")
            .run();
    Imported second = town().file("s.properties", first.report().getAssumptions()).run();
    assertThat(second.valid().scenario()).isEqualTo(first.valid().scenario());
    assertThat(second.report().getAssumptions()).isEqualTo(first.report().getAssumptions());
  }

  @Test
  void fileOfTheFirstReleaseKeepsItsMarket() {
    Imports imports =
        town().file("s.properties", SettingsFile.HEADING + "\non_demand_operators = taxi");
    OnDemandOperator taxi = imports.scenario().getOnDemandOperators(0);
    assertThat(imports.walkCosts()).containsEntry("1-4", 2.5);
    assertThat(taxi.getVehicleCost()).isZero();
    assertThat(taxi.hasRideCapacity()).isFalse();
    assertThat(imports.issue("EARLIER_RELEASE").getDescription())
        .contains("lines = patterns", "common_lines = off");
    assertThat(imports.set("walk_weight=3").walkCosts()).containsEntry("1-4", 7.5);
  }

  @Test
  void fileOfTheSecondReleaseLacksOnlyCommonLinesAndCapacities() {
    String written =
        town()
            .report()
            .getAssumptions()
            .replaceAll("(?m)^(common_lines|on_demand_(empty|fare)).*", "");
    assertThat(town().file("s.properties", written).issue("EARLIER_RELEASE").getDescription())
        .contains("common_lines = off", "on_demand_empty_share = off")
        .doesNotContain("lines = patterns");
  }

  @Test
  void keyThatIsTakenOutOfTodaysFileHasItsDefault() {
    String written =
        town()
            .report()
            .getAssumptions()
            .replaceAll("(?m)^(common_lines|walk_weight|layover).*", "");
    assertThat(town().file("s.properties", written).scenario()).isEqualTo(town().scenario());
  }

  @Test
  void ownSettingsWinOverThoseOfAnEarlierImport() {
    Imports imports =
        town()
            .file("a.properties", town().report().getAssumptions())
            .file("b.properties", "name = mine");
    assertThat(imports.scenario().getName()).isEqualTo("mine");
    assertThat(imports.issue("EARLIER_SETTINGS").getFile()).isEqualTo("a.properties");
    assertThat(imports.file("c.properties", "").error()).contains("second settings file");
  }

  @Test
  void tableThatStatesItsDelimiterIsNoSettingsFile() {
    assertThat(star().file("t.csv", "sep=;\norigin;destination;trips\n1;2;3").trips())
        .containsOnlyKeys("1-2");
  }

  @Test
  void ridesHaveTheCostAndLengthOfTheDrive() {
    OnDemandOperator taxi =
        town()
            .set("on_demand_operators=taxi", "on_demand_zone_count=2")
            .scenario()
            .getOnDemandOperators(0);
    assertThat(taxi.getRidesList())
        .extracting(Ride::getFromNode, Ride::getToNode, Ride::getTravelCost, Ride::getLength)
        .containsExactly(tuple("1", "3", 3.88, 9.0), tuple("3", "1", 3.88, 9.0));
  }

  @Test
  void oneOperatorMayHaveValuesOfItsOwn() {
    Scenario scenario =
        town()
            .set(
                "on_demand_operators=a,b",
                "on_demand_fleet_sizes=5,10",
                "b.on_demand_fleet_sizes=7")
            .scenario();
    assertThat(scenario.getOnDemandOperatorsList())
        .extracting(OnDemandOperator::getFleetSizesList)
        .containsExactly(List.of(5.0, 10.0), List.of(7.0));
  }

  @Test
  void operatorKeysWithoutAnOperatorGetAWarning() {
    assertThat(town().set("on_demand_zones=1,2").issue("NO_OPERATORS").getDescription())
        .contains("on_demand_operators");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "walk_sped = 4|Did you mean walk_speed?",
        "walk_speed = 0|Give a number above 0",
        "value_of_time = 1,000|Its comma is ambiguous",
        "max_pairs = many|Give auto, or a whole number",
        "bus.on_demand_zones = 1|one of on_demand_operators",
        "on_demand_zones = 1, 77|\"77\" is no zone or node",
        "on_demand_zones = 1|needs two zones",
        "road_length_unit = yards|auto, km, m, mi, ft",
        "on_demand_fleet_sizes = 5, 5|each once",
        "on_demand_empty_share = 1|from 0 to below 1, or off",
        "common_lines = yes|Give one of auto, on, off",
        "taxi.fare = 2|with on_demand_fare",
        "on_demand_ride_cost_exponent = 900|from 0 to 4",
        "name = C:\\users|A backslash starts no escape",
        "name = v\\ud800n|half a character",
        "ON_DEMAND_OPERATORS = bus|also set on line 1"
      })
  void badSettingNamesItsLineAndItsFix(String line, String message) {
    assertThat(town().file("s.properties", "on_demand_operators = taxi\n" + line).error())
        .startsWith("s.properties:2:")
        .contains(message);
  }

  @Test
  void manualStatesEveryDefault() throws IOException {
    Path root = Path.of(System.getProperty("maas.root"));
    String manual = Files.readString(root.resolve("docs/import.md"));
    for (Setting setting : Setting.values()) {
      String standard = setting.standard.isEmpty() ? "" : setting.standard + " ";
      assertThat(manual).contains("| `" + setting.key() + "` | " + standard + "|");
    }
  }
}

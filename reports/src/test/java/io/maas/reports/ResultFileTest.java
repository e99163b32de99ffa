package io.maas.reports;

import static org.assertj.core.api.Assertions.assertThat;

import io.maas.network.Markets;
import io.maas.network.ValidScenario;
import io.maas.network.csv.OutputTables;
import io.maas.reports.plan.Change;
import io.maas.reports.plan.Plan;
import io.maas.v1.Result;
import io.maas.v1.Scenario;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class ResultFileTest {
  private static Map<String, String> contents(Optional<Scenario> scenario) {
    Result result = StoredResults.of("toy");
    Optional<Change> change =
        scenario.map(
            known ->
                new Change(
                    new Plan(ValidScenario.of(known).network(), result),
                    Optional.empty(),
                    Change.TODAY));
    return ResultFile.contents(ResultFile.all(change, Optional.empty(), result));
  }

  @Test
  void everyFileHasAKnownName() {
    assertThat(contents(Optional.of(Markets.example("toy"))).keySet())
        .contains("paths.csv", "report.html")
        .isSubsetOf(ResultFile.names());
  }

  @Test
  void everyFileStartsWithItsOpeningAndReadersSkipEveryTable() {
    Map<String, String> contents = contents(Optional.of(Markets.example("toy")));
    assertThat(ResultFile.report(Optional.empty()))
        .filteredOn(file -> file.name().endsWith(".csv"))
        .allMatch(file -> OutputTables.includes(file.name()))
        .filteredOn(file -> contents.containsKey(file.name()))
        .hasSize(5)
        .allMatch(file -> contents.getOrDefault(file.name(), "").startsWith(file.opening()));
  }

  @Test
  void resultWithoutItsScenarioHasOnlyTables() {
    assertThat(contents(Optional.empty()).keySet())
        .contains("paths.csv")
        .allMatch(name -> name.endsWith(".csv"));
  }
}

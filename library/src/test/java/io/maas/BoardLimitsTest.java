package io.maas;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.maas.network.ValidScenario;
import io.maas.network.edits.EditsFile;
import io.maas.reports.plan.Change;
import io.maas.reports.plan.Sheet;
import io.maas.v1.SolveOptions;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** The limits that a board asks for, as edits through the library, on a day in Millbrook. */
class BoardLimitsTest {
  private static final String EDITS =
      """
      {"edits": [{"budget": {"percent": 80}}, {"spend": {}}, {"keepResidents": {"percent": 100}},
                 {"maxHeadway": {"minutes": 60}}, {"maxChanges": {"routes": 3}}]}""";

  @Test
  void planKeepsThemAll() {
    ValidScenario day =
        Maas.importing(List.of(Path.of(System.getProperty("maas.root"), "examples/millbrook")))
            .withSettings(List.of("fare=1.25", "on_demand_operators=", "periods=6-9,9-15"))
            .run()
            .valid();
    Change plan =
        Maas.studies(SolveOptions.newBuilder().setGap(0.01).build())
            .solve(day, Maas.edit(day, EditsFile.parse(EDITS.getBytes(UTF_8), "board")));

    assertThat(plan.changes().rows())
        .hasSizeBetween(1, 3)
        .map(row -> Sheet.number(row, "headway_minutes"))
        .allMatch(minutes -> minutes.isNaN() || (minutes <= 60 && 120 % minutes == 0));
    assertThat(sum(plan, "operating_cost") / sum(plan, "today_operating_cost"))
        .isBetween(0.76, 0.80001);
    Map<String, Object> residents = plan.coverage().rows().get(0);
    assertThat(residents).containsEntry("lose_service", 0.0).containsEntry("lose_hours", 0.0);
    assertThat(Sheet.number(residents, "near_service")).isEqualTo(38_550);
    assertThat(plan.equity().rows()).hasSize(2);
  }

  private static double sum(Change plan, String column) {
    return plan.wholeRoutes().rows().stream().mapToDouble(row -> Sheet.number(row, column)).sum();
  }
}

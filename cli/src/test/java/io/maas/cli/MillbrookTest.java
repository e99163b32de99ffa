package io.maas.cli;

import static io.maas.cli.Run.maas;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The walk-through of docs/gtfs.md. */
class MillbrookTest {
  private static final Path TOWN = Path.of(System.getProperty("maas.root"), "examples/millbrook");

  @Test
  void feedAndZonesBecomeAVerifiedResult(@TempDir Path out) {
    assertThat(maas("import", TOWN, "--set", "on_demand_cost_per_hour=0", "--out", out).out())
        .contains("4 lines", "and 100% of them have a path");
    Path scenario = out.resolve("scenario.json");
    Run solve = maas("solve", scenario, "--gap", "0.01", "--out", out.resolve("result"));
    assertThat(solve.out())
        .containsIgnoringWhitespaces(
            "Of today's 4 routes", "The answer: stable", "Millbrook Tramways", "shuttle");
    assertThat(maas("verify", scenario, out.resolve("result/result.json")).status()).isZero();
  }

  @Test
  void dateAndWindowWinOverTheSettingsFile() {
    assertThat(maas("import", TOWN, "--date", "2026-04-01", "--window", "10:00-12:00").out())
        .contains("30 departures on 4 routes in 10:00-12:00 on Wednesday 2026-04-01");
  }

  @Test
  void holidayIsBadInput() {
    Run run = maas("import", TOWN, "--date", "2026-05-01");
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("It runs from 2026-01-05 to 2026-12-18");
  }
}

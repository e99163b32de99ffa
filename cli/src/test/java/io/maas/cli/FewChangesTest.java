package io.maas.cli;

import static io.maas.cli.Run.maas;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Millbrook without its shuttle, and with vehicles that are never full. */
class FewChangesTest {
  @TempDir static Path folder;
  private static Path town;

  @BeforeAll
  static void importTown() {
    town = folder.resolve("town");
    Path inputs = Path.of(System.getProperty("maas.root"), "examples/millbrook");
    Run run =
        maas(
            "import",
            inputs,
            "--out",
            town,
            "--set",
            "fare=1",
            "--set",
            "on_demand_operators=",
            "--set",
            "bus_capacity=900",
            "--set",
            "tram_capacity=900");
    assertThat(run.status()).as(run.err()).isZero();
  }

  private static Path solve(String name, Object... flags) {
    Path out = folder.resolve(name);
    Run run =
        maas(Stream.concat(Stream.of("solve", town, "--out", out), Stream.of(flags)).toArray());
    assertThat(run.status()).as(run.err()).isZero();
    return out;
  }

  /** None of these tables has a quoted cell. */
  private static List<Map<String, String>> rows(Path file) throws IOException {
    List<String> lines = Files.readAllLines(file);
    String[] titles = lines.get(0).replace("\ufeff", "").split(",", -1);
    return lines.stream()
        .skip(1)
        .map(
            line -> {
              Map<String, String> row = new HashMap<>();
              String[] cells = line.split(",", -1);
              for (int i = 0; i < titles.length; i++) {
                row.put(titles[i], cells[i]);
              }
              return row;
            })
        .toList();
  }

  private static double number(Map<String, String> row, String column) {
    return Double.parseDouble(row.get(column));
  }

  @Test
  void changesListJustTheChangedRoutes() throws IOException {
    Path out = solve("two", "--max-changes", 2);
    assertThat(rows(out.resolve("changes.csv")).stream().map(row -> row.get("line")))
        .hasSize(2)
        .containsExactlyInAnyOrderElementsOf(
            rows(out.resolve("routes.csv")).stream()
                .filter(row -> !row.get("change").equals("same"))
                .map(row -> row.get("line"))
                .toList());
    assertThat(maas("verify", town, out, "--max-changes", 2).status()).isZero();
    assertThat(maas("verify", town, out, "--max-changes", 1).status()).isOne();
  }

  @Test
  void oneChangeAloneDoesWhatTheWholePlanDoes() throws IOException {
    Path out = folder.resolve("sweep");
    Run run = maas("sweep", town, "--max-changes", 1, "--from", 0, "--to", 4, "--out", out);
    List<Map<String, String>> values = rows(out.resolve("sweep.csv"));
    Map<String, String> change = rows(out.resolve("1/changes.csv")).get(0);
    Map<String, String> all = rows(out.resolve("1/segment_service.csv")).get(0);

    assertThat(values).extracting(row -> row.get("value")).containsExactly("0", "1", "2", "3", "4");
    assertThat(values)
        .extracting(row -> Math.rint(number(row, "saving")) + 0.0)
        .isSorted()
        .startsWith(0.0);
    assertThat(number(change, "saving")).isCloseTo(number(values.get(1), "saving"), within(0.05));
    assertThat(number(change, "riders_gained"))
        .isCloseTo(number(all, "riders") - number(all, "today_riders"), within(0.05));
    assertThat(number(change, "losers")).isCloseTo(number(all, "losers"), within(0.05));
    assertThat(run.out().replaceAll("\\s+", " ")).contains("Of that, 1 change brings");
  }

  @Test
  void spentBudgetKeepsItsResidentsAndHeadways() throws IOException {
    Path out =
        solve(
            "spent",
            "--budget",
            "100%",
            "--spend",
            "--max-headway",
            30,
            "--keep-residents",
            "100%");
    Map<String, String> budget = rows(out.resolve("limit_uses.csv")).get(0);
    assertThat(number(budget, "used") / number(budget, "at_most")).isBetween(0.95, 1.000001);
    assertThat(number(rows(out.resolve("coverage.csv")).get(0), "lose_service")).isZero();
    assertThat(rows(out.resolve("changes.csv")))
        .extracting(row -> row.get("headway_minutes"))
        .isSubsetOf("", "5", "6", "7.5", "10", "12", "15", "20", "30");
  }

  @Test
  void shareOfResidentsNeedsItsSign() {
    assertThat(maas("solve", town, "--keep-residents", "0.95").err())
        .contains("Give a share such as 95%");
    assertThat(maas("solve", town, "--keep-headway", 30).err()).contains("needs --keep-residents");
    assertThat(maas("solve", town, "--keep-residents", "100%", "--keep-headway", 2).err())
        .contains("Give a headway of 10 or more.");
  }
}

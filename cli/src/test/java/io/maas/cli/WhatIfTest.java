package io.maas.cli;

import static io.maas.cli.Run.maas;
import static org.assertj.core.api.Assertions.assertThat;

import io.maas.network.Markets;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WhatIfTest {
  /** The bus carries 10 far travelers for 50. Those near walk, and have 8 left of their 10. */
  private static final String TOWN =
      """
      {'name': 'town',
       'walkLinks': [{'id': 'w', 'fromNode': 'a', 'toNode': 'b', 'travelCost': 2}],
       'transitLinks': [{'id': 't', 'operator': 'bus', 'fromNode': 'a', 'toNode': 'c',
                         'options': [{'travelCost': 3, 'operatingCost': 50}]}],
       'groups': [
         {'id': 'near', 'origin': 'a', 'destination': 'b', 'demand': 10, 'utility': 10, 'segment': 'center'},
         {'id': 'far', 'origin': 'a', 'destination': 'c', 'demand': 10, 'utility': 11, 'optOutCost': 10, 'segment': 'suburb'}]}
      """;

  private static final String DEARER = "{'scale': {'operator': 'bus', 'operatingCost': 2}}";

  @TempDir Path folder;

  private Path file(String name, String json) throws IOException {
    return Files.writeString(folder.resolve(name + ".json"), json.replace('\'', '"'));
  }

  private Path town() throws IOException {
    return file("town", TOWN);
  }

  private Path edits(String list) throws IOException {
    return file("trial", "{'edits': [" + list + "]}");
  }

  private static String squeezed(Run run) {
    return run.out().replaceAll(" +", " ");
  }

  @Test
  void editedResultVerifiesOnlyAgainstTheEditedScenario() throws IOException {
    Path edits = edits("{'scaleDemand': {'by': 2}}");
    Path out = folder.resolve("out");
    Path whole = folder.resolve("whole.json");

    maas("solve", town(), "--edits", edits, "--out", out);
    maas("export", town(), "--edits", edits, "--out", whole);

    assertThat(maas("verify", town(), out, "--edits", edits).status()).isZero();
    assertThat(maas("report", town(), out, "--edits", edits).status()).isZero();
    assertThat(maas("verify", whole, out).status()).isZero();
    assertThat(maas("verify", town(), out).status()).isOne();
  }

  @Test
  void badEditIsBadInputAndNamesItsFileAndLine() throws IOException {
    Run run = maas("solve", town(), "--edits", edits("\n{'removeOperator': 'bsu'}"));

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("trial.json:2: error:", "Did you mean \"bus\"?");
  }

  @Test
  void comparisonCountsTheUnservedAtWhatOptingOutLeavesThem() throws IOException {
    maas("solve", town(), "--out", folder.resolve("before"));
    maas("solve", town(), "--edits", edits(DEARER), "--out", folder.resolve("after"));

    Run run = maas("compare", folder.resolve("before"), folder.resolve("after/result.json"));

    // Fares of 5 to 7 leave the far travelers 2 on average, and opting out leaves them 1.
    assertThat(squeezed(run))
        .contains(
            "town + trial: Operator bus leaves. 1 link closes.",
            "rises for 0 travelers and falls for 10.",
            "bus 10 0 (-10)",
            "All travelers 5 4.50 (-0.50)",
            "suburb 2 1 (-1)",
            "center 8 8\n",
            "far 2 1 (-1)");
  }

  @Test
  void oneCommandPrintsThePapersTable() {
    Run run =
        maas(
            "compare",
            Markets.examplePath("sioux-falls"),
            "--goal=matching",
            "--edits",
            Markets.examplePath("edits/cheap-rides"),
            Markets.examplePath("edits/cheap-line"),
            Markets.examplePath("edits/two-incomes"));

    assertThat(squeezed(run))
        .contains(
            "cheap line: Operator 4 enters.",
            "two incomes: Operator 5 enters.",
            "Revenue 2,400 to 15,300 2,400 to 15,300 3,360 to 16,260 2,452 to 21,802",
            "on demand 0 0 0 52",
            "87,600 to 74,700 87,600 to 74,700 88,120 to 75,220 88,400 to 69,050",
            "Subsidy 0 0 280 20");
  }

  @Test
  void compareRefusesALoneResultAndOneWithoutItsTables() throws IOException {
    Path bare = file("bare", "{'objective': 1}");

    assertThat(maas("compare", bare).err()).contains("two results or more");
    assertThat(maas("compare", bare, bare).err()).contains("bare.json: error: It lacks");
  }

  @Test
  void sweepFindsWhereAnOperatorEntersAndEachStepVerifies() throws IOException {
    Path out = folder.resolve("out");

    Run run =
        maas(
            "sweep",
            town(),
            "--edits",
            edits(DEARER),
            "--from=2",
            "--to=0.5",
            "--steps=3",
            "--out",
            out);

    assertThat(run.out()).contains("Between 1.5 and 1, operator bus enters.");
    assertThat(Files.readAllLines(out.resolve("sweep.csv")))
        .map(line -> List.of(line.split(",", -1)))
        .map(cells -> cells.get(0) + " " + cells.get(1) + " " + cells.get(11))
        .containsExactly(
            "value objective runs_bus",
            "2 120 false",
            "1.5 120 false",
            "1 100 true",
            "0.5 75 true");
    Path step = out.resolve("0.5");
    assertThat(maas("verify", town(), step, "--edits", step.resolve("edits.json")).status())
        .isZero();
  }

  @Test
  void sweepAtAWideGapDrawsNoFalsePlateau() throws IOException {
    Path out = folder.resolve("out");
    Run run =
        maas(
            "sweep",
            Markets.examplePath("sioux-falls"),
            "--edits",
            Markets.examplePath("edits/cheap-line"),
            "--goal=matching",
            "--gap=0.02",
            "--values=1,0.4",
            "--out",
            out);
    // The first design costs 106,400 at both values, which is within 2% of the best.
    assertThat(Files.readAllLines(out.resolve("sweep.csv")).get(2).split(",", -1)[2])
        .isEqualTo("106160");
    assertThat(run.out()).contains("operator 4 enters");
  }

  @Test
  void interruptedSweepKeepsWhatIsDone() throws IOException {
    Path out = folder.resolve("out");

    Run run =
        Run.with(
            stop -> new Thread(() -> runOnceWritten(out.resolve("sweep.csv"), stop)).start(),
            "sweep",
            town(),
            "--edits",
            edits(DEARER),
            "--from=1",
            "--to=2",
            "--steps=1000",
            "--out",
            out);

    int done = Files.readAllLines(out.resolve("sweep.csv")).size() - 1;
    assertThat(run.status()).isZero();
    assertThat(run.out()).contains("It has " + done + " of its 1001 values.");
  }

  private void runOnceWritten(Path file, Runnable action) {
    while (!Files.exists(file) && Files.exists(folder)) {
      LockSupport.parkNanos(1_000_000);
    }
    action.run();
  }

  @Test
  void failedStepLosesNoneBeforeIt() throws IOException {
    Path edits = edits("{'pinAll': {}}, " + DEARER);

    Run run = maas("sweep", town(), "--edits", edits, "--values=1,9", "--subsidy-budget=0");

    assertThat(run.status()).isOne();
    assertThat(run.out()).contains("It has 1 of its 2 values.");
    assertThat(run.err()).contains("subsidy budget");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          --values=1,2 | --gap=0 | --vary: The edits have 2 such numbers. Choose one: 'edits[0].scale.operatingCost', 'edits[1].scaleDemand.by'.
          --values=1,2 | --vary=cost | have no number "cost"
          --values=1,-2 | --vary=by | by is -2
          --values=1;2 | --vary=by | Give numbers
          --from=1 | --vary=by | The range is missing
          """)
  void badSweepIsRefusedBeforeAnySolve(String range, String vary, String message)
      throws IOException {
    Path edits = edits(DEARER + ", {'scaleDemand': {'by': 2}}");

    Run run = maas("sweep", town(), "--edits", edits, range, vary);

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(message).doesNotContain("Solving");
  }
}

package io.maas.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.maas.network.Markets;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MainTest {
  private static final Path TOY = Markets.examplePath("toy");

  @TempDir Path folder;
  private Consumer<Runnable> onInterrupt = finish -> {};

  private Run maas(Object... words) {
    return Run.with(onInterrupt, words);
  }

  private Path file(String json) throws IOException {
    return Files.writeString(folder.resolve("market.json"), json.replace('\'', '"'));
  }

  @Test
  void toyGivesThePapersFiguresAndAResultThatVerifies() throws IOException {
    Path out = folder.resolve("new/out");
    Run run = maas("solve", TOY, "--out", out);
    assertThat(run.status()).isZero();
    assertThat(run.out()).contains("stable and optimal", "11,849.8", "1,921.29 to 3,407");
    try (Stream<Path> files = Files.list(out)) {
      assertThat(files)
          .contains(
              out.resolve("result.json"), out.resolve("report.html"), out.resolve("paths.csv"))
          .noneMatch(file -> file.getFileName().toString().startsWith("."));
    }
    assertThat(maas("verify", TOY, out.resolve("result.json")).status()).isZero();
  }

  @Test
  void summaryTellsWhatAPolicyCostsAndWhy() {
    Run run = maas("solve", Markets.examplePath("three-nodes-policy"));
    assertThat(run.out())
        .contains(
            "Platform     -250 = commission 50 - subsidies 150 - grants 150",
            "costs 260 in subsidy; without it these flows need 40",
            "floor of 6")
        .containsPattern("Its range +Grant.*\n1 +200 +480 +450 +450 +150")
        .containsPattern("students +100 +100% +2.50 +6 +1.50");
  }

  @Test
  void splitMovesThePublishedOutcome() {
    assertThat(maas("solve", TOY, "--split", 1).out())
        .contains("revenue 3,407 and payoff 0, at a split of 1")
        .doesNotContain("Grant", "Segment", "Policy");
    Run beyond = maas("solve", TOY, "--split", 1.5);
    assertThat(beyond.status()).isEqualTo(2);
    assertThat(beyond.err()).contains("--split: It is 1.5. Give a fraction");
  }

  @Test
  void damagedResultFails() throws IOException {
    maas("solve", TOY, "--out", folder);
    Path result = folder.resolve("result.json");
    Files.writeString(result, Files.readString(result).replace("\"fare\": ", "\"fare\": 1"));
    Run run = maas("verify", TOY, result);
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.out()).contains("FAILS");
  }

  @Test
  void interruptGivesAVerifiedAnswer() {
    onInterrupt = Runnable::run;
    Run run = maas("solve", TOY, "--out", folder);
    assertThat(run.status()).isZero();
    assertThat(run.out()).contains("cancelled");
    assertThat(maas("verify", TOY, folder).status()).isZero();
  }

  @Test
  void badScenarioListsEveryProblemAndWritesNothing() throws IOException {
    Path file =
        file(
            """
            {'walkLinks': [{'id': 'w', 'fromNode': 'a', 'toNode': 'Gare-É', 'travelCost': -1}],
             'groups': [{'id': 'g', 'origin': 'a', 'destination': 'Gare-E', 'demnad': 1}]}
            """);
    Run run = maas("solve", file, "--out", folder.resolve("out"));
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.out()).isEmpty();
    assertThat(run.err())
        .hasLineCount(3)
        .contains(file + ":1: error: link \"w\": travelCost is -1.", "\"demand\"?", "\"Gare-É\"?");
    assertThat(folder.resolve("out")).doesNotExist();
  }

  @Test
  void groupWithNoPathIsWarnedOfAndExplained() throws IOException {
    Path file =
        file(
            """
            {'walkLinks': [{'id': 'w', 'fromNode': 'b', 'toNode': 'a'}],
             'groups': [{'id': 'g', 'origin': 'a', 'destination': 'b', 'demand': 2, 'utility': 5}]}
            """);
    Run run = maas("solve", file);
    assertThat(run.status()).isZero();
    assertThat(run.err()).contains(":2: warning: group \"g\": no path");
    assertThat(run.out()).contains("0 served, 2 opt out", "Nobody travels");
  }

  /** What validation lets through with a warning must not trouble the solver. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "'groups': []",
        "'groups': [{'id': 'g', 'origin': 'a', 'destination': 'b', 'utility': 5}]",
        "'groups': [{'id': 'g', 'origin': 'a', 'destination': 'b', 'demand': 5}]",
        """
        'groups': [{'id': 'g', 'origin': 'a', 'destination': 'b', 'utility': 9, 'demand': 5},
          {'id': 'h', 'origin': 'a', 'destination': 'b', 'utility': 9}],
        'onDemandOperators': [{'id': 'none', 'fleetSizes': [1, 2]},
          {'id': 'loop', 'fleetSizes': [1], 'zones': [{'node': 'a'}],
           'rides': [{'fromNode': 'a', 'toNode': 'a'}]}]
        """
      })
  void rowsWithNoEffectAreSolvedAround(String rest) throws IOException {
    String links =
        """
        {'walkLinks': [{'id': 'w', 'fromNode': 'a', 'toNode': 'b', 'travelCost': 4}],
         'transitLinks': [{'id': 't', 'operator': 'o', 'fromNode': 'a', 'toNode': 'b',
           'options': [{'travelCost': 1, 'operatingCost': 3, 'capacity': 4}]}],
        """;
    Run run = maas("solve", file(links + rest + "}"));
    assertThat(run.status()).as(run.err()).isZero();
    assertThat(run.err()).contains("warning");
  }

  @Test
  void badFlagsAreAllReported() {
    Run run = maas("solve", "--gap", "5%", "--goal=best", "--thread=2", "--time-limit");
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err())
        .hasLineCount(5)
        .contains("\"5%\"", "matching or stable", "--threads?", "needs a value", "SCENARIO");
  }

  @Test
  void optionsOutOfRangeAreAllReported() {
    Run run = maas("solve", TOY, "--gap", "2", "--time-limit=-1", "--threads", "0");
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).hasLineCount(3).contains("--gap", "--time-limit", "--threads is 0");
  }

  @Test
  void onlyVerbosePrintsTheSolversLog() {
    onInterrupt =
        finish -> {
          System.getLogger("io.maas.Core").log(System.Logger.Level.DEBUG, "round {0}", 3);
          System.getLogger("other.Library").log(System.Logger.Level.DEBUG, "noise");
        };
    assertThat(maas("solve", TOY, "--verbose").err())
        .containsPattern("\\d\\.\\d{3} s  round 3\n")
        .doesNotContain("noise");
    assertThat(maas("solve", TOY).err()).doesNotContain("round 3");
  }

  @Test
  void unwritableOutIsFoundBeforeSolving() throws IOException {
    Run run = maas("solve", TOY, "--out", file("").resolve("out"));
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).contains("is not a folder");
  }

  @Test
  void missingFileAndUnknownCommandAreBadInput() {
    assertThat(List.of(maas("solve", folder.resolve("none.json")), maas("slove"), maas()))
        .extracting(Run::status)
        .containsOnly(2);
  }

  @Test
  void helpHasExamples() {
    assertThat(maas("--help").out()).contains("Examples:", "maas verify examples/");
    assertThat(maas("solve", "--help").out()).contains("Examples:", "--objective-target AMOUNT");
  }
}

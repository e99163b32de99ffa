package io.maas.benchmarks.compare;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SolversTest {
  private static final Run OURS = new Run("maas", 2, 1, 100, 99.5, List.of(), "");

  @TempDir Path folder;

  @Test
  void peerGetsTheTaskAndAnswersOnItsLastLine() throws Exception {
    Run run = peer("f() { echo \"$@\"; echo '{\"matchingCost\": 200, \"lowerBound\": 150}'; }; f");

    assertThat(run.gap()).isEqualTo(0.25);
    assertThat(folder.resolve("peer.out"))
        .content()
        .startsWith("a b.json --gap 0.01 --seconds 60.0");
  }

  @Test
  void peerWithoutAnAnswerHasNotReachedTheGap() throws Exception {
    Run run = peer("echo '{\"matchingCost\": null, \"lowerBound\": 0}' #");

    assertThat(run.failure()).isEmpty();
    assertThat(run.reached(1)).isFalse();
  }

  @ParameterizedTest
  @ValueSource(strings = {"false", "true", "echo done", "echo {} #"})
  void brokenPeerGetsAReasonAndNoRatio(String line) throws Exception {
    Run run = peer(line);

    assertThat(run.failure()).contains(folder.toString());
    assertThat(run.ratioTo(OURS, 0.01, 60)).isEmpty();
  }

  @Test
  void missedGapCountsAsTheLimit() {
    Run slow = new Run("mip", 70, 60, 110, 90, List.of(), "");

    assertThat(slow.ratioTo(OURS, 0.01, 60)).isEqualTo("> 30x");
    assertThat(slow.ratioTo(OURS, 0.2, 60)).isEqualTo("35x");
    assertThat(slow.ratioTo(OURS, 0.001, 60)).isEmpty();
  }

  @Test
  void boundAboveAnotherCostIsAContradiction() {
    Run wrong = new Run("peer", 1, 1, 102, 101, List.of(), "");

    assertThat(wrong.contradicts(OURS)).isTrue();
    assertThat(OURS.contradicts(wrong)).isFalse();
  }

  private Run peer(String line) throws Exception {
    return new Solvers(folder, Path.of("a b.json"), folder, 0.01, 60).peer("peer", line);
  }
}

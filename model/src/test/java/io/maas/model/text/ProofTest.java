package io.maas.model.text;

import static org.assertj.core.api.Assertions.assertThat;

import io.maas.v1.Result;
import io.maas.v1.SolveStatus;
import org.junit.jupiter.api.Test;

class ProofTest {
  private static Result.Builder result(double bound) {
    return Result.newBuilder()
        .setObjective(10_000)
        .setLowerBound(bound)
        .setStatus(SolveStatus.newBuilder().setOptimal(true));
  }

  @Test
  void gapThatWasAskedForIsNotOptimal() {
    assertThat(Proof.isOptimal(result(9_800).build())).isFalse();
    assertThat(Proof.isOptimal(result(9_999.995).build())).isTrue();
    assertThat(Proof.gapClosed(true, 10_000, 9_800))
        .contains("up to 2% (200) cheaper may exist")
        .doesNotContain("no stable outcome");
  }

  @Test
  void gapAsWideAsTheSavingGetsANarrowerOne() {
    assertThat(Proof.gapForSaving(result(9_900).build(), 78)).contains("0.0007");
    assertThat(Proof.gapForSaving(result(9_900).build(), 500)).isEmpty();
    assertThat(Proof.gapForSaving(result(9_900).build(), Double.NaN)).isEmpty();
  }

  @Test
  void releasedDetailLosesItsClaim() {
    Result.Builder stored = result(9_800);
    stored
        .getStatusBuilder()
        .setDetail(
            "The objective is within the gap of the least matching cost, so no stable outcome is cheaper (Corollary 3).");
    assertThat(Proof.detail(stored.build())).isEqualTo(Proof.gapClosed(true, 10_000, 9_800));
  }
}

package io.maas.cli.report;

import static org.assertj.core.api.Assertions.assertThat;

import io.maas.v1.Progress;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FiguresTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "0|0",
        "-1e-12|0",
        "7|7",
        "0.000123|0.00012",
        "-2.5|-2.50",
        "999.999|1,000",
        "1234567.891|1,234,567.89"
      })
  void amountIsGroupedAndRounded(double value, String text) {
    assertThat(Figures.amount(value)).isEqualTo(text);
  }

  @Test
  void progressLineHasBestBoundGapBranchesAndTime() {
    Progress progress =
        Progress.newBuilder().setBest(2000).setLowerBound(1900).setGap(0.05).setBranches(7).build();
    assertThat(ProgressDisplay.line(progress, 3.2))
        .isEqualTo("best 2,000  bound 1,900  gap 5%  branches 7  3 s");
  }
}

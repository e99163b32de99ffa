package io.maas.pricing.verify;

import static io.maas.pricing.verify.Samples.PLAIN;
import static io.maas.pricing.verify.Samples.TOWN;
import static io.maas.pricing.verify.Samples.failedKinds;
import static io.maas.pricing.verify.Samples.failures;
import static org.assertj.core.api.Assertions.assertThat;

import io.maas.network.Markets;
import io.maas.v1.Measure;
import io.maas.v1.Result;
import io.maas.v1.Scenario;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Line L runs at option 0, so these terms come to -3 + 1. */
class TermsVerifierTest {
  private static Scenario limited(String bounds) {
    return TOWN.toBuilder()
        .mergeFrom(
            Markets.json(
                """
                {'limits': [{'name': 'mix', 'measure': 'MEASURE_TERMS', %s, 'terms': [
                  {'line': 'L', 'weight': -3}, {'link': 'back', 'weight': 1},
                  {'line': 'L', 'option': 1, 'weight': 50}]}]}"""
                    .formatted(bounds)))
        .build();
  }

  @ParameterizedTest
  @ValueSource(strings = {"'atMost': 0", "'atMost': -2", "'atLeast': -2", "'atLeast': -1.999999"})
  void keptLimitPasses(String bounds) {
    assertThat(failures(limited(bounds), PLAIN)).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"'atLeast': 0", "'atLeast': -1.99", "'atMost': -2.01"})
  void brokenLimitIsRejected(String bounds) {
    assertThat(failedKinds(limited(bounds), PLAIN)).containsExactly("limits");
  }

  @Test
  void reportedUseHasTheSumAndNoFloorThatTheLimitLacks() {
    Scenario town = limited("'atMost': 0");
    Result.Builder result = PLAIN.toBuilder();
    var use = result.addLimitUsesBuilder().setLimit("mix").setMeasure(Measure.MEASURE_TERMS);
    use.setAtMost(0).setUsed(-2);
    assertThat(failures(town, result.build())).isEmpty();
    use.setUsed(2);
    assertThat(failedKinds(town, result.build())).containsExactly("limits");
    use.setUsed(-2).setAtLeast(0);
    assertThat(failedKinds(town, result.build())).containsExactly("limits");
  }
}

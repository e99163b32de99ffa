package io.maas.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Today's riders pay what their feed asks. */
class FareMisreadsTest {
  @TempDir Path temp;

  @ParameterizedTest
  @CsvSource({
    "fare-concession-no-rules, 200",
    "fare-priority-area, 800",
    "fare-timeframe-sunday, 240",
    "fare-transfer-ticket, 450",
    "fares-v1-express-covers-local, 300",
    "fares-v1-platform-zones, 400",
    "fares-v2-one-group-two-products, 300",
    "fares-v2-rule-priority, 900",
    "fares-v2-timeframe, 250"
  })
  void revenueIsTheFeeds(String folder, double revenue) {
    assertThat(new Misread(folder, temp).today().sum("routes.csv", "revenue"))
        .isCloseTo(revenue, within(0.01));
  }
}

package io.maas.cli;

import static io.maas.cli.Run.maas;
import static io.maas.network.input.Problem.quote;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SettleCommandTest {
  private static final String MARKET = "../examples/three-nodes-policy.json";
  private static final String TRIPS = "../examples/three-nodes-trips.csv";

  @TempDir Path folder;
  private Path plan;

  @BeforeEach
  void solve() {
    plan = folder.resolve("plan");
    maas("solve", MARKET, "--out", plan);
  }

  @Test
  void writesTheStatementAndTheRowsThatItLeftOut() throws IOException {
    Run run = maas("settle", MARKET, plan, TRIPS, "--out", folder);

    assertThat(run.status()).isZero();
    assertThat(PlanTest.squeezed(run)).contains("Settled 6 rows, which paid 14.00.", "line 9:");
    assertThat(PlanTest.columns(folder.resolve("statement.csv"), "payee amount"))
        .containsExactly("1|17.70", "platform|-3.70");
    assertThat(folder.resolve("unsettled.csv")).content().contains("t6,1,2,free");
  }

  @Test
  void heldPlanSaysWhoFallsShortAndIsNotReplaced() throws IOException {
    String edits = "../examples/edits/fewer-trips.json";
    Run run = maas("solve", MARKET, "--hold", plan, "--edits", edits, "--out", folder);

    assertThat(PlanTest.squeezed(run)).contains("Riders 200 > 160", "120 > 30");
    assertThat(PlanTest.columns(folder.resolve("hold_operators.csv"), "operator covers_cost"))
        .containsExactly("1|true");
    assertThat(maas("solve", MARKET, "--hold", plan, "--out", plan).status()).isEqualTo(2);
  }

  @Test
  void quotesIdIsEnoughToSettleIt() throws IOException {
    String quote = maas("quote", MARKET, plan, "--from", "1", "--to", "3").out();
    String id = quote.substring(quote.lastIndexOf("Quote ") + "Quote ".length());
    Path trips = Files.writeString(folder.resolve("sold.csv"), "quote\n" + id);

    assertThat(quote).contains("the traveler pays 1.");
    assertThat(maas("settle", MARKET, plan, trips).out()).contains("which paid 1.00");
  }

  @Test
  void badInputEndsWithStatusTwoAndReplacesNothing() throws IOException {
    Path own = Files.copy(Path.of(TRIPS), folder.resolve("unsettled.csv"));
    Run replacing = maas("settle", MARKET, plan, own, "--out", folder);
    Run missing = maas("settle", MARKET, plan, "none.csv");

    assertThat(replacing).returns(2, Run::status).matches(run -> run.err().contains("replace"));
    assertThat(missing).returns(2, Run::status).matches(run -> run.err().contains("none.csv"));
    assertThat(maas("settle", MARKET, plan, TRIPS, "--periods", "-1").status()).isEqualTo(2);
    assertThat(own).hasSameTextualContentAs(Path.of(TRIPS));
  }
}

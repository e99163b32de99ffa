package io.maas.cli;

import static io.maas.cli.Run.maas;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.maas.Maas;
import io.maas.cli.text.SuggestedGap;
import io.maas.network.edits.Editor;
import io.maas.network.input.Problems;
import io.maas.v1.Edit;
import io.maas.v1.Goal;
import io.maas.v1.Result;
import io.maas.v1.Scenario;
import io.maas.v1.SolveOptions;
import io.maas.v1.SpreadOptOut;
import io.maas.v1.SupplyChange;
import io.maas.v1.Today;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CalibrationTest {
  private static final Path TOWN = Path.of(System.getProperty("maas.root"), "examples/millbrook");

  private static Result solve(Scenario scenario, Edit.Builder... edits) {
    Problems problems = new Problems();
    Scenario edited =
        Editor.apply(scenario, Stream.of(edits).map(Edit.Builder::build).toList(), problems);
    assertThat(problems.errors()).isEmpty();
    return Maas.solve(edited, SolveOptions.newBuilder().setGoal(Goal.GOAL_MATCHING).build());
  }

  private static double ridersToday(Scenario scenario, double fareFactor) {
    Result result =
        solve(
            scenario,
            Edit.newBuilder().setScale(SupplyChange.newBuilder().setPostedFare(fareFactor)),
            Edit.newBuilder().setToday(Today.getDefaultInstance()));
    return result.getPathsList().stream()
        .filter(
            path -> path.getLegsList().stream().anyMatch(leg -> leg.getLink().endsWith(":board")))
        .mapToDouble(path -> path.getFlow())
        .sum();
  }

  @ParameterizedTest
  @ValueSource(doubles = {2, 9, 10, 12.5})
  void servedShareFollowsTheLogit(double cost) {
    Scenario.Builder market = Scenario.newBuilder();
    market.addWalkLinksBuilder().setId("w").setFromNode("a").setToNode("b").setTravelCost(cost);
    market
        .addGroupsBuilder()
        .setId("g")
        .setOrigin("a")
        .setDestination("b")
        .setDemand(1000)
        .setUtility(15)
        .setOptOutCost(10);
    Result result =
        solve(
            market.build(),
            Edit.newBuilder()
                .setSpreadOptOut(SpreadOptOut.newBuilder().setScale(2).setClasses(50)));
    assertThat(result.getTotals().getServed())
        .isCloseTo(1000 / (1 + Math.exp((cost - 10) / 2)), within(1000 / 50 / 2.0));
  }

  @Test
  void calibratedStudyHasTheRidersAndTheElasticity(@TempDir Path out) {
    maas("import", TOWN, "--set", "fare=1.5", "--out", out.resolve("study"));
    Run run =
        maas(
            "calibrate",
            out.resolve("study"),
            "--riders",
            "2000",
            "--elasticity",
            "-0.3",
            "--out",
            out.resolve("fitted"));
    assertThat(run.out())
        .contains("opt_out_spread")
        .doesNotContain("TARGET_MISSED", "LARGE_GROWTH");
    Scenario fitted = Maas.read(out.resolve("fitted")).scenario();
    assertThat(ridersToday(fitted, 1)).isCloseTo(2000, withinPercentage(3));
    assertThat(ridersToday(fitted, 1.1) / ridersToday(fitted, 1)).isCloseTo(0.97, within(0.005));
  }

  @Test
  void countsByRouteAreCompared(@TempDir Path out) throws IOException {
    Path counts =
        Files.writeString(out.resolve("counts.csv"), "route;boardings\nT;1500\n3;0\n9;40\n");
    assertThat(
            maas("calibrate", TOWN, "--set", "fare=1.5", "--boardings", counts, "--compare-only")
                .out())
        .contains("1 of 2 routes, or 50%, are within 25%", "RMSE", "\"9\" names no one line");
  }

  @Test
  void halfTheServiceLosesWhatTheFrequencyElasticitySays(@TempDir Path out) {
    maas(
        "calibrate",
        TOWN,
        "--set=fare=1.5",
        "--set=frequency_factors=0.5,1",
        "--set=outside_lines=free",
        "--set=on_demand_operators=",
        "--riders=2000",
        "--out",
        out);
    Scenario fitted = Maas.read(out).scenario();
    Scenario.Builder halved = fitted.toBuilder();
    halved.getTodayBuilderList().forEach(pin -> pin.setOption(0));

    assertThat(ridersToday(halved.build(), 1) / ridersToday(fitted, 1))
        .isCloseTo(Math.sqrt(0.5), within(0.04));
  }

  @Test
  void elasticityThatCannotBeMetGetsAWarning() {
    assertThat(
            maas(
                    "calibrate",
                    TOWN,
                    "--set=fare=1.5",
                    "--set=frequency_elasticity=2",
                    "--set=opt_out_classes=5",
                    "--riders=2000")
                .out())
        .contains("The frequency elasticity misses its target", "raise wait_weight");
  }

  @Test
  void serviceThatFewRideGetsAWarning() {
    assertThat(
            maas("calibrate", TOWN, "--set=fare=1.5", "--set=opt_out_classes=5", "--riders=100")
                .out())
        .contains("Today's service costs 24", "--spend");
  }

  @Test
  void suggestedGapIsWorthLittleOfTodaysService() {
    Scenario.Builder town = Scenario.newBuilder();
    town.addTransitLinksBuilder()
        .setId("a-b")
        .setLine("1")
        .addOptionsBuilder()
        .setOperatingCost(1500);
    town.addTodayBuilder().setLine("1").setOption(0);
    town.addGroupsBuilder().setDemand(100_000).setOptOutCost(10);

    assertThat(SuggestedGap.of(town.build())).isEqualTo("0.00004");
    assertThat(SuggestedGap.of(town.clearToday().build())).isEqualTo("0.001");
  }

  @Test
  void nothingToFitIsBadInput() {
    Run run = maas("calibrate", TOWN);
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("nothing to fit");
  }

  @Test
  void resultWarnsOfAnOverloadedFleetAndOfTheHighestFrequency(@TempDir Path out) {
    maas(
        "import",
        TOWN,
        "--set",
        "on_demand_fleet_sizes=5",
        "--set",
        "on_demand_wait_cost=0.01",
        "--set",
        "on_demand_empty_share=off",
        "--set",
        "frequency_factors=0.5,1",
        "--out",
        out);
    assertThat(String.join("\n", solve(Maas.read(out).scenario()).getNotesList()))
        .contains("riders per vehicle hour. It could not carry them");
    maas("import", TOWN, "--set", "frequency_factors=0.5,1", "--out", out);
    assertThat(String.join("\n", solve(Maas.read(out).scenario()).getNotesList()))
        .contains("at the highest frequency on offer");
  }

  @Test
  void tripsThatMoreThanDoubleGetAWarning() {
    assertThat(maas("calibrate", TOWN, "--set", "fare=0.3", "--riders", "3200").out())
        .contains("in place of 6,408 (demand_factor)", "elasticity nearer to 0", "[LARGE_GROWTH]");
  }
}

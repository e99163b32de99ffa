package io.maas;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import io.maas.network.ValidScenario;
import io.maas.network.edits.EditsFile;
import io.maas.network.input.BadInputException;
import io.maas.orchestrator.quote.Quoter;
import io.maas.reports.plan.Change;
import io.maas.studies.Studies;
import io.maas.v1.HeldOperator;
import io.maas.v1.HeldRiders;
import io.maas.v1.Hold;
import io.maas.v1.OnDemandOperator;
import io.maas.v1.Result;
import io.maas.v1.Scenario;
import io.maas.v1.SolveOptions;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HoldTest {
  private static final Studies STUDIES =
      new Studies(Maas.runner(1), SolveOptions.newBuilder().setGap(1e-3).build());

  private static ValidScenario example(String name) {
    return Maas.read(Path.of("../examples/" + name + ".json"));
  }

  private static Result hold(ValidScenario market, String edits) {
    Result plan = STUDIES.solve(market, market).plan().result();
    EditsFile file = EditsFile.parse(("{\"edits\": [" + edits + "]}").getBytes(UTF_8), "edits");
    Change held = STUDIES.hold(market, plan, Maas.edit(market, file));
    assertThatThrownBy(() -> Quoter.requirePlan(held.plan().result()))
        .hasMessageContaining("held plan");
    assertThat(Maas.verify(held.plan().scenario(), held.plan().result()).getPassed()).isTrue();
    return held.plan().result();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"three-nodes-20", "three-nodes-19", "three-nodes-policy", "four-lines", "toy"})
  void unchangedMarketGivesThePlanAgain(String name) {
    Hold hold = hold(example(name), "").getHold();

    assertThat(hold.getRiders()).isCloseTo(hold.getPlannedRiders(), within(0.1));
    assertThat(hold.getPlatform().getBalance())
        .isCloseTo(hold.getPlannedPlatform().getBalance(), within(0.1));
    assertThat(hold.getOperatorsList())
        .isNotEmpty()
        .allSatisfy(
            row -> assertThat(row.getBalance()).isCloseTo(row.getPlannedBalance(), within(0.1)));
  }

  @Test
  void busWithHalfItsRidersNoLongerCoversItsCost() {
    Result result = hold(example("three-nodes-20"), "{\"scaleDemand\": {\"by\": 0.5}}");

    // 100 riders pay 2.40 each, and 50 of them still get 0.40.
    assertThat(result.getHold().getRiders()).isCloseTo(100, within(1e-3));
    assertThat(result.getHold().getOperators(0).getBalance()).isCloseTo(240 - 480, within(1e-3));
    assertThat(result.getHold().getPlatform().getSubsidies()).isCloseTo(20, within(1e-3));
    assertThat(result.getNotes(0)).contains("no longer covers its cost: it is 240 short");
  }

  @Test
  void slowerBusLosesThoseWhoWouldAsSoonWalk() {
    Hold hold = hold(example("three-nodes-20"), "{\"scale\": {\"travelCost\": 1.05}}").getHold();

    assertThat(hold.getPairsList())
        .extracting(HeldRiders::getDestination, pair -> Math.round(pair.getRiders()))
        .containsExactlyInAnyOrder(tuple("2", 100L), tuple("3", 0L));
    assertThat(hold.getPlatform().getSubsidies()).isZero();
  }

  @Test
  void fullLinkTakesNoMoreThanItsCapacity() {
    Hold hold = hold(example("three-nodes-20"), "{\"set\": {\"capacity\": 120}}").getHold();

    assertThat(hold.getRiders()).isCloseTo(120, within(1e-3));
  }

  @Test
  void dearerCostsMoveNoRiderAndNoFare() {
    Result result =
        hold(
            example("three-nodes-policy"),
            "{\"scale\": {\"costs\": 1.5}}, {\"pinAll\": {\"closed\": true}}");
    HeldOperator bus = result.getHold().getOperators(0);

    assertThat(bus.getRevenue()).isCloseTo(450, within(1e-3));
    assertThat(bus.getBalance()).isCloseTo(450 + 150 - 720, within(1e-3));
    assertThat(result.getNotes(1)).contains("pins and limits", "no effect");
  }

  @Test
  void rideFareOfAFleetThatBargainsIsRefused() {
    Scenario.Builder toy = example("toy").scenario().toBuilder();
    OnDemandOperator.Builder fleet =
        toy.getOnDemandOperatorsBuilder(0).clearRideTimeFactor().clearRides();
    fleet
        .addRidesBuilder()
        .setFromNode(fleet.getZones(0).getNode())
        .setToNode(fleet.getZones(1).getNode())
        .setPostedFare(1);

    assertThatThrownBy(() -> ValidScenario.of(toy.build()))
        .hasMessageContaining("fares are bargained");
  }

  @Test
  void planOfAnotherMarketIsRefused() {
    ValidScenario toy = example("toy");
    Result plan = Maas.solve(toy, SolveOptions.getDefaultInstance());

    assertThatThrownBy(() -> STUDIES.hold(toy, plan, example("four-lines")))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("which the scenario lacks");
  }
}

package io.maas.network.edits;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.maas.network.Markets;
import io.maas.network.input.Problem;
import io.maas.v1.LimitTerm;
import io.maas.v1.OnDemandOperator;
import io.maas.v1.Scenario;
import io.maas.v1.TransitOption;
import org.junit.jupiter.api.Test;

class WaitsAndFleetsEditsTest {
  private static final Scenario TOWN =
      Markets.json(
          """
          {'transitLinks': [
             {'id': 'b', 'operator': 'bus', 'fromNode': 'a', 'toNode': 'b', 'options': [{'travelCost': 10, 'waitCost': 3, 'minutes': 35}]},
             {'id': 't', 'operator': 'tram', 'line': 'T', 'fromNode': 'a', 'toNode': 'b', 'options': [{'travelCost': 8}]}],
           'onDemandOperators': [
             {'id': 'bike', 'fleetSizes': [10], 'rideCapacity': 20, 'seats': 1, 'postedFare': 1, 'postedRate': 0.5,
              'zones': [{'node': 'a'}, {'node': 'b'}], 'rides': [{'fromNode': 'a', 'toNode': 'b', 'travelCost': 4, 'minutes': 15}]},
             {'id': 'taxi', 'fleetSizes': [2], 'rideTimeFactor': 0.5, 'rideCost': {'coefficient': 4}, 'zones': [{'node': 'a'}, {'node': 'b'}]}],
           'groups': [{'id': 'g', 'origin': 'a', 'destination': 'b', 'demand': 100, 'utility': 20}],
           'limits': [
             {'name': 'both', 'measure': 'MEASURE_TERMS', 'atMost': 1, 'terms': [{'link': 'b', 'weight': 1}, {'line': 'T', 'weight': 1}]},
             {'name': 'tram', 'measure': 'MEASURE_TERMS', 'atMost': -1, 'terms': [{'link': 't', 'weight': -1}]}]}
          """);

  private static Scenario edited(String edits) {
    return Editing.apply(TOWN, edits).scenario().scenario();
  }

  private static TransitOption bus(String edits) {
    return edited(edits).getTransitLinks(0).getOptions(0);
  }

  @Test
  void waitAndMinutesKeepTheirProportionToTheTravelCost() {
    assertThat(bus("{'scale': {'travelCost': 0.1}}"))
        .extracting("travelCost", "waitCost", "minutes")
        .containsExactly(1.0, 0.3, 3.5);
    assertThat(bus("{'set': {'travelCost': 20}}"))
        .extracting("travelCost", "waitCost", "minutes")
        .containsExactly(20.0, 6.0, 70.0);
    assertThat(bus("{'scale': {'travelCost': 0}}").hasWaitCost()).isFalse();
    assertThat(
            edited("{'scale': {'travelCost': 2}}").getOnDemandOperators(0).getRides(0).getMinutes())
        .isEqualTo(30);
  }

  @Test
  void operatorsCostsAndFleetSizesLeaveTravelersFiguresAlone() {
    String edit = "{'scale': {'costs': 2, 'fleetSize': 3}}";
    assertThat(bus(edit)).isEqualTo(TOWN.getTransitLinks(0).getOptions(0));
    assertThat(edited(edit).getOnDemandOperators(0))
        .extracting("rideCapacity", "postedFare", "postedRate")
        .containsExactly(20.0, 1.0, 0.5);
  }

  @Test
  void scalingLeavesUnlimitedAndBargainingFleetsSo() {
    Scenario scenario = edited("{'scale': {'postedFare': 2, 'rideCapacity': 2}}");
    assertThat(scenario.getOnDemandOperators(0))
        .extracting("rideCapacity", "seats", "postedFare", "postedRate")
        .containsExactly(40.0, 2.0, 2.0, 1.0);
    OnDemandOperator taxi = scenario.getOnDemandOperators(1);
    assertThat(taxi.hasRideCapacity() || taxi.hasPostedFare() || taxi.hasPostedRate()).isFalse();
  }

  @Test
  void fleetPostsItsFaresOnlyIfItIsNamed() {
    assertThat(edited("{'set': {'postedFare': 2}}").getOnDemandOperators(1).hasPostedFare())
        .isFalse();
    assertThat(
            edited("{'set': {'operator': 'taxi', 'postedRate': 2, 'rideCost': 0}}")
                .getOnDemandOperators(1)
                .getPostedRate())
        .isEqualTo(2);
    assertThatThrownBy(() -> edited("{'set': {'operator': 'taxi', 'postedFare': 2}}"))
        .hasMessageContaining("has a rideCost of 4");
  }

  @Test
  void removedOperatorTakesItsTermsAlong() {
    assertThat(edited("{'removeOperator': 'tram'}").getLimitsList())
        .singleElement()
        .satisfies(
            limit ->
                assertThat(limit.getTermsList())
                    .extracting(LimitTerm::getLink)
                    .containsExactly("b"));
  }

  @Test
  void mergedFleetHasTheFirstOnesCapacityAndFaresAndSaysSo() {
    Editing.Edited merged =
        Editing.apply(TOWN, "{'mergeOperators': {'operators': ['bike', 'taxi', 'bus']}}");
    assertThat(merged.scenario().scenario().getOnDemandOperators(0))
        .extracting("rideCapacity", "postedFare")
        .containsExactly(20.0, 1.0);
    assertThat(merged.warnings())
        .extracting(Problem::complaint)
        .contains(
            "The services of \"taxi\" now have the rideCapacity of \"bike\".",
            "The services of \"taxi\" now have the postedFare and postedRate of \"bike\".",
            "The services of \"bus\" now have the posted fares (0 on their own links) of \"bike\".");
  }
}

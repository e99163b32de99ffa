package io.maas.network;

import static org.assertj.core.api.Assertions.assertThat;

import io.maas.network.input.Problem;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WaitsAndFleetsValidationTest {
  private static List<Problem> errors(String option, String link, String fleet, String rest) {
    return ValidScenario.errorsOf(
        Markets.json(
            """
            {%s 'transitLinks': [{%s 'id': 'l', 'operator': 'o', 'fromNode': 'a', 'toNode': 'b', 'options': [{%s 'travelCost': 5}]}],
             'onDemandOperators': [{%s 'id': 'o', 'fleetSizes': [1], 'rideTimeFactor': 1, 'zones': [{'node': 'a'}, {'node': 'b'}]}],
             'groups': [{'id': 'g', 'origin': 'a', 'destination': 'b', 'demand': 1, 'utility': 9}]}
            """
                .formatted(rest, link, option, fleet)));
  }

  @Test
  void waitMayBeTheWholeCostAndAnOperatorMayPostOnLinksAndFleet() {
    assertThat(
            errors(
                "'waitCost': 5,", "'postedFare': 1,", "'postedRate': 0.5, 'rideCapacity': 9,", ""))
        .isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      emptyValue = "",
      textBlock =
          """
          'waitCost': 6, | `` | options[0].wait_cost | waitCost is 6, above the travelCost of 5. The travelCost includes the wait
          'waitCost': 0, | `` | options[0].wait_cost | leave it out for a link that is no common line
          'minutes': -1, | `` | options[0].minutes | Give 0 or more.
          `` | 'rideCapacity': 0, | ride_capacity | leave it out for a fleet that is never full
          `` | 'postedFare': -1, | posted_fare | Give 0 or more.
          `` | 'postedRate': 'NaN', | posted_rate | Give a finite number.
          `` | 'postedFare': 0, 'rideCost': {'coefficient': 2}, | ride_cost.coefficient | move the rideCost into vehicleCost
          """)
  void badValueNamesItsFieldAndTheFix(String option, String fleet, String field, String message) {
    assertThat(errors(option, "", fleet, ""))
        .singleElement()
        .satisfies(error -> assertThat(error.field()).endsWith("[0]." + field))
        .satisfies(error -> assertThat(error.description()).contains(message));
  }

  @Test
  void postedFleetHasNoPolicy() {
    assertThat(
            errors(
                "",
                "",
                "'postedRate': 1,",
                "'policy': {'operators': [{'operator': 'o', 'maxFare': 2}]},"))
        .singleElement()
        .satisfies(
            error ->
                assertThat(error.description())
                    .contains("a fleet with a postedRate, so it has no fares to find"));
  }
}

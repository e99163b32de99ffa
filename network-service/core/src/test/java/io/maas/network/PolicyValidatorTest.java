package io.maas.network;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.maas.network.input.BadInputException;
import io.maas.network.input.Problem;
import io.maas.network.input.Problem.Kind;
import io.maas.v1.Scenario;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PolicyValidatorTest {
  private static final String MARKET =
      """
      {'transitLinks': [{'id': 't', 'operator': 'metro', 'fromNode': 'a', 'toNode': 'b',
         'boarding': true, 'length': 4, 'options': [{'operatingCost': 8}]}],
       'onDemandOperators': [{'id': 'taxi', 'fleetSizes': [1], 'zones': [{'node': 'a'}, {'node': 'b'}],
         'rides': [{'fromNode': 'b', 'toNode': 'a', 'length': 5}]}],
       'groups': [{'id': 'g', 'origin': 'a', 'destination': 'b', 'demand': 10, 'utility': 30,
         'segment': 'students'}],
       'policy': {'commission': 0.1,
         'operators': [{'operator':'metro', 'maxFare': 0, 'minMargin': 0.2, 'fareRule': 'FARE_RULE_FLAT'},
                       {'operator':'taxi', 'fareRule': 'FARE_RULE_DISTANCE'}],
         'floors': [{'segment':'students', 'minPayoff': 6}]}}
      """;

  private static ValidScenario parse(String json) {
    return ValidScenario.parse(json.replace('\'', '"').getBytes(UTF_8));
  }

  @Test
  void freeRidesWithAMarginAreNoContradictionSinceAGrantPaysThem() {
    assertThat(parse(MARKET).warnings()).isEmpty();
  }

  @ParameterizedTest(name = "{1}")
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          'commission': 0.1    | 'commission': 1       | OUT_OF_RANGE | 7  | policy.commission | 0.1 for 10%
          'commission': 0.1    | 'commission': NaN     | OUT_OF_RANGE | 7  | policy.commission | is NaN
          'maxFare': 0         | 'maxFare': -1         | OUT_OF_RANGE | 8  | policy.operators[0].max_fare | "metro": maxFare is -1
          'minMargin': 0.2     | 'minMargin': -0.2     | OUT_OF_RANGE | 8  | policy.operators[0].min_margin | 0.25 for 25%
          'minPayoff': 6       | 'minPayoff': 1e999    | OUT_OF_RANGE | 10 | policy.floors[0].min_payoff | finite
          'length': 4          | 'length': -4          | OUT_OF_RANGE | 2  | transit_links[0].length | length is -4
          'length': 5          | 'length': NaN         | OUT_OF_RANGE | 4  | on_demand_operators[0].rides[0].length | NaN
          'boarding': true     | 'boarding': 'yes'     | WRONG_TYPE   | 2  | transit_links[0].boarding | true or false
          'FARE_RULE_FLAT'     | 'FARE_RULE_ZONES'     | WRONG_TYPE   | 8  | policy.operators[0].fare_rule | FARE_RULE_FLAT
          'operator':'taxi',   | ``                    | MISSING      | 9  | policy.operators[1].operator | Name the operator
          'operator':'taxi'    | 'operator':'Taxis'    | UNKNOWN_ID   | 9  | policy.operators[1].operator | Did you mean "taxi"?
          'segment':'students' | 'segment':'student'   | UNKNOWN_ID   | 10 | policy.floors[0].segment | Did you mean "students"?
          'segment': 'students'| 'segmnet': 'students' | UNKNOWN_FIELD | 6 | groups[0].segment | Did you mean "segment"?
          'operator':'taxi'    | 'operator':'metro'    | CONFLICT     | 9  | policy.operators[1].fare_rule | is FARE_RULE_DISTANCE, but policy.operators[0] makes it FARE_RULE_FLAT
          DISTANCE'}           | DISTANCE'}, {'operator': 'taxi', 'maxFare': 3} | REPEATED | 9 | policy.operators[2].operator | policy.operators[1] has the same operator
          'minPayoff': 6}      | 'minPayoff': 6}, {'segment': 'students', 'minPayoff': 7} | CONFLICT | 10 | policy.floors[1].min_payoff | is 7, but policy.floors[0] makes it 6
          'boarding': true     | 'boarding': false     | CONFLICT     | 8  | policy.operators[0].fare_rule | FARE_RULE_FLAT charges for each boarding, but boarding is false
          'length': 5          | 'length': 0           | CONFLICT     | 9  | policy.operators[1].fare_rule | FARE_RULE_DISTANCE charges by length, but length is 0
          """)
  void oneMistakeGivesOneErrorAtItsPlace(
      String right, String wrong, Kind kind, int line, String field, String words) {
    List<Problem> errors =
        assertThrows(BadInputException.class, () -> parse(MARKET.replace(right, wrong))).errors();

    assertThat(errors).hasSize(1);
    assertThat(errors.get(0))
        .extracting(Problem::kind, Problem::line, Problem::field)
        .containsExactly(kind, line, field);
    assertThat(errors.get(0).description()).contains(words);
  }

  @Test
  void floorAboveTheUtilityIsWarnedOf() {
    assertThat(parse(MARKET.replace("'minPayoff': 6", "'minPayoff': 31")).warnings())
        .singleElement()
        .extracting(Problem::description)
        .asString()
        .contains("minPayoff is 31, above the utility of 30 of group \"g\"");
  }

  @Test
  void fareRuleOfANewerClientIsRefused() {
    Scenario.Builder scenario = parse(MARKET).scenario().toBuilder();
    scenario.getPolicyBuilder().getOperatorsBuilder(0).setFareRuleValue(9);

    assertThat(
            assertThrows(BadInputException.class, () -> ValidScenario.of(scenario.build()))
                .errors())
        .extracting(Problem::field)
        .containsExactly("policy.operators[0].fare_rule");
  }
}

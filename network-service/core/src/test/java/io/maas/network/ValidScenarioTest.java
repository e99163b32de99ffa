package io.maas.network;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.maas.network.input.BadInputException;
import io.maas.network.input.Problem;
import io.maas.network.input.Problem.Kind;
import io.maas.network.input.Problems;
import io.maas.v1.Scenario;
import io.maas.v1.Zone;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ValidScenarioTest {
  private static final String MARKET =
      """
      {'nodes': [{'id': 'a', 'x': -1}, {'id': 'island'}],
       'walkLinks': [{'id': 'w', 'fromNode': 'a', 'toNode': 'b', 'travelCost': 9}],
       'transitLinks': [
        {'id': 't1', 'operator': 'bus', 'line': 'L', 'fromNode': 'a', 'toNode': 'b',
         'options': [{'operatingCost': 8, 'capacity': 50}]},
        {'id': 't2', 'line': 'L', 'operator': 'bus', 'fromNode': 'b', 'toNode': 'Gare-É',
         'options': [{'travelCost': 2}]}],
       'onDemandOperators': [{'id': 'taxi', 'fleetSizes': [1, 20],
         'waitCost': {'coefficient': 1, 'flowExponent': 0.5}, 'rideCost': {'fleetExponent': 2},
         'zones': [{'node': 'a', 'openingCost': 3}, {'node': 'b'}],
         'rides': [{'fromNode': 'b', 'toNode': 'a'}]}],
       'groups': [
        {'id': 'g', 'origin': 'a', 'destination': 'Gare-É', 'demand': 10, 'utility': 30}]}
      """;

  private static ValidScenario parse(String json) {
    return ValidScenario.parse(json.replace('\'', '"').getBytes(UTF_8));
  }

  private static List<Problem> errors(String json) {
    return assertThrows(BadInputException.class, () -> parse(json)).errors();
  }

  @ParameterizedTest
  @ValueSource(strings = {"toy", "three-nodes-19", "sioux-falls", "sioux-falls-two-incomes"})
  void exampleReadsAsTheProtobufLibraryReadsIt(String name) {
    ValidScenario valid = ValidScenario.read(Markets.examplePath(name));
    assertThat(valid.scenario()).isEqualTo(Markets.example(name));
    assertThat(valid.warnings()).isEmpty();
  }

  @ParameterizedTest(name = "{1}")
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          'capacity': 50    | 'capacity': -5      | OUT_OF_RANGE  | 5  | transit_links[0].options[0].capacity | capacity is -5.
          'capacity': 50    | 'capacity': 0       | OUT_OF_RANGE  | 5  | transit_links[0].options[0].capacity | never full
          'travelCost': 9   | 'travelCost': NaN   | OUT_OF_RANGE  | 2  | walk_links[0].travel_cost | link "w": travelCost is NaN
          'travelCost': 9   | 'travelCost': 1e999 | OUT_OF_RANGE  | 2  | walk_links[0].travel_cost | Infinity
          'travelCost': 9   | 'travelCost': '9,5' | WRONG_TYPE    | 2  | walk_links[0].travel_cost | "9,5"
          'x': -1           | 'x': 'Infinity'     | OUT_OF_RANGE  | 1  | nodes[0].x | finite
          'demand': 10      | 'demand': 1e300     | OUT_OF_RANGE  | 13 | groups[0].demand | at most 1e15
          'origin'          | 'orgin'             | UNKNOWN_FIELD | 13 | groups[0].origin | Did you mean "origin"?
          'transitLinks'    | 'transitLink'       | UNKNOWN_FIELD | 3  | transit_links | Did you mean "transitLinks"?
          'x': -1           | 'colour': [1]       | UNKNOWN_FIELD | 1  | nodes[0] | id, x, y, noThrough
          'origin': 'a',    | ``                  | MISSING       | 13 | groups[0].origin | origin is missing
          'Gare-É', 'demand'| 'Gare-E', 'demand'  | UNKNOWN_NODE  | 13 | groups[0].destination | Did you mean "Gare-É"?
          'Gare-É', 'demand'| 'a', 'demand'       | CONFLICT      | 13 | groups[0].destination | both "a"
          'utility': 30     | 'utility': 30, 'optOutCost': 31 | CONFLICT | 13 | groups[0].opt_out_cost | above the utility of 30
          'id': 't2'        | 'id': 'w'           | REPEATED      | 6  | transit_links[1].id | walkLinks[0] has the same id
          'id': 'island'    | 'id': 'a'           | REPEATED      | 1  | nodes[1].id | nodes[0]
          'travelCost': 9   | 'travelCost': 9, 'travel_cost': 8 | REPEATED | 2 | walk_links[0].travel_cost | twice
          'L', 'operator': 'bus' | 'L', 'operator': 'tram' | CONFLICT | 6 | transit_links[1].operator | same line "L" has "bus"
          [{'travelCost': 2}] | [{}, {}]          | CONFLICT      | 7  | transit_links[1].options | options is 2
          [{'travelCost': 2}] | []                | MISSING       | 7  | transit_links[1].options | no options
          [{'travelCost': 2}] | {'travelCost': 2} | WRONG_TYPE    | 7  | transit_links[1].options | Write a list
          [1, 20]           | [1, 1.0]            | REPEATED      | 8  | on_demand_operators[0].fleet_sizes[1] | twice
          [1, 20]           | [0, 1]              | OUT_OF_RANGE  | 8  | on_demand_operators[0].fleet_sizes[0] | is 0
          [1, 20]           | [null, 1]           | WRONG_TYPE    | 8  | on_demand_operators[0].fleet_sizes[0] | is null
          [1, 20]           | []                  | MISSING       | 8  | on_demand_operators[0].fleet_sizes | at least one
          'fleetExponent': 2 | 'fleetExponent': 400 | OUT_OF_RANGE | 9 | on_demand_operators[0].ride_cost.fleet_exponent | 20 ^ 400
          'flowExponent': 0.5 | 'flowExponent': 0 | OUT_OF_RANGE  | 9  | on_demand_operators[0].wait_cost.flow_exponent | waitCost.flowExponent is 0
          'flowExponent': 0.5 | 'flowExponent': 400 | OUT_OF_RANGE | 9 | on_demand_operators[0].wait_cost.flow_exponent | too large
          {'node': 'b'}     | {'node': 'b'}, {'node': 'b'} | REPEATED | 10 | on_demand_operators[0].zones[2].node | zone "b"
          'toNode': 'a'}    | 'toNode': 'island'} | UNKNOWN_NODE  | 11 | on_demand_operators[0].rides[0].to_node | not a zone
          'toNode': 'a'}    | 'toNode': 'a'}, {'fromNode': 'b', 'toNode': 'a'} | REPEATED | 11 | on_demand_operators[0].rides[1] | twice
          'rides':          | 'rideTimeFactor': 1, 'rides': | CONFLICT | 11 | on_demand_operators[0].ride_time_factor | both
          [{'fromNode': 'b', 'toNode': 'a'}] | [] | MISSING       | 11 | on_demand_operators[0].rides | neither
          'capacity': 50}   | 'capacity': 50,}    | BROKEN_SYNTAX | 5  | `` | Remove the comma
          'demand': 10,     | 'demand': 10        | BROKEN_SYNTAX | 13 | `` | Put a comma
          'id': 'w'         | 'id': 007           | BROKEN_SYNTAX | 2  | `` | in double quotes
          'utility': 30}]}  | 'utility': 30}]     | BROKEN_SYNTAX | 14 | `` | ends too early
          'utility': 30}]}  | 'utility': 30}]} {} | BROKEN_SYNTAX | 13 | `` | more after
          """)
  void oneFaultGivesOneError(
      String sound, String faulty, Kind kind, int line, String field, String words) {
    List<Problem> errors = errors(MARKET.replace(sound, faulty));
    assertThat(errors)
        .extracting(Problem::kind, Problem::line, Problem::field)
        .containsExactly(tuple(kind, line, field));
    assertThat(errors.get(0).description()).contains(words);
  }

  @Test
  void faultsOfReadingAndOfMeaningComeTogether() {
    String json = MARKET.replace("'x'", "'z'").replace("50", "-5").replace("10,", "true,");
    assertThat(errors(json))
        .extracting(Problem::value)
        .containsExactlyInAnyOrder("z", "-5", "true");
  }

  @Test
  void messageIsValidatedWithoutAFile() {
    Scenario scenario = Markets.json(MARKET.replace("50", "-5"));
    assertThat(assertThrows(BadInputException.class, () -> ValidScenario.of(scenario)).errors())
        .extracting(Problem::field, Problem::value, Problem::line)
        .containsExactly(tuple("transit_links[0].options[0].capacity", "-5", Problem.NO_LINE));
  }

  @Test
  void otherSpellingsOfProto3JsonMeanTheSame() {
    String json =
        MARKET
            .replace("fromNode", "from_node")
            .replace("'demand': 10", "'demand': '1e1', 'optOutCost': null");
    assertThat(parse(json).scenario()).isEqualTo(parse(MARKET).scenario());
  }

  @Test
  void nullCostGetsAWarning() {
    assertThat(parse(MARKET.replace("'travelCost': 9", "'travelCost': null")).warnings())
        .extracting(Problem::kind, Problem::field)
        .containsExactly(tuple(Kind.NULL_NUMBER, "walk_links[0].travel_cost"));
  }

  @Test
  void groupWithNoPathGetsAWarning() {
    assertThat(parse(MARKET.replace("'origin': 'a'", "'origin': 'island'")).warnings())
        .extracting(Problem::kind, Problem::line)
        .containsExactly(tuple(Kind.NO_PATH, 13));
  }

  @Test
  void noThroughNodeCutsAPath() {
    assertThat(parse(MARKET.replace("'island'", "'b', 'noThrough': true")).warnings())
        .extracting(Problem::kind)
        .containsExactly(Kind.NO_PATH);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "  ", "[]", "7", "{}", "id,origin"})
  void fileThatIsNoScenarioIsRefused(String text) {
    assertThat(errors(text)).hasSize(1);
  }

  @Test
  void deepNestingIsRefused() {
    assertThat(errors("{'name': " + "[".repeat(100_000)))
        .extracting(Problem::kind)
        .contains(Kind.OVER_LIMIT);
  }

  @Test
  void threeThousandZonesAreRefusedBeforeExpansion() {
    Scenario.Builder scenario = Markets.json(MARKET).toBuilder();
    var operator = scenario.getOnDemandOperatorsBuilder(0).clearRides().setRideTimeFactor(1);
    for (int i = 0; i < 3000; i++) {
      operator.addZones(Zone.newBuilder().setNode("z" + i));
    }
    assertThatThrownBy(() -> ValidScenario.of(scenario.build()))
        .hasMessageContaining("the limit is " + Limits.ARCS);
  }

  @Test
  void hugeFileIsRefusedUnread(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("huge.json");
    try (RandomAccessFile sparse = new RandomAccessFile(file.toFile(), "rw")) {
      sparse.setLength(Limits.FILE_BYTES + 1L);
    }
    assertThatThrownBy(() -> ValidScenario.read(file)).hasMessageContaining("256 MiB");
  }

  @Test
  void floodOfOneErrorIsSaidOnceAndHidesNoOther() {
    String nodes = "{\"id\": \"a\", \"colour\": 1},\n".repeat(3000);
    byte[] json =
        ("{\"nodes\": [\n" + nodes + "{\"x\": \"east\"}]}").getBytes(StandardCharsets.UTF_8);

    BadInputException refusal =
        assertThrows(BadInputException.class, () -> ValidScenario.parse(json));

    assertThat(refusal.getMessage().lines())
        .satisfiesExactly(
            line ->
                assertThat(line)
                    .contains("colour")
                    .endsWith("2,999 others, first on lines 3, 4, 5, 6, 7."),
            line -> assertThat(line).contains("east"));
  }

  @Test
  void floodOfErrorsIsCountedButNotAllListed() {
    Scenario market = Markets.json(MARKET);
    Scenario flood =
        market.toBuilder().addAllGroups(Collections.nCopies(5000, market.getGroups(0))).build();
    BadInputException refusal =
        assertThrows(BadInputException.class, () -> ValidScenario.of(flood));
    assertThat(refusal.errors()).hasSize(Problems.MOST_LISTED);
    assertThat(refusal.errorCount()).isEqualTo(5000);
  }
}

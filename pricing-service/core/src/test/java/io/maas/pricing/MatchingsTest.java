package io.maas.pricing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.maas.model.InvalidMatchingException;
import io.maas.model.Matchings;
import io.maas.model.Network;
import io.maas.network.Expansion;
import io.maas.network.Markets;
import io.maas.v1.Matching;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Tests the model's codec, here because it takes an expanded network. */
class MatchingsTest {
  private final Network town = Expansion.expand(Markets.json(Matched.TOWN));

  static LongStream seeds() {
    return LongStream.rangeClosed(1, 12);
  }

  private List<String> problems(String json) {
    Matching matching = Matched.message(json);
    return assertThrows(InvalidMatchingException.class, () -> Matchings.fromMessage(town, matching))
        .problems();
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void flowsSurviveTheRoundTrip(long seed) {
    RandomFlows matched = RandomFlows.of(seed);
    Matching message = Matchings.toMessage(matched.network(), matched.flows());
    assertEquals(matched.flows(), Matchings.fromMessage(matched.network(), message));
  }

  @Test
  void messageSurvivesTheRoundTrip() {
    Matching message = Matched.message(Matched.TOWN_FLOWS);
    assertEquals(message, Matchings.toMessage(town, Matchings.fromMessage(town, message)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          'ab', 'cap          | 'AB', 'cap                 | openLinks[0]: the scenario has no link "AB"
          'ab', 'cap          | 'ae', 'cap                 | openLinks[0]: link "ae" is a walk link
          21.5                | -1                         | openLinks[0]: link "ab" has a capacityPrice of -1.0
          21.5                | 'NaN'                      | openLinks[0]: link "ab" has a capacityPrice of NaN
          'bc'}]              | 'bc', 'capacityPrice': 1}] | openLinks[1]: link "bc" has a capacityPrice of 1.0 but
          'bc'}]              | 'bc', 'option': 2}]        | openLinks[1]: link "bc" has no option 2
          'bc'}]              | 'bc', 'option': 1}]        | openLinks[1]: link "bc" runs option 1, but its line
          'bc'}]              | 'ab'}]                     | openLinks[1]: link "ab" is listed twice
          , {'link': 'bc'}]   | ]                          | openLinks: line "L" runs without its link "bc"
          'taxi', 'fleetSize' | 'city', 'fleetSize'        | fleets[0]: the scenario has no on-demand operator "city"
          'fleetSize': 2      | 'fleetSize': 3             | fleets[0]: operator "taxi" has no fleet size 3.0
          2, 'zones': ['c'    | 2, 'zones': ['a'           | fleets[0]: operator "taxi" has no zone at "a"
          2, 'zones': ['c',   | 2, 'zones': [              | paths[0]: operator "taxi" has no open zone at "c"
          'group': 'g'        | 'group': 'h'               | paths[0]: the scenario has no group "h"
          'flow': 8           | 'flow': 0                  | paths[0]: flow is 0.0
          'flow': 8           | 'flow': 9                  | paths: link "ab" carries 9.0 travelers
          'flow': 8           | 'flow': 11                 | paths: group "g" has 11.0 travelers
          {'link': 'ab'},     | ``                         | paths[0]: legs[0] starts at node "b", but
          {'link': 'bc'}, {   | {'link': 'ba'}, {          | paths[0]: legs[1] returns to node "a"
          {'link': 'bc'}, {   | {}, {                      | paths[0]: legs[1] needs either a link
          'c', 'd']}]}]       | 'd', 'c']}]}]              | paths[0]: operator "taxi" has no ride from "d" to "c"
          'legs': [           | 'legs': []}, {'legs': [    | paths[0]: the path ends at node "a"
          {'link': 'ab'},     | {'link': 'ae'}, {'link': 'ed'}, | paths[0]: legs[1] goes on from node "e"
          'paths'             | 'barred': [{'group': 'g'}], 'paths' | barred[0]: give either a link
          'paths'             | 'barred': [{'group': 'g', 'link': 'bc'}], 'paths' | paths[0]: group "g" is barred
          """)
  void damageIsReportedWithItsPlace(String good, String bad, String problem) {
    String first = problems(Matched.TOWN_FLOWS.replace(good, bad)).get(0);
    assertTrue(first.startsWith(problem), first);
  }

  @Test
  void everyBadEntryIsReportedAtOnce() {
    assertEquals(
        3, problems("{'openLinks': [{'link': 'x'}], 'paths': [{'group': 'y'}, {}]}").size());
  }
}

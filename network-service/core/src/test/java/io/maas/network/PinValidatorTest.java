package io.maas.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.maas.model.Restrictions;
import io.maas.network.input.BadInputException;
import io.maas.v1.Scenario;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PinValidatorTest {
  private static final Scenario MARKET = Markets.random(1);
  private static final String ZONE = MARKET.getOnDemandOperators(0).getZones(0).getNode();

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          {} | names no link, line or operator
          {'link': 't0', 'line': 'L'} | more than one of link, line and operator
          {'link': 'L_1'} | "L_1" is no transit link. Did you mean "L-1"?
          {'link': 'n0>n1'} | It is a walk link
          {'line': 'l'} | "l" is no line. Did you mean "L"?
          {'line': 't0'} | It is a link
          {'operator': 'taxy', 'closed': true} | Did you mean "taxi"?
          {'operator': 'rail', 'closed': true} | It runs transit only
          {'operator': 'taxi', 'zone': 'far away'} | is no zone of operator "taxi"
          {'operator': 'taxi'} | Give a zone, a fleetSize, or
          {'operator': 'taxi', 'fleetSize': 3} | no fleet size 3. Give one of 1, 2.
          {'line': 'L', 'option': 2} | no option 2. Options count from 0, and its last is 1.
          {'line': 'L', 'option': -1} | no option -1
          {'line': 'L', 'option': 0, 'closed': true} | option goes only with a pin that is not closed
          {'line': 'L', 'zone': 'n1'} | zone goes only with an on-demand operator
          """)
  void faultyPinIsExplained(String pin, String message) {
    assertRefused(pin, message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          {'line': 'L'}, {'link': 'on1', 'closed': true} | line "L" (by link "on1") closed, but pin 0 holds line "L" open
          {'link': 't1', 'option': 0}, {'link': 't1', 'option': 1} | at option 1, but pin 0 holds link "t1" at option 0
          {'operator': 'taxi', 'zone': 'Z'}, {'operator': 'taxi', 'closed': true} | operator "taxi" closed, but pin 0 holds zone
          {'operator': 'taxi', 'closed': true}, {'operator': 'taxi', 'zone': 'Z'} | open, but pin 0 holds operator "taxi" closed
          {'operator': 'taxi', 'zone': 'Z', 'closed': true}, {'operator': 'taxi', 'zone': 'Z'} | open, but pin 0 holds zone
          {'operator': 'taxi', 'fleetSize': 1}, {'operator': 'taxi', 'fleetSize': 2} | at fleet size 2, but pin 0
          """)
  void contradictionNamesBothPins(String pins, String message) {
    assertRefused(pins, "pin 1: it holds");
    assertRefused(pins, message);
  }

  @Test
  void pinsMayRepeatAndRefineEachOther() {
    Scenario pinned =
        with(
            """
            {'line': 'L'}, {'link': 'on0', 'option': 1}, {'operator': 'taxi', 'fleetSize': 2},
            {'operator': 'taxi', 'closed': true}, {'operator': 'taxi', 'zone': 'Z', 'closed': true}
            """);

    assertThat(new Restrictions(ValidScenario.of(pinned).network()).isEmpty()).isFalse();
  }

  private static void assertRefused(String pins, String message) {
    assertThatThrownBy(() -> ValidScenario.of(with(pins)))
        .isInstanceOfSatisfying(
            BadInputException.class, refusal -> assertThat(refusal.errorCount()).isOne())
        .hasMessageContaining(message);
  }

  private static Scenario with(String pins) {
    return MARKET.toBuilder()
        .mergeFrom(Markets.json("{'pins': [" + pins.replace("'Z'", "'" + ZONE + "'") + "]}"))
        .build();
  }
}

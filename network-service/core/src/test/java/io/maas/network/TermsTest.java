package io.maas.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.maas.model.Decision;
import io.maas.model.Design;
import io.maas.model.Network;
import io.maas.model.Restrictions;
import io.maas.network.edits.Editing;
import io.maas.network.input.BadInputException;
import io.maas.v1.Limit;
import io.maas.v1.LimitTerm;
import io.maas.v1.Measure;
import io.maas.v1.Pin;
import io.maas.v1.Scenario;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TermsTest {
  /** Line red, with its links r1 and r2, has two options, and link b1 has one. */
  private static final Scenario TOWN = Editing.MARKET.toBuilder().clearOnDemandOperators().build();

  private static ValidScenario with(String fields) {
    return ValidScenario.of(TOWN.toBuilder().mergeFrom(Markets.json("{" + fields + "}")).build());
  }

  @Test
  void randomTermsAndPinsAllowJustTheDesignsWithinTheirBounds() {
    int refused = 0;
    for (int seed = 0; seed < 200; seed++) {
      Scenario scenario = random(new Random(seed * 7919L));
      Network network = Expansion.expand(scenario);
      boolean possible = false;
      for (Design design : BruteForce.designs(network)) {
        boolean keeps =
            scenario.getLimitsList().stream().allMatch(limit -> keeps(network, design, limit));
        assertThat(network.keepsLimits(design)).as("seed %s", seed).isEqualTo(keeps);
        possible |= keeps && new Restrictions(network).allows(design);
      }
      if (possible) {
        ValidScenario.of(scenario);
      } else {
        refused++;
        assertThatThrownBy(() -> ValidScenario.of(scenario), "seed %s", seed)
            .hasMessageContaining("No design keeps");
      }
    }
    assertThat(refused).isBetween(20, 180);
  }

  private static Scenario random(Random random) {
    Scenario.Builder scenario = TOWN.toBuilder();
    for (int i = random.nextInt(2); i >= 0; i--) {
      Limit.Builder limit =
          scenario.addLimitsBuilder().setName("l" + i).setMeasure(Measure.MEASURE_TERMS);
      for (int k = random.nextInt(4); k >= 0; k--) {
        String link = List.of("r1", "r2", "b1").get(random.nextInt(3));
        limit
            .addTermsBuilder()
            .setLink(link)
            .setOption(link.equals("b1") ? 0 : random.nextInt(2))
            .setWeight(random.nextInt(7) - 3);
      }
      int bound = random.nextInt(7) - 3;
      switch (random.nextInt(3)) {
        case 0 -> limit.setAtLeast(bound);
        case 1 -> limit.setAtMost(bound);
        default -> limit.setAtLeast(bound).setAtMost(bound + random.nextInt(2));
      }
    }
    if (random.nextBoolean()) {
      scenario.addPins(Pin.newBuilder().setLine("red").setClosed(random.nextBoolean()));
    }
    return scenario.build();
  }

  private static boolean keeps(Network network, Design design, Limit limit) {
    double sum = 0;
    for (LimitTerm term : limit.getTermsList()) {
      String name = term.getLink().equals("b1") ? "b1" : "red";
      Decision line =
          network.decisions().stream().filter(d -> d.name().equals(name)).findFirst().orElseThrow();
      sum += design.optionOf(line) == term.getOption() ? term.getWeight() : 0;
    }
    return (!limit.hasAtLeast() || sum >= limit.getAtLeast())
        && (!limit.hasAtMost() || sum <= limit.getAtMost());
  }

  @Test
  void conflictWithAPinNamesBothAndTheCeilingThatFits() {
    assertThatThrownBy(
            () ->
                with(
                    """
        'pins': [{'line': 'red', 'closed': true}],
        'limits': [{'name': 'x', 'measure': 'MEASURE_TERMS', 'atMost': -3,
                    'terms': [{'line': 'red', 'weight': -2}, {'link': 'b1', 'weight': -1}]}]
        """))
        .hasMessageContainingAll(
            "limit \"x\" (at most -3); pin 0 (line \"red\" closed)",
            "With \"x\" at -1, all can be kept.");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          'terms': [{'line': 'red', 'option': 2, 'weight': 1}] | terms[0].option | line "red" has no option 2. Options count from 0, and its last is 1.
          'terms': [{'link': 'b1', 'option': -1, 'weight': 1}] | terms[0].option | link "b1" has no option -1.
          'terms': [{'line': 'reed', 'weight': 1}] | terms[0].line | Did you mean "red"?
          'terms': [{'link': 'w', 'weight': 1}] | terms[0].link | "w" is no transit link.
          'terms': [{'weight': 1}] | terms[0].line | it names no line or link.
          'terms': [{'line': 'red', 'link': 'b1', 'weight': 1}] | terms[0].link | Keep one.
          'terms': [{'line': 'red', 'weight': -1e16}] | terms[0].weight | Give from -1e15 to 1e15
          'terms': [] | terms | it has no terms.
          'lines': ['red'], 'terms': [{'line': 'red', 'weight': 1}] | measure | takes no operators, lines, links or zones
          'atLeast': 0, 'terms': [{'line': 'red', 'weight': -1}] | at_least | above its atMost of -1
          """)
  void badTermsNameTheFieldAndTheFix(String fields, String field, String message) {
    assertThatThrownBy(
            () ->
                with(
                    "'limits': [{'name': 'x', 'measure': 'MEASURE_TERMS', 'atMost': -1, "
                        + fields
                        + "}]"))
        .hasMessageContaining(message)
        .isInstanceOfSatisfying(
            BadInputException.class,
            refusal ->
                assertThat(refusal.errors())
                    .extracting("field")
                    .containsExactly("limits[0]." + field));
  }

  @Test
  void otherMeasuresTakeNoTerms() {
    assertThatThrownBy(
            () ->
                with(
                    "'limits': [{'name': 'x', 'measure': 'MEASURE_COST', 'atMost': 1, 'terms': [{'link': 'b1', 'weight': 1}]}]"))
        .hasMessageContaining("Give MEASURE_TERMS, or leave out the terms.");
  }
}

package io.maas.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.maas.model.Arc;
import io.maas.model.Network;
import io.maas.model.Service;
import io.maas.v1.Scenario;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ExpansionTest {
  private static final Network SMALL =
      Expansion.expand(
          Markets.json(
              """
              {'walkLinks': [{'id': 'w', 'fromNode': '7', 'toNode': '007', 'travelCost': 10}],
               'transitLinks': [
                {'id': 't1', 'operator': 'bus', 'line': 'L', 'fromNode': '7', 'toNode': '007',
                 'options': [{'travelCost': 8, 'operatingCost': 1}, {'travelCost': 6, 'operatingCost': 2}]},
                {'id': 't2', 'operator': 'bus', 'line': 'L', 'fromNode': '007', 'toNode': 'Gare-É',
                 'options': [{'operatingCost': 10}, {'operatingCost': 20}]}],
               'onDemandOperators': [{'id': 'taxi', 'fleetSizes': [3, 2], 'rideTimeFactor': 0.5,
                 'rideCost': {'coefficient': 2, 'fleetExponent': 2},
                 'zones': [{'node': '7'}, {'node': '007'}]}],
               'groups': [{'id': 'g', 'origin': '7', 'destination': '007', 'demand': 1, 'utility': 9}]}
              """));

  @Test
  void siouxFallsHasThePapersSize() {
    Network network = Expansion.expand(Markets.example("sioux-falls"));
    assertThat(network.graph().nodeCount()).isEqualTo(82);
    assertThat(network.arcs().size() + network.groups().size()).isEqualTo(748);
  }

  @Test
  void idsThatLookAlikeAreDifferentNodes() {
    assertThat(SMALL.nodeIds()).startsWith("007", "7", "Gare-É");
  }

  @Test
  void lineIsOneDecisionThatCostsTheSumOfItsLinks() {
    assertThat(SMALL.services().stream().filter(service -> service.decision() == 0))
        .extracting(Service::cost)
        .containsExactly(11.0, 22.0);
  }

  @Test
  void eachLayerGetsTheRidesThatHaveAPathAtItsOwnCost() {
    assertThat(SMALL.arcs().stream().filter(arc -> arc.kind() == Arc.Kind.RIDE))
        .extracting(Arc::travelCost, Arc::rideCost)
        .containsExactly(tuple(3.0, 8.0), tuple(3.0, 18.0));
  }

  @Test
  void optingOutCostsTheUtilityUnlessGiven() {
    assertThat(SMALL.group(0).optOutCost()).isEqualTo(9);
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3, 4, 5})
  void orderOfRowsChangesNothing(long seed) {
    Scenario market = Markets.random(seed);
    Scenario.Builder mixed = market.toBuilder();
    mixed.clearWalkLinks().addAllWalkLinks(shuffled(market.getWalkLinksList()));
    mixed.clearTransitLinks().addAllTransitLinks(shuffled(market.getTransitLinksList()));
    mixed.clearGroups().addAllGroups(shuffled(market.getGroupsList()));
    mixed
        .getOnDemandOperatorsBuilder(0)
        .clearZones()
        .addAllZones(shuffled(market.getOnDemandOperators(0).getZonesList()));

    Network expected = ValidScenario.of(market).network();
    Network actual = ValidScenario.of(mixed.build()).network();
    assertThat(actual.arcs()).isEqualTo(expected.arcs());
    assertThat(actual.services()).isEqualTo(expected.services());
    assertThat(actual.groups()).isEqualTo(expected.groups());
  }

  private static <T> List<T> shuffled(List<T> rows) {
    List<T> copy = new ArrayList<>(rows);
    Collections.shuffle(copy, new Random(1));
    return copy;
  }
}

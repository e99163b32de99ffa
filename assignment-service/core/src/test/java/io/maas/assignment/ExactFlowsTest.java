package io.maas.assignment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.maas.model.Arc;
import io.maas.model.BarredArc;
import io.maas.model.Design;
import io.maas.model.Flows;
import io.maas.model.Network;
import io.maas.model.Restrictions;
import io.maas.model.StopSignal;
import io.maas.network.Expansion;
import io.maas.network.Markets;
import java.util.BitSet;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExactFlowsTest {
  private static final String GROUP =
      "'groups': [{'id': 'g', 'origin': 'a', 'destination': 'b', 'demand': 100, 'utility': 10}]";

  private Network network;

  @Test
  void fullLinkGetsACapacityPrice() {
    Flows flows =
        allOpen(
            bus("'travelCost': 3, 'capacity': 40")
                + ", 'walkLinks': [{'id': 'w', 'fromNode': 'a', 'toNode': 'b', 'travelCost': 8}]");

    assertThat(load(flows, "bus")).isCloseTo(40, within(1e-7));
    assertThat(load(flows, "w")).isCloseTo(60, within(1e-7));
    assertThat(flows.capacityPrice(arc("bus"))).isCloseTo(5, within(1e-7));
  }

  @Test
  void linkWithRoomHasNoPrice() {
    Flows flows = allOpen(bus("'travelCost': 3, 'capacity': 101"));

    assertThat(load(flows, "bus")).isEqualTo(100);
    assertThat(flows.capacityPrices()).isEmpty();
  }

  @Test
  void linkThatCarriesNobodyIsClosed() {
    Flows flows = allOpen(bus("'travelCost': 11, 'operatingCost': 5"));

    assertThat(flows.design()).isEqualTo(Design.NOTHING);
    assertThat(flows.matchingCost(network)).isEqualTo(1000);
  }

  @ParameterizedTest
  @CsvSource({
    "false, 1, 0.5, 16",
    "true, 1, 0.5, 8",
    "false, 0.5, 2, 16",
    "false, 3, 1, 2",
    "true, 3, 2, 1",
    "false, 0.1, 16, 0.0009765625",
    "false, 8, 8, 1",
    "false, 2, 0, 100"
  })
  void ridersBoardUntilTheMarginalWaitMatchesOptingOut(
      boolean systemOptimal, double exponent, double coefficient, double riders) {
    Flows flows =
        allOpen(
            """
        'systemOptimal': %s, 'onDemandOperators': [{'id': 'taxi', 'fleetSizes': [1],
          'waitCost': {'coefficient': %s, 'flowExponent': %s}, 'zones': [{'node': 'a'}, {'node': 'b'}],
          'rides': [{'fromNode': 'a', 'toNode': 'b', 'travelCost': 2}]}]
        """
                .formatted(systemOptimal, coefficient, exponent));

    assertThat(flows.served(network)[0]).isCloseTo(riders, within(1e-6));
  }

  @Test
  void pathDoesNotPassANoThroughNode() {
    Flows flows =
        allOpen(
            """
        'nodes': [{'id': 'm', 'noThrough': true}], 'walkLinks': [
          {'id': 'am', 'fromNode': 'a', 'toNode': 'm'}, {'id': 'mb', 'fromNode': 'm', 'toNode': 'b'},
          {'id': 'ab', 'fromNode': 'a', 'toNode': 'b', 'travelCost': 4}]
        """);

    assertThat(load(flows, "ab")).isEqualTo(100);
  }

  @Test
  void zeroCostCycleIsNeverWalked() {
    Flows flows =
        allOpen(
            bus("'travelCost': 3")
                + ", 'walkLinks': [{'id': 'out', 'fromNode': 'a', 'toNode': 'c'}, {'id': 'back', 'fromNode': 'c', 'toNode': 'a'}]");

    assertThat(flows.paths())
        .singleElement()
        .satisfies(path -> assertThat(path.arcs()).containsExactly(arc("bus")));
  }

  @Test
  void barredGroupTakesItsNextBestPath() {
    network = Expansion.expand(Markets.example("three-nodes-19"));
    BarredArc bar = new BarredArc(1, arc("1-2").index());

    Flows flows =
        new Assigner(network).exactFlows(Design.NOTHING.with(0), List.of(bar), StopSignal.NEVER);

    assertThat(load(flows, "1-3")).isEqualTo(100);
    assertThat(flows.matchingCost(network)).isEqualTo(3580);
    assertThat(flows.barred()).containsExactly(bar);
  }

  @Test
  void barredFlowsDoNotDependOnWhatWasSolvedBefore() {
    network = Expansion.expand(Markets.example("sioux-falls-cheap-line"));
    Design design = new Restrictions(network).remainder();
    Assigner used = new Assigner(network);
    Flows free = used.exactFlows(design, List.of(), StopSignal.NEVER);
    List<BarredArc> bars =
        free.paths().stream()
            .flatMap(
                path ->
                    path.arcs().stream()
                        .filter(Arc::takesFare)
                        .map(arc -> new BarredArc(path.group().index(), arc.index())))
            .limit(3)
            .toList();
    used.exactFlows(design, bars.subList(0, 1), StopSignal.NEVER);

    Flows barred = used.exactFlows(design, bars, StopSignal.NEVER);

    assertThat(barred.paths()).isNotEqualTo(free.paths());
    assertThat(barred).isEqualTo(new Assigner(network).exactFlows(design, bars, StopSignal.NEVER));
  }

  @Test
  void stopsWhenTold() {
    Assigner assigner = new Assigner(Expansion.expand(Markets.example("toy")));

    assertThatThrownBy(() -> assigner.exactFlows(Design.NOTHING, List.of(), () -> true))
        .isInstanceOf(CancellationException.class);
  }

  private static String bus(String option) {
    return "'transitLinks': [{'id': 'bus', 'operator': 'o', 'fromNode': 'a', 'toNode': 'b', 'options': [{"
        + option
        + "}]}]";
  }

  private Flows allOpen(String supply) {
    network = Expansion.expand(Markets.json("{" + supply + ", " + GROUP + "}"));
    BitSet all = new BitSet();
    all.set(0, network.services().size());
    return new Assigner(network).exactFlows(Design.of(all), List.of(), StopSignal.NEVER);
  }

  private Arc arc(String link) {
    return network.arcs().stream().filter(arc -> arc.link().equals(link)).findFirst().orElseThrow();
  }

  private double load(Flows flows, String link) {
    return flows.loads(network)[arc(link).index()];
  }
}

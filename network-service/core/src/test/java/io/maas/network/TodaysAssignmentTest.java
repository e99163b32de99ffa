package io.maas.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.maas.network.TodaysAssignment.Journey;
import io.maas.v1.Scenario;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;

class TodaysAssignmentTest {
  /** From a, the slow line comes every 10 minutes and the fast one every 30. A bus goes on to c. */
  private static final Scenario TOWN =
      Markets.json(
          """
          {'transitLinks': [
             {'id': 'slow', 'operator': 'o', 'fromNode': 'a', 'toNode': 'b', 'postedFare': 1, 'options': [
               {'travelCost': 11, 'waitCost': 1, 'headwayMinutes': 2},
               {'travelCost': 15, 'waitCost': 5, 'headwayMinutes': 10, 'capacity': 1}]},
             {'id': 'fast', 'operator': 'o', 'fromNode': 'a', 'toNode': 'b', 'postedFare': 3, 'options': [
               {'travelCost': 21, 'waitCost': 15, 'headwayMinutes': 30}]},
             {'id': 'on', 'operator': 'o', 'fromNode': 'b', 'toNode': 'c', 'options': [{'travelCost': 6, 'headwayMinutes': 4}]},
             {'id': 'planned', 'operator': 'o', 'fromNode': 'a', 'toNode': 'c', 'options': [{'travelCost': 1}]}],
           'today': [{'link': 'slow', 'option': 1}, {'link': 'fast'}, {'link': 'on'}]}
          """);

  @Test
  void ridersShareCommonLinesByFrequency() {
    Journey journey = new TodaysAssignment(TOWN, 1).between("a", "c").orElseThrow();
    Map<String, Double> loads = new HashMap<>();
    journey
        .paths()
        .forEach(
            path ->
                path.links().forEach(link -> loads.merge(link.getId(), path.share(), Double::sum)));

    assertThat(loads).containsOnlyKeys("slow", "fast", "on");
    assertThat(loads.get("fast")).isCloseTo(0.25, within(1e-9));
    assertThat(loads.get("on")).isCloseTo(1, within(1e-9));
    assertThat(journey.waitMinutes()).isCloseTo(3.75 + 2, within(1e-9));
    assertThat(journey.fare()).isCloseTo(1.5, within(1e-9));
    assertThat(journey.cost()).isCloseTo(3.75 + 0.75 * 11 + 0.25 * 9 + 6, within(1e-9));
  }

  @Test
  void higherFaresCanMakeALineUnattractive() {
    Journey journey = new TodaysAssignment(TOWN, 10).between("a", "b").orElseThrow();
    assertThat(journey.paths()).hasSize(1);
    assertThat(journey.cost()).isCloseTo(25, within(1e-9));
  }

  @Test
  void pairWithoutAPathHasNoJourney() {
    assertThat(new TodaysAssignment(TOWN, 1).between("c", "a")).isEmpty();
    assertThat(new TodaysAssignment(TOWN, 1).between("a", "nowhere")).isEmpty();
  }
}

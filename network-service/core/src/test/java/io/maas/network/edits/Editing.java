package io.maas.network.edits;

import io.maas.network.Limits;
import io.maas.network.Markets;
import io.maas.network.ValidScenario;
import io.maas.network.input.Problem;
import io.maas.network.input.Problems;
import io.maas.network.json.JsonReader;
import io.maas.v1.Edits;
import io.maas.v1.Scenario;
import java.util.List;

/** A small market, and edits to it in JSON with single quotes. */
public final class Editing {
  public static final Scenario MARKET =
      Markets.json(
          """
          {'name': 'town',
           'walkLinks': [{'id': 'w', 'fromNode': 'a', 'toNode': 'b', 'travelCost': 10}],
           'transitLinks': [
             {'id': 'r1', 'operator': 'rail', 'line': 'red', 'fromNode': 'a', 'toNode': 'b', 'options': [
               {'travelCost': 4, 'operatingCost': 100, 'capacity': 50}, {'travelCost': 2, 'operatingCost': 300}]},
             {'id': 'r2', 'operator': 'rail', 'line': 'red', 'fromNode': 'b', 'toNode': 'c', 'options': [
               {'travelCost': 4, 'operatingCost': 100}, {'travelCost': 2, 'operatingCost': 300}]},
             {'id': 'b1', 'operator': 'bus', 'fromNode': 'c', 'toNode': 'd', 'options': [{'travelCost': 3, 'operatingCost': 30}]}],
           'onDemandOperators': [
             {'id': 'taxi', 'fleetSizes': [1, 3], 'rideTimeFactor': 0.5, 'waitCost': {'coefficient': 2}, 'rideCost': {'coefficient': 4},
              'zones': [{'node': 'a', 'openingCost': 10}, {'node': 'b', 'openingCost': 10}]},
             {'id': 'van', 'fleetSizes': [2], 'waitCost': {'coefficient': 2}, 'rideCost': {'coefficient': 4},
              'zones': [{'node': 'b', 'openingCost': 5}, {'node': 'c', 'openingCost': 5}],
              'rides': [{'fromNode': 'b', 'toNode': 'c', 'travelCost': 6}]}],
           'groups': [
             {'id': 'ab', 'origin': 'a', 'destination': 'b', 'demand': 100, 'utility': 20, 'optOutCost': 15, 'segment': 'work'},
             {'id': 'ad', 'origin': 'a', 'destination': 'd', 'demand': 40, 'utility': 30}]}
          """);

  private Editing() {}

  record Edited(ValidScenario scenario, List<Problem> warnings) {}

  public static String json(String edits) {
    return ("{'edits': [" + edits + "]}").replace('\'', '"');
  }

  static Edits parse(String edits) {
    Edits.Builder builder = Edits.newBuilder();
    Problems problems = new Problems();
    JsonReader.read(json(edits), builder, Limits.LIST_ENTRIES, problems);
    problems.throwIfErrors();
    return builder.build();
  }

  static Edited apply(String edits) {
    return apply(MARKET, edits);
  }

  static Edited apply(Scenario base, String edits) {
    Problems problems = new Problems();
    Scenario changed = Editor.apply(base, parse(edits).getEditsList(), problems);
    problems.throwIfErrors();
    ValidScenario edited = ValidScenario.of(changed);
    Editor.warnOfSideEffects(ValidScenario.of(base), edited, problems);
    return new Edited(edited, problems.warnings());
  }

  static Scenario edited(String edits) {
    return apply(edits).scenario().scenario();
  }
}

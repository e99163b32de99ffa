package io.maas.pricing;

import com.google.protobuf.util.JsonFormat;
import io.maas.model.Flows;
import io.maas.model.Matchings;
import io.maas.model.Network;
import io.maas.model.StopSignal;
import io.maas.network.Expansion;
import io.maas.network.Markets;
import io.maas.v1.Matching;
import io.maas.v1.Result;
import io.maas.v1.Scenario;
import java.io.IOException;
import java.io.UncheckedIOException;

/** Matchings written out by hand, as JSON in which single quotes stand for double ones. */
final class Matched {
  /** A line from a over b to c, and a taxi on to d. */
  static final String TOWN =
      """
      {'nodes': [{'id': 'e', 'noThrough': true}],
       'walkLinks': [{'id': 'ae', 'fromNode': 'a', 'toNode': 'e', 'travelCost': 9},
                     {'id': 'ed', 'fromNode': 'e', 'toNode': 'd', 'travelCost': 9},
                     {'id': 'ba', 'fromNode': 'b', 'toNode': 'a', 'travelCost': 9}],
       'transitLinks': [
         {'id': 'ab', 'operator': 'city', 'line': 'L', 'fromNode': 'a', 'toNode': 'b', 'options': [
           {'travelCost': 2, 'operatingCost': 10, 'capacity': 8}, {'travelCost': 1, 'operatingCost': 90}]},
         {'id': 'bc', 'operator': 'city', 'line': 'L', 'fromNode': 'b', 'toNode': 'c', 'options': [
           {'travelCost': 2, 'operatingCost': 20}, {'travelCost': 1, 'operatingCost': 90}]}],
       'onDemandOperators': [{'id': 'taxi', 'fleetSizes': [1, 2], 'waitCost': {'coefficient': 0.25},
         'rideCost': {'coefficient': 0.5}, 'rides': [{'fromNode': 'c', 'toNode': 'd', 'travelCost': 2}],
         'zones': [{'node': 'c', 'openingCost': 3}, {'node': 'd', 'openingCost': 4}]}],
       'groups': [{'id': 'g', 'origin': 'a', 'destination': 'd', 'demand': 10, 'utility': 30}]}""";

  static final String TOWN_FLOWS =
      """
      {'openLinks': [{'link': 'ab', 'capacityPrice': 21.5}, {'link': 'bc'}],
       'fleets': [{'operator': 'taxi', 'fleetSize': 2, 'zones': ['c', 'd']}],
       'paths': [{'group': 'g', 'flow': 8, 'legs': [
         {'link': 'ab'}, {'link': 'bc'}, {'operator': 'taxi', 'zones': ['c', 'd']}]}]}""";

  /** The cheapest flows of the three-node examples. */
  static final String BOTH_RIDE =
      """
      {'openLinks': [{'link': '1-2'}], 'paths': [
        {'group': '1-2', 'flow': 100, 'legs': [{'link': '1-2'}]},
        {'group': '1-3', 'flow': 100, 'legs': [{'link': '1-2'}, {'link': '2-3'}]}]}""";

  private Matched() {}

  /** The scenario with more fields or rows. */
  static Scenario with(Scenario scenario, String fields) {
    return scenario.toBuilder().mergeFrom(Markets.json("{" + fields + "}")).build();
  }

  /** With group 1-3 in the segment "far". */
  static Scenario threeNodesWithFloor(double floor) {
    Scenario.Builder scenario = Markets.example("three-nodes-20").toBuilder();
    scenario.getGroupsBuilder(1).setSegment("far");
    return with(
        scenario.build(),
        "'policy': {'floors': [{'segment': 'far', 'minPayoff': %s}]}".formatted(floor));
  }

  static Matching message(String json) {
    try {
      Matching.Builder matching = Matching.newBuilder();
      JsonFormat.parser().merge(json.replace('\'', '"'), matching);
      return matching.build();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static Result price(Scenario scenario, String matching) {
    Network network = Expansion.expand(scenario);
    Flows flows = Matchings.fromMessage(network, message(matching));
    return new Pricing(network).price(flows, StopSignal.NEVER);
  }

  static Result publish(Scenario scenario, String matching, double split) {
    return publish(scenario, matching, split, StopSignal.NEVER);
  }

  static Result publish(Scenario scenario, String matching, double split, StopSignal stop) {
    Network network = Expansion.expand(scenario);
    Flows flows = Matchings.fromMessage(network, message(matching));
    return new Pricing(network).publish(flows, split, stop);
  }
}

package io.maas.network.lines;

import io.maas.v1.Node;
import io.maas.v1.Scenario;
import io.maas.v1.ScenarioOrBuilder;
import io.maas.v1.TransitLink;
import io.maas.v1.WalkLink;
import java.util.Collections;
import java.util.HashSet;
import java.util.Set;

/** New nodes and links for a scenario, each under an id that nothing else has. */
final class Additions {
  private final Scenario.Builder added = Scenario.newBuilder();
  private final Set<String> taken = new HashSet<>();

  Additions(ScenarioOrBuilder scenario) {
    scenario.getNodesList().forEach(node -> taken.add(node.getId()));
    for (WalkLink link : scenario.getWalkLinksList()) {
      Collections.addAll(taken, link.getId(), link.getFromNode(), link.getToNode());
    }
    for (TransitLink link : scenario.getTransitLinksList()) {
      Collections.addAll(taken, link.getId(), link.getFromNode(), link.getToNode());
    }
  }

  /** The preferred one, with primes after it if need be. */
  String freshId(String preferred) {
    return taken.add(preferred) ? preferred : freshId(preferred + "'");
  }

  /** Adds a node that goes by its station's name, and returns its id. */
  String nodeWithin(Node station, String preferredId) {
    String id = freshId(preferredId);
    added.addNodes(
        station.toBuilder().setId(id).clearName().clearNoThrough().setStation(station.getId()));
    return id;
  }

  /** Adds a side to a station or a paid area, and returns its id. */
  String side(Node part, String preferredId) {
    String id = freshId(preferredId);
    added.addNodes(
        part.toBuilder()
            .setId(id)
            .clearName()
            .clearNoThrough()
            .setStation(part.hasStation() ? part.getStation() : part.getId())
            .setSideOf(part.getId()));
    return id;
  }

  void freeWalk(String preferredId, String from, String to) {
    walkLike(WalkLink.getDefaultInstance(), preferredId, from, to);
  }

  /** Adds a walk with the minutes and cost of another. */
  void walkLike(WalkLink other, String preferredId, String from, String to) {
    added.addWalkLinks(
        other.toBuilder().setId(freshId(preferredId)).setFromNode(from).setToNode(to));
  }

  void add(TransitLink.Builder link) {
    added.addTransitLinks(link);
  }

  Scenario build() {
    return added.build();
  }
}

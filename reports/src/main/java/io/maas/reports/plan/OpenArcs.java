package io.maas.reports.plan;

import io.maas.model.Arc;
import io.maas.model.Network;
import io.maas.v1.Fleet;
import io.maas.v1.Result;
import io.maas.v1.ZoneLoad;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The arcs of a network that run in a result, which may answer the scenario before its edits. */
final class OpenArcs {
  private final Network network;
  private final Map<String, Integer> options = new HashMap<>();
  private final Map<String, Fleet> fleets = new HashMap<>();
  private final Map<List<String>, Double> waits = new HashMap<>();

  OpenArcs(Network network, Result result) {
    this.network = network;
    result.getOpenLinksList().forEach(open -> options.put(open.getLink(), open.getOption()));
    result.getFleetsList().forEach(fleet -> fleets.put(fleet.getOperator(), fleet));
    for (ZoneLoad load : result.getZoneLoadsList()) {
      waits.put(List.of(load.getOperator(), load.getNode()), load.getWait());
    }
  }

  boolean has(Arc arc) {
    if (arc.kind() == Arc.Kind.WALK) {
      return true;
    }
    int option = network.service(arc.service()).option();
    if (arc.kind() == Arc.Kind.TRANSIT) {
      return options.getOrDefault(arc.link(), Network.NONE) == option;
    }
    Fleet fleet = fleets.get(key(arc).get(0));
    return fleet != null
        && fleet.getFleetSize() == network.decisionOf(arc.service()).fleetSizes().get(option)
        && fleet.getZonesList().containsAll(key(arc).subList(1, 3));
  }

  /** What the wait for a fleet costs in the result; 0 on all but access arcs. */
  double fleetWait(Arc arc) {
    return arc.kind() == Arc.Kind.ACCESS ? waits.getOrDefault(key(arc).subList(0, 2), 0.0) : 0;
  }

  /** Of a fleet's arc: its operator and the ids of its ends. */
  List<String> key(Arc arc) {
    List<String> ids = network.nodeIds();
    return List.of(
        network.operators().get(arc.operator()), ids.get(arc.tail()), ids.get(arc.head()));
  }
}

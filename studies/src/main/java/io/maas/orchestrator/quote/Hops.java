package io.maas.orchestrator.quote;

import io.maas.model.Arc;
import io.maas.model.Clock;
import io.maas.model.Design;
import io.maas.model.Matchings;
import io.maas.model.Network;
import io.maas.reports.strategy.Offers;
import io.maas.v1.LinkLoad;
import io.maas.v1.Matching;
import io.maas.v1.Result;
import io.maas.v1.Scenario;
import io.maas.v1.TransitLink;
import io.maas.v1.TransitOption;
import io.maas.v1.ZoneLoad;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** Reads the hops of a result's design, at its published fares and waits. */
final class Hops {
  /** Less room than this is the solver's rounding. */
  private static final double NO_ROOM = 1e-3;

  private final Network network;
  private final Clock clock;
  private final Offers offers;
  private final PublishedFares fares;
  private final Map<String, Double> walkMinutes = new HashMap<>();
  private final Map<String, TransitLink> links = new HashMap<>();
  private final Map<List<String>, Double> waits = new HashMap<>();
  private final Set<String> full = new HashSet<>();
  private final Set<String> fullFleets = new HashSet<>();

  private Hops(Network network, Result result) {
    this.network = network;
    Scenario scenario = network.scenario();
    clock = new Clock(scenario.getStudy());
    offers = new Offers(scenario);
    fares = new PublishedFares(network, result.getPublished(), offers.posting());
    scenario.getWalkLinksList().forEach(link -> walkMinutes.put(link.getId(), clock.walking(link)));
    scenario.getTransitLinksList().forEach(link -> links.put(link.getId(), link));
    for (ZoneLoad zone : result.getZoneLoadsList()) {
      if (zone.getBoardings() > 0) {
        waits.put(Hop.key(zone.getOperator(), zone.getNode(), zone.getNode()), zone.getWait());
      }
    }
    result.getFleetLoadsList().stream()
        .filter(load -> load.getUsed() > load.getCapacity() - NO_ROOM)
        .forEach(load -> fullFleets.add(load.getOperator()));
    for (LinkLoad load : result.getLinkLoadsList()) {
      if (load.hasCapacity() && load.getFlow() > load.getCapacity() - NO_ROOM) {
        full.add(load.getLink());
      }
    }
  }

  static List<Hop> of(Network network, Result result) {
    Matching open =
        Matching.newBuilder()
            .addAllOpenLinks(result.getOpenLinksList())
            .addAllFleets(result.getFleetsList())
            .build();
    Design design = Matchings.fromMessage(network, open).design();
    Hops hops = new Hops(network, result);
    return network.arcs().stream().filter(design::admits).map(hops::hop).toList();
  }

  private Hop hop(Arc arc) {
    List<String> key =
        arc.link().isEmpty()
            ? Hop.key(
                network.operators().get(arc.operator()),
                network.nodeIds().get(arc.tail()),
                network.nodeIds().get(arc.head()))
            : List.of(arc.link());
    double cost = arc.travelCost();
    double minutes = 0;
    double waitMinutes = 0;
    switch (arc.kind()) {
      case WALK -> minutes = Objects.requireNonNull(walkMinutes.get(arc.link()));
      case TRANSIT -> {
        TransitOption option =
            Objects.requireNonNull(links.get(arc.link()))
                .getOptions(network.service(arc.service()).option());
        waitMinutes = clock.waiting(option);
        minutes = clock.riding(option);
      }
      case ACCESS -> {
        // Where the plan boards nobody, the traveler is the first.
        cost = waits.getOrDefault(key, arc.waiting().perTraveler(1));
        waitMinutes = clock.waiting(cost);
      }
      case RIDE -> minutes = offers.rideMinutes(key, arc);
      case EGRESS -> {}
    }
    return new Hop(
        arc.kind(),
        key,
        arc.tail(),
        arc.head(),
        arc.service(),
        cost,
        arc.waitCost(),
        minutes,
        waitMinutes,
        fares.of(arc, key),
        full.contains(arc.link())
            || (arc.kind() == Arc.Kind.RIDE && fullFleets.contains(key.get(0))));
  }
}

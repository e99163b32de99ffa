package io.maas.orchestrator;

import io.maas.model.Arc;
import io.maas.model.Decision;
import io.maas.model.Design;
import io.maas.model.Network;
import io.maas.model.Restrictions;
import io.maas.model.Service;
import io.maas.v1.Fleet;
import io.maas.v1.OpenLink;
import io.maas.v1.SolveOptions;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The design that a solve is asked to try first. It may come from a slightly different market. */
final class StartingDesign {
  private StartingDesign() {}

  /** Leaves out what this market lacks or pins closed, and takes the nearest fleet size. */
  static Design of(Network network, SolveOptions options) {
    BitSet open = new BitSet();
    Map<String, Integer> links =
        options.getStartLinksList().stream()
            .collect(Collectors.toMap(OpenLink::getLink, OpenLink::getOption, Math::max));
    for (Arc arc : network.arcs()) {
      if (arc.kind() == Arc.Kind.TRANSIT
          && links.getOrDefault(arc.link(), Network.NONE)
              == network.service(arc.service()).option()) {
        open.set(arc.service());
      }
    }
    for (Fleet fleet : options.getStartFleetsList()) {
      network.decisions().stream()
          .filter(decision -> decision.isFleet() && decision.name().equals(fleet.getOperator()))
          .forEach(decision -> openZones(network, decision, fleet, open));
    }
    return new Restrictions(network).nearest(Design.of(open));
  }

  private static void openZones(Network network, Decision decision, Fleet fleet, BitSet open) {
    int nearest =
        IntStream.range(0, decision.options())
            .boxed()
            .min(
                Comparator.comparingDouble(
                    option -> Math.abs(decision.fleetSizes().get(option) - fleet.getFleetSize())))
            .orElseThrow();
    for (int site = 0; site < decision.sites(); site++) {
      Service zone = network.service(decision.service(nearest, site));
      open.set(zone.index(), fleet.getZonesList().contains(network.nodeIds().get(zone.node())));
    }
  }
}

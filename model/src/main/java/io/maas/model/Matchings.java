package io.maas.model;

import io.maas.v1.Bar;
import io.maas.v1.Fleet;
import io.maas.v1.Leg;
import io.maas.v1.Matching;
import io.maas.v1.OpenLink;
import io.maas.v1.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** Translates between {@link Flows}, which use a network's numbers, and messages, which use ids. */
public final class Matchings {
  private Matchings() {}

  /** The message, without subsidies. */
  public static Matching toMessage(Network network, Flows flows) {
    return toMessage(network, flows, path -> 0);
  }

  /** The message, with each path's subsidy per traveler. Bars on closed arcs are left out. */
  public static Matching toMessage(
      Network network, Flows flows, ToDoubleFunction<PathFlow> subsidy) {
    Matching.Builder matching = Matching.newBuilder();
    for (Arc arc : network.arcs()) {
      if (arc.kind() == Arc.Kind.TRANSIT && flows.design().admits(arc)) {
        matching.addOpenLinks(
            OpenLink.newBuilder()
                .setLink(arc.link())
                .setOption(network.service(arc.service()).option())
                .setCapacityPrice(flows.capacityPrice(arc)));
      }
    }
    matching.addAllFleets(fleets(network, flows));
    for (PathFlow path : flows.paths()) {
      matching.addPaths(path(network, path).setSubsidy(subsidy.applyAsDouble(path)));
    }
    for (BarredArc bar : flows.barred()) {
      if (isOpen(flows.design(), network.arc(bar.arc()))) {
        matching.addBarred(bar(network, bar));
      }
    }
    return matching.build();
  }

  /**
   * The flows of a message, whose subsidies are ignored. They are feasible, but need not be the
   * cheapest for their design.
   *
   * @throws InvalidMatchingException with every problem that the message has
   */
  public static Flows fromMessage(Network network, Matching matching) {
    return new MatchingReader(network).read(matching);
  }

  /** A path by its links and on-demand legs. */
  public static List<Leg> legs(Network network, List<Arc> path) {
    List<Leg> legs = new ArrayList<>();
    Leg.Builder leg = Leg.newBuilder();
    for (Arc arc : path) {
      switch (arc.kind()) {
        case WALK, TRANSIT -> legs.add(Leg.newBuilder().setLink(arc.link()).build());
        case ACCESS, RIDE -> leg.addZones(network.nodeIds().get(arc.head()));
        case EGRESS -> {
          legs.add(leg.setOperator(network.operators().get(arc.operator())).build());
          leg = Leg.newBuilder();
        }
      }
    }
    return legs;
  }

  /** Unlike {@link Design#admits}, also asks that a ride starts in an open zone. */
  private static boolean isOpen(Design design, Arc arc) {
    if (arc.kind() != Arc.Kind.RIDE) {
      return design.admits(arc);
    }
    // The zones of a layer have consecutive nodes and consecutive services.
    return design.admits(arc) && design.opens(arc.service() + arc.tail() - arc.head());
  }

  private static List<Fleet> fleets(Network network, Flows flows) {
    List<Fleet> fleets = new ArrayList<>();
    for (Decision decision : network.decisions()) {
      for (int option = 0; option < decision.fleetSizes().size(); option++) {
        Fleet.Builder fleet =
            Fleet.newBuilder()
                .setOperator(decision.name())
                .setFleetSize(decision.fleetSizes().get(option));
        for (int site = 0; site < decision.sites(); site++) {
          Service zone = network.service(decision.service(option, site));
          if (flows.design().opens(zone.index())) {
            fleet.addZones(network.nodeIds().get(zone.node()));
          }
        }
        if (fleet.getZonesCount() > 0) {
          fleets.add(fleet.setCapacityPrice(flows.fleetPrice(decision)).build());
        }
      }
    }
    return fleets;
  }

  private static Path.Builder path(Network network, PathFlow flow) {
    return Path.newBuilder()
        .setGroup(flow.group().id())
        .setFlow(flow.flow())
        .addAllLegs(legs(network, flow.arcs()));
  }

  private static Bar.Builder bar(Network network, BarredArc barred) {
    Arc arc = network.arc(barred.arc());
    Bar.Builder bar = Bar.newBuilder().setGroup(network.group(barred.group()).id());
    if (arc.kind() != Arc.Kind.RIDE) {
      return bar.setLink(arc.link());
    }
    return bar.setOperator(network.operators().get(arc.operator()))
        .setFromNode(network.nodeIds().get(arc.tail()))
        .setToNode(network.nodeIds().get(arc.head()));
  }
}

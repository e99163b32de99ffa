package io.maas.model;

import static io.maas.model.MatchingProblems.quoted;
import static io.maas.model.MatchingProblems.refusal;

import io.maas.v1.Bar;
import io.maas.v1.Leg;
import io.maas.v1.Matching;
import io.maas.v1.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Reads one matching message, which may be a caller's own work, and trusts nothing in it. */
final class MatchingReader {
  /** In travelers: how far a result may pass a demand or a capacity. */
  private static final double EXCESS = 1e-4;

  private final Network network;
  private final DesignReader open;
  private final Map<String, TravelerGroup> groups = new HashMap<>();
  private final MatchingProblems problems = new MatchingProblems();
  private final Set<BarredArc> barred = new LinkedHashSet<>();

  MatchingReader(Network network) {
    this.network = network;
    open = new DesignReader(network);
    network.groups().forEach(group -> groups.put(group.id(), group));
  }

  Flows read(Matching matching) {
    Design design = open.read(matching, problems);
    problems.readEach("barred", matching.getBarredList(), bar -> barred.add(bar(bar)));
    List<PathFlow> paths = new ArrayList<>();
    problems.readEach("paths", matching.getPathsList(), path -> paths.add(path(path)));
    Flows flows =
        new Flows(
            design,
            List.copyOf(paths),
            open.capacityPrices(),
            List.copyOf(barred),
            open.fleetPrices());
    checkAmounts(flows);
    problems.throwIfAny();
    return flows;
  }

  private TravelerGroup group(String id) {
    TravelerGroup group = groups.get(id);
    if (group == null) {
      throw refusal("the scenario has no group " + quoted(id) + ".");
    }
    return group;
  }

  private BarredArc bar(Bar bar) {
    if (network.hasCommonLines()) {
      throw refusal("a market with common lines has no bars. Leave them out.");
    }
    if (bar.hasLink() == bar.hasOperator()) {
      throw refusal("give either a link, or an operator with fromNode and toNode.");
    }
    Arc arc =
        bar.hasLink()
            ? open.link(bar.getLink())
            : open.ride(bar.getOperator(), bar.getFromNode(), bar.getToNode());
    return new BarredArc(group(bar.getGroup()).index(), arc.index());
  }

  private PathFlow path(Path path) {
    TravelerGroup group = group(path.getGroup());
    if (!Double.isFinite(path.getFlow()) || path.getFlow() < PathFlow.LEAST_FLOW) {
      throw refusal(
          "flow is %s. Use a finite number of at least %s, or leave the path out."
              .formatted(path.getFlow(), PathFlow.LEAST_FLOW));
    }
    List<Arc> arcs = new ArrayList<>();
    Set<Integer> passed = new HashSet<>(Set.of(group.origin()));
    int at = group.origin();
    for (int i = 0; i < path.getLegsCount(); i++) {
      for (Arc arc : arcs(path.getLegs(i), i)) {
        checkStep(group, at, arc, i);
        at = arc.head();
        if (!passed.add(at)) {
          throw refusal("legs[%s] returns to node %s. Cut the loop out.".formatted(i, node(at)));
        }
        arcs.add(arc);
      }
    }
    if (at != group.destination()) {
      throw refusal(
          "the path ends at node %s, but group %s travels to %s."
              .formatted(node(at), quoted(group.id()), node(group.destination())));
    }
    return new PathFlow(group, List.copyOf(arcs), path.getFlow());
  }

  private List<Arc> arcs(Leg leg, int position) {
    if (leg.hasLink() && !leg.hasOperator() && leg.getZonesCount() == 0) {
      return List.of(open.link(leg.getLink()));
    }
    if (leg.hasLink() || !leg.hasOperator() || leg.getZonesCount() < 2) {
      throw refusal(
          "legs[%s] needs either a link, or an operator with two zones or more."
              .formatted(position));
    }
    List<String> zones = leg.getZonesList();
    List<Arc> arcs = new ArrayList<>();
    arcs.add(open.gate(Arc.Kind.ACCESS, leg.getOperator(), zones.get(0)));
    for (int i = 1; i < zones.size(); i++) {
      arcs.add(open.ride(leg.getOperator(), zones.get(i - 1), zones.get(i)));
    }
    arcs.add(open.gate(Arc.Kind.EGRESS, leg.getOperator(), zones.get(zones.size() - 1)));
    return arcs;
  }

  private void checkStep(TravelerGroup group, int at, Arc arc, int leg) {
    if (arc.tail() != at) {
      throw refusal(
          "legs[%s] starts at node %s, but the traveler is at %s."
              .formatted(leg, node(arc.tail()), node(at)));
    }
    if (at != group.origin() && network.graph().isNoThrough(at)) {
      throw refusal("legs[%s] goes on from node %s, which is noThrough.".formatted(leg, node(at)));
    }
    if (barred.contains(new BarredArc(group.index(), arc.index()))) {
      throw refusal("group %s is barred from legs[%s].".formatted(quoted(group.id()), leg));
    }
  }

  private void checkAmounts(Flows flows) {
    double[] served = flows.served(network);
    for (TravelerGroup group : network.groups()) {
      if (served[group.index()] > group.demand() + EXCESS) {
        problems.add(
            "paths",
            "group %s has %s travelers on paths, over its demand of %s."
                .formatted(quoted(group.id()), served[group.index()], group.demand()));
      }
    }
    double[] loads = flows.loads(network);
    double[] ridden = new double[network.variableCount()];
    for (Arc arc : network.arcs()) {
      if (arc.fleetLayer() != Network.NONE) {
        ridden[arc.fleetLayer()] += loads[arc.index()] * arc.travelCost();
      }
      if (loads[arc.index()] > arc.capacity() + EXCESS) {
        problems.add(
            "paths",
            "link %s carries %s travelers, over its capacity of %s."
                .formatted(quoted(arc.link()), loads[arc.index()], arc.capacity()));
      }
    }
    for (Decision fleet : network.decisions()) {
      int option = fleet.hasRideCapacity() ? flows.design().optionOf(fleet) : Network.NONE;
      if (option != Network.NONE
          && ridden[fleet.layer(option)] > fleet.fleetCapacity(option) + EXCESS) {
        problems.add(
            "paths",
            "the rides of operator %s come to %s, over its fleet's capacity of %s."
                .formatted(
                    quoted(fleet.name()),
                    ridden[fleet.layer(option)],
                    fleet.fleetCapacity(option)));
      }
    }
  }

  private String node(int node) {
    return quoted(network.nodeIds().get(node));
  }
}

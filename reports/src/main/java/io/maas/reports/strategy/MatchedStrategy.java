package io.maas.reports.strategy;

import static java.util.stream.Collectors.toMap;

import io.maas.reports.strategy.Strategy.Choice;
import io.maas.v1.Group;
import io.maas.v1.Leg;
import io.maas.v1.OpenLink;
import io.maas.v1.Path;
import io.maas.v1.Result;
import io.maas.v1.Scenario;
import io.maas.v1.TransitLink;
import io.maas.v1.WalkLink;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * The strategy that a result's flows to one destination follow, by node id. With common lines a
 * result parts those flows among its groups in any way, so a group's own paths say little. Read
 * from the flows, it also holds where full lines make travelers mix several optimal strategies.
 */
public final class MatchedStrategy implements Strategy<String> {
  /** In travelers. Less is what is left of a cycle after it is taken out. */
  private static final double NO_FLOW = 1e-9;

  /** A leg with its ends, and the travelers on it. */
  private static final class Load {
    final Leg leg;
    final String tail;
    final String head;
    final double waitCost;
    double flow;

    Load(Leg leg, String tail, String head, double waitCost) {
      this.leg = leg;
      this.tail = tail;
      this.head = head;
      this.waitCost = waitCost;
    }
  }

  private final Map<String, List<Choice<String>>> choices = new HashMap<>();

  private MatchedStrategy(Collection<Load> loads) {
    Map<String, List<Load>> leaving = new LinkedHashMap<>();
    loads.forEach(load -> leaving.computeIfAbsent(load.tail, node -> new ArrayList<>()).add(load));
    Set<String> acyclic = new HashSet<>();
    for (String node : leaving.keySet()) {
      while (cancelCycle(node, leaving, new ArrayList<>(), acyclic)) {
        // Another may be left.
      }
    }
    leaving.forEach(
        (node, out) ->
            choices.put(node, choices(out.stream().filter(load -> load.flow > NO_FLOW).toList())));
  }

  /** By destination, for those that somebody travels to. The result must answer the scenario. */
  public static Map<String, MatchedStrategy> of(Scenario scenario, Result result) {
    Map<String, Load> links = openLinks(scenario, result);
    Map<String, String> destinations =
        scenario.getGroupsList().stream().collect(toMap(Group::getId, Group::getDestination));
    Map<String, Map<Leg, Load>> loads = new HashMap<>();
    for (Path path : result.getPathsList()) {
      Map<Leg, Load> toThere =
          loads.computeIfAbsent(
              Objects.requireNonNull(destinations.get(path.getGroup())),
              node -> new LinkedHashMap<>());
      for (Leg leg : path.getLegsList()) {
        toThere.computeIfAbsent(leg, first -> unloaded(first, links)).flow += path.getFlow();
      }
    }
    return loads.entrySet().stream()
        .collect(toMap(Map.Entry::getKey, each -> new MatchedStrategy(each.getValue().values())));
  }

  private static Map<String, Load> openLinks(Scenario scenario, Result result) {
    Map<String, Integer> options =
        result.getOpenLinksList().stream().collect(toMap(OpenLink::getLink, OpenLink::getOption));
    Map<String, Load> links = new HashMap<>();
    for (WalkLink link : scenario.getWalkLinksList()) {
      links.put(
          link.getId(),
          new Load(
              Leg.newBuilder().setLink(link.getId()).build(),
              link.getFromNode(),
              link.getToNode(),
              0));
    }
    for (TransitLink link : scenario.getTransitLinksList()) {
      Integer option = options.get(link.getId());
      if (option != null) {
        Leg leg = Leg.newBuilder().setLink(link.getId()).build();
        links.put(
            link.getId(),
            new Load(
                leg, link.getFromNode(), link.getToNode(), link.getOptions(option).getWaitCost()));
      }
    }
    return links;
  }

  private static Load unloaded(Leg leg, Map<String, Load> links) {
    if (!leg.hasLink()) {
      return new Load(leg, leg.getZones(0), leg.getZones(leg.getZonesCount() - 1), 0);
    }
    Load link = Objects.requireNonNull(links.get(leg.getLink()), leg.getLink());
    return new Load(link.leg, link.tail, link.head, link.waitCost);
  }

  /** Paths repeat no node, but two of them may take free walks in opposite directions. */
  private static boolean cancelCycle(
      String node, Map<String, List<Load>> leaving, List<Load> trail, Set<String> acyclic) {
    if (acyclic.contains(node)) {
      return false;
    }
    for (int i = 0; i < trail.size(); i++) {
      if (trail.get(i).tail.equals(node)) {
        List<Load> cycle = trail.subList(i, trail.size());
        double least = cycle.stream().mapToDouble(load -> load.flow).min().orElseThrow();
        cycle.forEach(load -> load.flow -= least);
        return true;
      }
    }
    for (Load load : leaving.getOrDefault(node, List.of())) {
      trail.add(load);
      if (load.flow > NO_FLOW && cancelCycle(load.head, leaving, trail, acyclic)) {
        return true;
      }
      trail.remove(trail.size() - 1);
    }
    acyclic.add(node);
    return false;
  }

  /** All who board at a node wait, in sum, the largest of a line's riders times its own wait. */
  private static List<Choice<String>> choices(List<Load> out) {
    double travelers = 0;
    double boarding = 0;
    double waiting = 0;
    for (Load load : out) {
      travelers += load.flow;
      boarding += load.waitCost > 0 ? load.flow : 0;
      waiting = Math.max(waiting, load.waitCost * load.flow);
    }
    List<Choice<String>> choices = new ArrayList<>();
    for (Load load : out) {
      boolean common = load.waitCost > 0;
      choices.add(
          new Choice<>(
              load.leg,
              load.head,
              load.flow / travelers,
              common,
              common ? waiting / boarding / load.waitCost : 1));
    }
    return List.copyOf(choices);
  }

  @Override
  public List<Choice<String>> at(String node) {
    return choices.getOrDefault(node, List.of());
  }

  /** How many nodes it passes. */
  public int size() {
    return choices.size();
  }
}

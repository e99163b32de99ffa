package io.maas.studies.hold;

import static java.util.Comparator.comparingInt;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toMap;

import io.maas.model.Arc;
import io.maas.model.Design;
import io.maas.model.Network;
import io.maas.model.Restrictions;
import io.maas.model.ShortestPaths;
import io.maas.model.TravelerGroup;
import io.maas.v1.Group;
import io.maas.v1.Leg;
import io.maas.v1.Node;
import io.maas.v1.Path;
import io.maas.v1.Result;
import io.maas.v1.Scenario;
import io.maas.v1.TransitLink;
import io.maas.v1.TransitOption;
import io.maas.v1.WalkLink;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;

/**
 * Gives the travelers of a held plan their subsidies. A scenario has no fare for one group, so the
 * group's opt-out cost rises by as much. Where a subsidy is what keeps them from another way, they
 * also start on a copy of the plan's way, which they cannot leave.
 */
final class HeldSubsidies {
  /**
   * In money. A plan leaves many travelers indifferent, to the verifier's tolerance. They stay with
   * its choice.
   */
  private static final double TIE = 1e-4;

  /** In travelers. A capacity must be positive. */
  private static final double LEAST_CAPACITY = 1e-6;

  private final Network network;
  private final Map<String, Offer> offers;
  private final Scenario.Builder held;
  private final Map<String, Integer> transit = new HashMap<>();
  private final Map<String, WalkLink> walks = new HashMap<>();
  private final Map<String, Node> nodes = new HashMap<>();
  private final Map<String, Integer> options = new HashMap<>();

  /** By link, or by operator and zones: one zone twice for boarding there. */
  private final Map<List<String>, Double> legCosts = new HashMap<>();

  /** By link: the plan's flow, grown with each group's demand. */
  private final Map<String, Double> loads = new HashMap<>();

  private final double[] costs;
  private final double[] walkCosts;

  private HeldSubsidies(Network network, Result plan, Map<String, Offer> offers) {
    this.network = network;
    this.offers = offers;
    held = network.scenario().toBuilder();
    for (int i = 0; i < held.getTransitLinksCount(); i++) {
      transit.put(held.getTransitLinks(i).getId(), i);
    }
    held.getWalkLinksList().forEach(walk -> walks.put(walk.getId(), walk));
    held.getNodesList().forEach(node -> nodes.put(node.getId(), node));
    plan.getOpenLinksList().forEach(open -> options.put(open.getLink(), open.getOption()));
    Map<List<String>, Double> waits = new HashMap<>();
    plan.getZoneLoadsList()
        .forEach(
            zone ->
                waits.put(
                    List.of(zone.getOperator(), zone.getNode(), zone.getNode()), zone.getWait()));
    Design design = new Restrictions(network).nearest(Design.NOTHING);
    costs = new double[network.arcs().size()];
    walkCosts = new double[costs.length];
    Arrays.fill(costs, Double.POSITIVE_INFINITY);
    Arrays.fill(walkCosts, Double.POSITIVE_INFINITY);
    for (Arc arc : network.arcs()) {
      if (arc.kind() == Arc.Kind.EGRESS) {
        costs[arc.index()] = 0;
      } else if (design.admits(arc)) {
        costs[arc.index()] = arc.unitCost() + waits.getOrDefault(key(arc), 0.0);
        legCosts.put(key(arc), costs[arc.index()]);
      }
      if (arc.kind() == Arc.Kind.WALK) {
        walkCosts[arc.index()] = arc.unitCost();
      }
    }
  }

  /** {@code network} has the plan's design pinned, and its fares posted. */
  static Scenario added(Network network, Result plan, Map<String, Offer> offers) {
    return new HeldSubsidies(network, plan, offers).scenario();
  }

  private List<String> key(Arc arc) {
    List<String> ids = network.nodeIds();
    return arc.link().isEmpty()
        ? List.of(network.operators().get(arc.operator()), ids.get(arc.tail()), ids.get(arc.head()))
        : List.of(arc.link());
  }

  private Offer offer(String group) {
    return offers.getOrDefault(group, Offer.NONE);
  }

  private double grown(Path path, TravelerGroup group) {
    return path.getFlow() * group.demand() / offer(group.id()).travelers();
  }

  private Scenario scenario() {
    for (TravelerGroup group : network.groups()) {
      for (Path path : offer(group.id()).rides()) {
        path.getLegsList()
            .forEach(leg -> loads.merge(leg.getLink(), grown(path, group), Double::sum));
      }
    }
    Map<String, Group.Builder> groups =
        held.getGroupsBuilderList().stream().collect(toMap(Group.Builder::getId, group -> group));
    ShortestPaths anyWay = new ShortestPaths(network.graph());
    ShortestPaths onFoot = new ShortestPaths(network.graph());
    int root = Network.NONE;
    for (TravelerGroup group :
        network.groups().stream().sorted(comparingInt(TravelerGroup::origin)).toList()) {
      Group.Builder changed = requireNonNull(groups.get(group.id()));
      Offer offer = offer(group.id());
      if (offer.rides().isEmpty()) {
        changed.setOptOutCost(Math.max(0, group.optOutCost() - TIE));
        continue;
      }
      if (root != group.origin()) {
        root = group.origin();
        anyWay.grow(root, costs);
        onFoot.grow(root, walkCosts);
      }
      double planned = offer.rides().stream().mapToDouble(this::cost).min().orElseThrow();
      double best = anyWay.distance(group.destination());
      double walk = onFoot.distance(group.destination());
      double otherwise = group.optOutCost();
      if ((best < planned - TIE || walk < planned + TIE)
          && planned - offer.subsidy() < best + TIE
          && offer.rides().stream()
              .allMatch(path -> firstRide(path).hasLink() && Double.isFinite(cost(path)))) {
        confine(group, changed);
        otherwise = Math.min(otherwise, walk);
      }
      changed
          .setUtility(group.utility() + offer.subsidy() + TIE)
          .setOptOutCost(otherwise + offer.subsidy() + TIE);
    }
    return held.build();
  }

  private double cost(Path path) {
    return path.getLegsList().stream().mapToDouble(this::cost).sum();
  }

  private double cost(Leg leg) {
    if (leg.hasLink()) {
      return legCosts.getOrDefault(List.of(leg.getLink()), Double.POSITIVE_INFINITY);
    }
    double cost = 0;
    for (int i = 0; i < leg.getZonesCount(); i++) {
      List<String> key =
          List.of(leg.getOperator(), leg.getZones(Math.max(0, i - 1)), leg.getZones(i));
      cost += legCosts.getOrDefault(key, Double.POSITIVE_INFINITY);
    }
    return cost;
  }

  private boolean isWalk(Leg leg) {
    return leg.hasLink() && !transit.containsKey(leg.getLink());
  }

  private Leg firstRide(Path path) {
    return path.getLegsList().stream()
        .filter(leg -> !isWalk(leg))
        .findFirst()
        .orElse(Leg.getDefaultInstance());
  }

  /** Copies the links of the group's paths, up to any fleet. Each id ends in the group's period. */
  private void confine(TravelerGroup group, Group.Builder changed) {
    Map<String, Double> flows = new LinkedHashMap<>();
    Set<String> last = new HashSet<>();
    for (Path path : offer(group.id()).rides()) {
      List<String> links =
          path.getLegsList().stream().takeWhile(Leg::hasLink).map(Leg::getLink).toList();
      links.forEach(link -> flows.merge(link, grown(path, group), Double::sum));
      last.add(links.get(links.size() - 1));
    }
    UnaryOperator<String> name = id -> "held:" + id + ":" + group.id();
    Set<String> copied = new LinkedHashSet<>();
    flows.forEach(
        (id, flow) -> {
          Integer index = transit.get(id);
          WalkLink walk = walks.getOrDefault(id, WalkLink.getDefaultInstance());
          String from =
              index == null ? walk.getFromNode() : held.getTransitLinks(index).getFromNode();
          String to = index == null ? walk.getToNode() : held.getTransitLinks(index).getToNode();
          copied.add(from);
          String head = last.contains(id) ? to : name.apply(to);
          String own = name.apply("link:" + id);
          if (index == null) {
            held.addWalkLinks(
                walk.toBuilder().setId(own).setFromNode(name.apply(from)).setToNode(head));
          } else {
            held.addTransitLinks(
                copy(index, own, flow).setFromNode(name.apply(from)).setToNode(head));
          }
        });
    for (String id : copied) {
      Node.Builder node = node(id).setId(name.apply(id));
      held.addNodes(
          node.hasStation() || id.equals(changed.getOrigin()) ? node : node.setStation(id));
    }
    changed.setOrigin(name.apply(changed.getOrigin())).clearParent();
  }

  private Node.Builder node(String id) {
    return nodes.getOrDefault(id, Node.getDefaultInstance()).toBuilder().clearSideOf();
  }

  /** It costs the operator nothing more, and takes its riders' share of the link's places. */
  private TransitLink.Builder copy(int index, String id, double flow) {
    TransitLink.Builder shared = held.getTransitLinksBuilder(index);
    TransitLink.Builder copy = shared.clone().setId(id).clearPattern();
    copy.getOptionsBuilderList()
        .forEach(option -> option.clearOperatingCost().clearVehicles().clearVehicleHours());
    int option = options.getOrDefault(shared.getId(), 0);
    TransitOption whole = network.scenario().getTransitLinks(index).getOptions(option);
    if (whole.hasCapacity()) {
      double places =
          flow * Math.min(1, whole.getCapacity() / loads.getOrDefault(shared.getId(), flow));
      double left = shared.getOptions(option).getCapacity() - places;
      copy.getOptionsBuilder(option).setCapacity(Math.max(LEAST_CAPACITY, places));
      shared.getOptionsBuilder(option).setCapacity(Math.max(LEAST_CAPACITY, left));
    }
    if (shared.getLine().isEmpty()) {
      held.addPinsBuilder().setLink(id).setOption(option);
    }
    return copy;
  }
}

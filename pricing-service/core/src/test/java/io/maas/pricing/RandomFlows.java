package io.maas.pricing;

import io.maas.model.Arc;
import io.maas.model.BarredArc;
import io.maas.model.Decision;
import io.maas.model.Design;
import io.maas.model.Flows;
import io.maas.model.Graph;
import io.maas.model.Network;
import io.maas.model.PathFlow;
import io.maas.model.TravelerGroup;
import io.maas.network.Expansion;
import io.maas.network.Markets;
import io.maas.v1.Group;
import io.maas.v1.Scenario;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.DoubleStream;

/** Feasible flows on a random market. They are not the cheapest, so most need subsidy. */
record RandomFlows(Network network, Flows flows) {
  static RandomFlows of(long seed) {
    return on(Markets.random(seed), seed, true);
  }

  /** With {@code slivers}, some paths carry the least flow that a result may list. */
  static RandomFlows on(Scenario market, long seed, boolean slivers) {
    Random random = new Random(seed * 104_729);
    Network network = Expansion.expand(withIncomeClasses(market, random));
    Design offered = design(network, random);
    double[] room = network.arcs().stream().mapToDouble(Arc::capacity).toArray();
    Map<Integer, Double> fleetRoom = new TreeMap<>();
    for (Decision fleet : network.decisions()) {
      if (fleet.hasRideCapacity() && offered.optionOf(fleet) != Network.NONE) {
        int option = offered.optionOf(fleet);
        fleetRoom.put(fleet.layer(option), fleet.fleetCapacity(option));
      }
    }
    List<PathFlow> paths = new ArrayList<>();
    for (TravelerGroup group : network.groups()) {
      List<List<Arc>> open = new ArrayList<>(allPaths(network, group));
      open.removeIf(path -> !path.stream().allMatch(offered::admits));
      open.sort(Comparator.comparingDouble(p -> p.stream().mapToDouble(Arc::unitCost).sum()));
      for (List<Arc> path : open.subList(0, Math.min(open.size(), 1 + random.nextInt(6) / 4))) {
        double wanted =
            random.nextInt(12) == 0 && slivers ? PathFlow.LEAST_FLOW : group.demand() / 2;
        double flow =
            DoubleStream.concat(
                    path.stream().mapToDouble(arc -> room[arc.index()]),
                    fleetRoom.entrySet().stream()
                        .filter(left -> ridden(path, left.getKey()) > 0)
                        .mapToDouble(left -> left.getValue() / ridden(path, left.getKey())))
                .reduce(wanted, Math::min);
        if (flow >= PathFlow.LEAST_FLOW) {
          paths.add(new PathFlow(group, path, flow));
          path.forEach(arc -> room[arc.index()] -= flow);
          fleetRoom.replaceAll((layer, left) -> left - flow * ridden(path, layer));
        }
      }
    }
    Map<Integer, Double> prices = new HashMap<>();
    for (int arc = 0; arc < room.length; arc++) {
      if (room[arc] == 0) {
        prices.put(arc, random.nextDouble(0.1, 3));
      }
    }
    Design used = network.usedBy(paths);
    boolean bars = seed % 3 == 0 && !network.hasCommonLines();
    List<BarredArc> barred = bars ? oneBar(network, paths, random) : List.of();
    Map<Integer, Double> fleetPrices = new HashMap<>();
    fleetRoom.forEach(
        (layer, left) -> {
          if (left < PathFlow.LEAST_FLOW) {
            fleetPrices.put(layer, random.nextDouble(0.1, 1));
          }
        });
    return new RandomFlows(network, new Flows(used, paths, prices, barred, fleetPrices));
  }

  private static double ridden(List<Arc> path, int layer) {
    return path.stream()
        .filter(arc -> arc.fleetLayer() == layer)
        .mapToDouble(Arc::travelCost)
        .sum();
  }

  /** Every path of a group that repeats no node, open or not. */
  static List<List<Arc>> allPaths(Network network, TravelerGroup group) {
    List<List<Arc>> paths = new ArrayList<>();
    extend(network, group, new ArrayList<>(), paths);
    return paths;
  }

  private static void extend(
      Network network, TravelerGroup group, List<Arc> path, List<List<Arc>> paths) {
    Graph graph = network.graph();
    int node = path.isEmpty() ? group.origin() : path.get(path.size() - 1).head();
    if (node == group.destination()) {
      paths.add(List.copyOf(path));
    } else if (path.isEmpty() || !graph.isNoThrough(node)) {
      for (int slot = graph.firstSlot(node); slot < graph.firstSlot(node + 1); slot++) {
        Arc arc = network.arc(graph.arcAt(slot));
        if (arc.head() != node && path.stream().noneMatch(a -> a.tail() == arc.head())) {
          path.add(arc);
          extend(network, group, path, paths);
          path.remove(path.size() - 1);
        }
      }
    }
  }

  /** Gives the first groups poorer twins, who tend to share their paths. */
  private static Scenario withIncomeClasses(Scenario market, Random random) {
    Scenario.Builder split = market.toBuilder();
    for (int twin = 0; twin < 6; twin++) {
      Group group = market.getGroups(twin / 2);
      split.addGroups(
          group.toBuilder()
              .setId("twin" + twin)
              .setOptOutCost(group.getOptOutCost() * random.nextDouble(0.2, 1)));
    }
    return split.build();
  }

  private static Design design(Network network, Random random) {
    Design design = Design.NOTHING;
    for (Decision decision : network.decisions()) {
      int option = random.nextInt(decision.options());
      for (int site = 0; site < decision.sites(); site++) {
        design = random.nextInt(4) == 0 ? design : design.with(decision.service(option, site));
      }
    }
    return design;
  }

  /** Bars one group from a link or ride that only others take, if there is one. */
  private static List<BarredArc> oneBar(Network network, List<PathFlow> paths, Random random) {
    int group = random.nextInt(network.groups().size());
    return paths.stream()
        .flatMap(path -> path.arcs().stream())
        .filter(Arc::takesFare)
        .filter(
            a -> paths.stream().noneMatch(p -> p.group().index() == group && p.arcs().contains(a)))
        .limit(1)
        .map(arc -> new BarredArc(group, arc.index()))
        .toList();
  }
}

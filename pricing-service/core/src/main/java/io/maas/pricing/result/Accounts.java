package io.maas.pricing.result;

import io.maas.model.Arc;
import io.maas.model.Design;
import io.maas.model.Network;
import io.maas.model.PathFlow;
import io.maas.model.TravelerGroup;
import io.maas.model.text.Labels;
import io.maas.pricing.market.Market;
import io.maas.pricing.market.Operation;
import io.maas.pricing.stability.Vertices;
import io.maas.v1.FleetLoad;
import io.maas.v1.Group;
import io.maas.v1.GroupService;
import io.maas.v1.Limit;
import io.maas.v1.LimitUse;
import io.maas.v1.LinkLoad;
import io.maas.v1.OperatorAccount;
import io.maas.v1.Result;
import io.maas.v1.Totals;
import io.maas.v1.ZoneLoad;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/**
 * The tables of a result that sum up a matching: totals, operators, groups, links, zones and
 * fleets.
 */
public final class Accounts {
  private final Market market;
  private final Operation operation;
  private final Network network;
  private final Design design;

  public Accounts(Market market) {
    this.market = market;
    operation = market.operation();
    network = operation.network();
    design = operation.flows().design();
  }

  public Totals totals() {
    double linesWait = operation.flows().commonLinesWait(network);
    Totals.Builder totals =
        Totals.newBuilder()
            .setFixedCost(design.fixedCost(network))
            .setWaitCost(linesWait)
            .setCommonLinesWait(linesWait);
    for (Arc arc : network.arcs()) {
      double load = operation.load(arc);
      totals.setTravelCost(totals.getTravelCost() + (arc.travelCost() - arc.waitCost()) * load);
      totals.setWaitCost(totals.getWaitCost() + arc.waiting().cost(load));
      totals.setPostedFares(totals.getPostedFares() + arc.postedFare() * load);
      totals.setRideCost(totals.getRideCost() + arc.rideCost() * load);
    }
    for (TravelerGroup group : network.groups()) {
      double unserved = operation.unserved(group.index());
      totals.setServed(totals.getServed() + operation.served(group.index()));
      totals.setUnserved(totals.getUnserved() + unserved);
      totals.setOptOutCost(totals.getOptOutCost() + group.optOutCost() * unserved);
    }
    return totals.build();
  }

  public List<OperatorAccount> operators(Vertices vertices) {
    double[] riders = riders();
    BitSet operating = new BitSet();
    design.services().forEach(service -> operating.set(network.decisionOf(service).operator()));
    List<OperatorAccount> accounts = new ArrayList<>();
    for (int operator = 0; operator < riders.length; operator++) {
      OperatorAccount.Builder account =
          OperatorAccount.newBuilder()
              .setOperator(network.operators().get(operator))
              .setOperating(operating.get(operator))
              .setRiders(riders[operator])
              .setCost(operation.operatorCost(operator))
              .setBuyerOptimalRevenue(market.revenue(operator, vertices.buyerOptimal()))
              .setSellerOptimalRevenue(market.revenue(operator, vertices.sellerOptimal()));
      if (market.rules().postsFares(operator)) {
        account.setDeficit(account.getCost() - account.getBuyerOptimalRevenue());
      }
      accounts.add(account.build());
    }
    return accounts;
  }

  /** Adds what posted fares and limits bring to a result that has its totals and operators. */
  public Result.Builder withDeficitAndLimits(Result.Builder result) {
    if (result.getOperatorsList().stream().anyMatch(OperatorAccount::hasDeficit)) {
      result
          .setDeficit(
              result.getOperatorsList().stream().mapToDouble(OperatorAccount::getDeficit).sum())
          .setCostWithoutFares(result.getMatchingCost() - result.getTotals().getPostedFares());
    }
    BitSet open = design.variables(network);
    for (int i = 0; i < network.limits().size(); i++) {
      Limit limit = network.scenario().getLimits(i);
      LimitUse.Builder use =
          result
              .addLimitUsesBuilder()
              .setLimit(limit.getName())
              .setMeasure(limit.getMeasure())
              .setUsed(network.limits().get(i).use(open));
      if (limit.hasAtLeast()) {
        use.setAtLeast(limit.getAtLeast());
      }
      if (limit.hasAtMost()) {
        use.setAtMost(limit.getAtMost());
      }
    }
    return result;
  }

  public List<GroupService> groups() {
    Map<String, Group> given = new HashMap<>();
    network.scenario().getGroupsList().forEach(group -> given.put(group.getId(), group));
    Labels labels = new Labels(network.scenario());
    return network.groups().stream()
        .map(group -> service(group, Objects.requireNonNull(given.get(group.id())), labels))
        .toList();
  }

  private GroupService service(TravelerGroup group, Group given, Labels labels) {
    GroupService.Builder service =
        GroupService.newBuilder()
            .setGroup(group.id())
            .setServed(operation.served(group.index()))
            .setUnserved(operation.unserved(group.index()))
            .setOptOutPayoff(group.utility() - group.optOutCost())
            .setSegment(given.getSegment())
            .setOrigin(given.getOrigin())
            .setDestination(given.getDestination());
    labels.nameOf(given.getOrigin()).ifPresent(service::setOriginName);
    labels.nameOf(given.getDestination()).ifPresent(service::setDestinationName);
    return (given.hasParent() ? service.setParent(given.getParent()) : service).build();
  }

  public List<LinkLoad> linkLoads() {
    List<LinkLoad> loads = new ArrayList<>();
    for (Arc arc : network.arcs()) {
      boolean walked = arc.kind() == Arc.Kind.WALK && operation.load(arc) > 0;
      if (walked || (arc.kind() == Arc.Kind.TRANSIT && design.admits(arc))) {
        LinkLoad.Builder load =
            LinkLoad.newBuilder().setLink(arc.link()).setFlow(operation.load(arc));
        loads.add((arc.hasCapacity() ? load.setCapacity(arc.capacity()) : load).build());
      }
    }
    return loads;
  }

  public List<ZoneLoad> zoneLoads() {
    Map<Integer, ZoneLoad.Builder> zones = new TreeMap<>();
    for (Arc arc : network.arcs()) {
      boolean access = arc.kind() == Arc.Kind.ACCESS;
      if ((access || arc.kind() == Arc.Kind.EGRESS) && design.admits(arc)) {
        ZoneLoad.Builder zone =
            zones.computeIfAbsent(arc.service(), unused -> ZoneLoad.newBuilder());
        double load = operation.load(arc);
        if (access) {
          zone.setOperator(network.operators().get(arc.operator()))
              .setNode(network.nodeIds().get(arc.tail()))
              .setBoardings(load)
              .setWait(arc.waiting().perTraveler(load));
        } else {
          zone.setAlightings(load);
        }
      }
    }
    return zones.values().stream().map(ZoneLoad.Builder::build).toList();
  }

  /** Of the fleets that run and have a ride capacity. */
  public List<FleetLoad> fleetLoads() {
    double[] used = new double[network.operators().size()];
    for (Arc arc : operation.fareArcs()) {
      if (arc.fleetLayer() != Network.NONE) {
        used[arc.operator()] += operation.load(arc) * arc.travelCost();
      }
    }
    return network.decisions().stream()
        .filter(fleet -> fleet.hasRideCapacity() && design.optionOf(fleet) != Network.NONE)
        .map(
            fleet ->
                FleetLoad.newBuilder()
                    .setOperator(fleet.name())
                    .setUsed(used[fleet.operator()])
                    .setCapacity(fleet.fleetCapacity(design.optionOf(fleet)))
                    .setCapacityPrice(operation.flows().fleetPrice(fleet))
                    .build())
        .toList();
  }

  /** By operator, with each traveler counted once however many of its arcs they take. */
  private double[] riders() {
    double[] riders = new double[network.operators().size()];
    int[] lastCounted = new int[riders.length];
    Arrays.fill(lastCounted, Network.NONE);
    int position = 0;
    for (PathFlow path : operation.flows().paths()) {
      for (Arc arc : path.arcs()) {
        if (arc.takesFare() && lastCounted[arc.operator()] != position) {
          lastCounted[arc.operator()] = position;
          riders[arc.operator()] += path.flow();
        }
      }
      position++;
    }
    return riders;
  }
}

package io.maas.pricing;

import io.maas.model.Arc;
import io.maas.model.Flows;
import io.maas.model.Network;
import io.maas.model.PathFlow;
import io.maas.model.Service;
import io.maas.model.TravelerGroup;
import io.maas.model.lp.LinearProgram;
import io.maas.v1.Outcome;
import io.maas.v1.Result;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;

/**
 * Conditions 1 to 5 written out in full: a column for each fare, payoff and subsidy, and a row for
 * each path of the network. It shares nothing with the program that it checks.
 */
final class EnumeratedProgram implements AutoCloseable {
  private static final double NO_LIMIT = Double.POSITIVE_INFINITY;
  private static final double ROOM = 1e-6;

  private final LinearProgram program = LinearProgram.create();
  private final Network network;
  private final Flows flows;
  private final double[] loads;
  private final double[] served;
  private final Map<Arc, Integer> fares = new LinkedHashMap<>();
  private final Map<TravelerGroup, Integer> payoffs = new LinkedHashMap<>();
  private final List<Integer> subsidies = new ArrayList<>();

  EnumeratedProgram(Network network, Flows flows) {
    this.network = network;
    this.flows = flows;
    loads = flows.loads(network);
    served = flows.served(network);
    for (Arc arc : network.arcs()) {
      if (arc.takesFare() && loads[arc.index()] > 0) {
        fares.put(arc, program.addColumn(0, 0, NO_LIMIT));
      }
    }
    network.groups().forEach(this::addSwitches);
    flows.paths().forEach(this::addMatch);
    for (int operator = 0; operator < network.operators().size(); operator++) {
      addBreakEven(operator);
    }
  }

  /** Empty where no stable outcome exists. */
  OptionalDouble leastSubsidy() {
    return program.solve() ? OptionalDouble.of(program.objective()) : OptionalDouble.empty();
  }

  void fixSubsidies(Result result) {
    for (int path = 0; path < subsidies.size(); path++) {
      program.setCost(subsidies.get(path), 0);
      pin(subsidies.get(path), result.getPaths(path).getSubsidy());
    }
  }

  double mostPayoff() {
    fares.values().forEach(column -> program.setCost(column, 0));
    payoffs.forEach((group, column) -> program.setCost(column, -served[group.index()]));
    return program.solve() ? -program.objective() : Double.NaN;
  }

  double mostRevenue() {
    fares.forEach((arc, column) -> program.setCost(column, -loads[arc.index()]));
    payoffs.values().forEach(column -> program.setCost(column, 0));
    return program.solve() ? -program.objective() : Double.NaN;
  }

  /** Whether the outcome meets every row. Leaves the fares and payoffs pinned to it. */
  boolean admits(Outcome outcome) {
    int fare = 0;
    for (int column : fares.values()) {
      pin(column, outcome.getFares(fare++).getFare());
    }
    int payoff = 0;
    boolean aboveOptingOut = true;
    for (Map.Entry<TravelerGroup, Integer> entry : payoffs.entrySet()) {
      double value = outcome.getPayoffs(payoff++).getPayoff();
      aboveOptingOut &= value > entry.getKey().utility() - entry.getKey().optOutCost() - ROOM;
      pin(entry.getValue(), value);
    }
    return aboveOptingOut && program.solve();
  }

  @Override
  public void close() {
    program.close();
  }

  private void pin(int column, double value) {
    program.setColumnLimits(column, value - ROOM, value + ROOM);
  }

  private void addSwitches(TravelerGroup group) {
    List<List<Arc>> paths = RandomFlows.allPaths(network, group);
    if (served[group.index()] > 0) {
      int payoff = program.addColumn(0, group.utility() - group.optOutCost(), NO_LIMIT);
      payoffs.put(group, payoff);
      cheapestByFares(paths)
          .forEach(
              (arcs, cost) ->
                  program.setCoefficient(row(arcs, group.utility() - cost, NO_LIMIT), payoff, 1));
    }
    if (served[group.index()] < group.demand() - 1e-4
        && flows.barred().stream().anyMatch(bar -> bar.group() == group.index())) {
      paths.removeIf(path -> !path.stream().allMatch(flows.design()::admits));
      cheapestByFares(paths)
          .forEach((arcs, cost) -> row(arcs, group.optOutCost() - cost, NO_LIMIT));
    }
  }

  private Map<List<Arc>, Double> cheapestByFares(List<List<Arc>> paths) {
    Map<List<Arc>, Double> cheapest = new HashMap<>();
    for (List<Arc> path : paths) {
      cheapest.merge(
          path.stream().filter(fares::containsKey).toList(),
          path.stream().mapToDouble(this::switchingCost).sum(),
          Math::min);
    }
    return cheapest;
  }

  private double switchingCost(Arc arc) {
    double cost = arc.travelCost() + arc.rideCost() + flows.capacityPrice(arc);
    cost += arc.waiting().perTraveler(loads[arc.index()] + 1);
    if (!flows.design().admits(arc)) {
      Service closed = network.service(arc.service());
      cost += closed.node() == arc.head() ? closed.cost() : arc.operatingCost();
    }
    return cost;
  }

  private void addMatch(PathFlow path) {
    double left = path.group().utility();
    for (Arc arc : path.arcs()) {
      left -= arc.travelCost() + arc.waiting().perTraveler(loads[arc.index()]);
    }
    int row = row(path.arcs(), left, left);
    int subsidy = program.addColumn(path.flow(), 0, NO_LIMIT);
    subsidies.add(subsidy);
    program.setCoefficient(row, subsidy, -1);
    program.setCoefficient(row, payoffs.getOrDefault(path.group(), -1), 1);
  }

  private void addBreakEven(int operator) {
    double cost =
        flows
            .design()
            .services()
            .filter(service -> network.decisionOf(service).operator() == operator)
            .mapToDouble(service -> network.service(service).cost())
            .sum();
    int row = program.addRow(0, NO_LIMIT);
    for (Map.Entry<Arc, Integer> fare : fares.entrySet()) {
      Arc arc = fare.getKey();
      if (arc.operator() == operator) {
        program.setCoefficient(row, fare.getValue(), loads[arc.index()]);
        cost += arc.rideCost() * loads[arc.index()];
      }
    }
    program.setRowLimits(row, cost, NO_LIMIT);
  }

  private int row(List<Arc> path, double lower, double upper) {
    int row = program.addRow(lower, upper);
    for (Arc arc : path) {
      Integer fare = fares.get(arc);
      if (fare != null) {
        program.setCoefficient(row, fare, 1);
      }
    }
    return row;
  }
}

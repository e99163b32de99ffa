package io.maas.pricing;

import io.maas.model.Arc;
import io.maas.model.Flows;
import io.maas.model.Network;
import io.maas.model.PathFlow;
import io.maas.model.Service;
import io.maas.model.TravelerGroup;
import io.maas.model.lp.LinearProgram;
import io.maas.pricing.WrittenPolicy.Price;
import io.maas.v1.Outcome;
import io.maas.v1.Result;
import io.maas.v1.Tariff;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Predicate;

/**
 * Conditions 1 to 5 and the policy written out in full: a column for each price, payoff and
 * subsidy, and a row for each path of the network. It shares nothing with the program that it
 * checks.
 */
final class EnumeratedProgram implements AutoCloseable {
  private static final double NO_LIMIT = Double.POSITIVE_INFINITY;
  private static final double ROOM = 1e-6;

  private final LinearProgram program = LinearProgram.create();
  private final Network network;
  private final Flows flows;
  private final WrittenPolicy policy;
  private final EnumeratedStrategies strategies;
  private final double[] loads;
  private final double[] served;
  private final Map<Price, Integer> prices = new LinkedHashMap<>();
  private final Map<Price, Double> sold = new HashMap<>();
  private final Map<TravelerGroup, Integer> payoffs = new LinkedHashMap<>();
  private final List<Integer> subsidies = new ArrayList<>();
  private double grants;

  EnumeratedProgram(Network network, Flows flows) {
    this.network = network;
    this.flows = flows;
    policy = new WrittenPolicy(network);
    strategies = new EnumeratedStrategies(network, flows);
    loads = flows.loads(network);
    served = flows.served(network);
    flows.paths().forEach(this::addPrices);
    // While the caps are the only rows, the program shows the most that each operator may charge.
    double[] most = new double[network.operators().size()];
    for (int operator = 0; operator < most.length; operator++) {
      boolean rides = prices.keySet().stream().map(Price::operator).toList().contains(operator);
      most[operator] =
          policy.of(operator).hasMaxFare() || !rides ? extremeRevenue(operator, -1) : NO_LIMIT;
    }
    network.groups().forEach(this::addSwitches);
    flows.paths().forEach(this::addMatch);
    for (int operator = 0; operator < most.length; operator++) {
      if (!policy.posts(operator)) {
        addBreakEven(operator, most[operator]);
      }
    }
  }

  /** Empty where no stable outcome exists. */
  OptionalDouble leastSubsidy() {
    return program.solve()
        ? OptionalDouble.of(program.objective() + grants)
        : OptionalDouble.empty();
  }

  double grants() {
    return grants;
  }

  void fixSubsidies(Result result) {
    for (int path = 0; path < subsidies.size(); path++) {
      program.setCost(subsidies.get(path), 0);
      pin(subsidies.get(path), result.getPaths(path).getSubsidy());
    }
  }

  double mostPayoff() {
    Map<Integer, Double> costs = new HashMap<>();
    payoffs.forEach((group, column) -> costs.put(column, -served[group.index()]));
    return -minimum(costs);
  }

  double mostRevenue() {
    Map<Integer, Double> costs = new HashMap<>();
    prices.forEach((price, column) -> costs.put(column, -sold.get(price)));
    return postedRevenue(arc -> true) - minimum(costs);
  }

  /** After commission: the least for a sign of 1, and the greatest for -1. */
  double extremeRevenue(int operator, int sign) {
    Map<Integer, Double> costs = new HashMap<>();
    revenue(operator).forEach((column, weight) -> costs.put(column, sign * weight));
    return sign * minimum(costs) + postedRevenue(arc -> arc.operator() == operator);
  }

  /** Whether the outcome meets every row. Leaves the prices and payoffs pinned to it. */
  boolean admits(Outcome outcome) {
    prices.forEach((price, column) -> pin(column, value(price, outcome)));
    int payoff = 0;
    boolean aboveLeast = true;
    for (Map.Entry<TravelerGroup, Integer> entry : payoffs.entrySet()) {
      double value = outcome.getPayoffs(payoff++).getPayoff();
      aboveLeast &= value > policy.leastPayoff(entry.getKey()) - ROOM;
      pin(entry.getValue(), value);
    }
    return aboveLeast && program.solve();
  }

  /** What one traveler pays in fares. */
  double fare(List<Arc> path, Outcome outcome) {
    return postedFare(path)
        + due(path).entrySet().stream()
            .mapToDouble(due -> due.getValue() * value(due.getKey(), outcome))
            .sum();
  }

  /** Fares aside. */
  double switchingCost(List<Arc> path) {
    return path.stream().mapToDouble(this::switchingCost).sum();
  }

  /** Of one who is matched to the path, fares aside. */
  double tripCost(List<Arc> path) {
    int destination = path.get(path.size() - 1).head();
    double cost = 0;
    for (Arc arc : path) {
      cost += arc.travelCost() - arc.waitCost() + strategies.borneWait(arc, destination);
      cost += arc.waiting().perTraveler(loads[arc.index()]);
      cost += policy.posts(arc.operator()) ? flows.capacityPrice(arc) : 0;
    }
    return cost;
  }

  @Override
  public void close() {
    program.close();
  }

  private static double postedFare(List<Arc> path) {
    return path.stream().mapToDouble(Arc::postedFare).sum();
  }

  private double postedRevenue(Predicate<Arc> counts) {
    return network.arcs().stream()
        .filter(counts)
        .mapToDouble(arc -> arc.postedFare() * loads[arc.index()])
        .sum();
  }

  private double minimum(Map<Integer, Double> costs) {
    costs.forEach(program::setCost);
    double minimum = program.solve() ? program.objective() : Double.NaN;
    costs.keySet().forEach(column -> program.setCost(column, 0));
    return minimum;
  }

  private double value(Price price, Outcome outcome) {
    if (price.arc() >= 0) {
      long before =
          network.arcs().subList(0, price.arc()).stream()
              .filter(arc -> arc.takesFare() && loads[arc.index()] > 0)
              .count();
      return outcome.getFares((int) before).getFare();
    }
    Tariff tariff =
        outcome.getTariffsList().stream()
            .filter(t -> t.getOperator().equals(network.operators().get(price.operator())))
            .findAny()
            .orElseThrow();
    return price.arc() == Price.BOARDING ? tariff.getBoardingFare() : tariff.getDistanceRate();
  }

  private void pin(int column, double value) {
    program.setColumnLimits(column, value - ROOM, value + ROOM);
  }

  private void addPrices(PathFlow path) {
    for (int i = 0; i < path.arcs().size(); i++) {
      Map<Price, Double> due = policy.due(path.arcs(), i);
      due.forEach(
          (price, times) -> {
            prices.computeIfAbsent(price, unused -> program.addColumn(0, 0, NO_LIMIT));
            sold.merge(price, times * path.flow(), Double::sum);
          });
      int operator = path.arcs().get(i).operator();
      if (!due.isEmpty() && policy.of(operator).hasMaxFare()) {
        row(due, -NO_LIMIT, policy.of(operator).getMaxFare());
      }
    }
  }

  private void addSwitches(TravelerGroup group) {
    List<List<Arc>> paths = RandomFlows.allPaths(network, group);
    if (served[group.index()] > 0) {
      int payoff = program.addColumn(0, policy.leastPayoff(group), NO_LIMIT);
      payoffs.put(group, payoff);
      cheapestByFares(paths)
          .forEach(
              (due, cost) ->
                  program.setCoefficient(row(due, group.utility() - cost, NO_LIMIT), payoff, 1));
    }
    if (served[group.index()] < group.demand() - 1e-4
        && flows.barred().stream().anyMatch(bar -> bar.group() == group.index())) {
      paths.removeIf(path -> !path.stream().allMatch(flows.design()::admits));
      cheapestByFares(paths).forEach((due, cost) -> row(due, group.optOutCost() - cost, NO_LIMIT));
    }
  }

  private Map<Map<Price, Double>, Double> cheapestByFares(List<List<Arc>> paths) {
    Map<Map<Price, Double>, Double> cheapest = new HashMap<>();
    paths.forEach(
        path -> cheapest.merge(due(path), switchingCost(path) + postedFare(path), Math::min));
    cheapest.values().removeIf(cost -> cost == NO_LIMIT);
    return cheapest;
  }

  /** Prices that no matched traveler pays do not exist. */
  private Map<Price, Double> due(List<Arc> path) {
    Map<Price, Double> due = new HashMap<>();
    for (int i = 0; i < path.size(); i++) {
      policy.due(path, i).forEach((price, times) -> due.merge(price, times, Double::sum));
    }
    due.keySet().retainAll(prices.keySet());
    return due;
  }

  private double switchingCost(Arc arc) {
    double cost = arc.travelCost() + arc.rideCost() + flows.capacityPrice(arc);
    cost += arc.waiting().perTraveler(loads[arc.index()] + 1);
    if (!flows.design().admits(arc) && policy.posts(arc.operator())) {
      return NO_LIMIT;
    } else if (!flows.design().admits(arc)) {
      Service closed = network.service(arc.service());
      cost += closed.node() == arc.head() ? closed.cost() : arc.operatingCost();
    }
    return cost;
  }

  private void addMatch(PathFlow path) {
    double left = path.group().utility() - tripCost(path.arcs()) - postedFare(path.arcs());
    int row = row(due(path.arcs()), left, left);
    int subsidy = program.addColumn(path.flow(), 0, NO_LIMIT);
    subsidies.add(subsidy);
    program.setCoefficient(row, subsidy, -1);
    program.setCoefficient(row, payoffs.getOrDefault(path.group(), -1), 1);
  }

  private void addBreakEven(int operator, double mostRevenue) {
    double cost =
        flows
            .design()
            .services()
            .filter(service -> network.decisionOf(service).operator() == operator)
            .mapToDouble(service -> network.service(service).cost())
            .sum();
    for (Arc arc : network.arcs()) {
      cost += arc.operator() == operator ? arc.rideCost() * loads[arc.index()] : 0;
    }
    double required = cost * (1 + policy.of(operator).getMinMargin());
    grants += Math.max(0, required - mostRevenue);
    int row = program.addRow(Math.min(required, mostRevenue), NO_LIMIT);
    revenue(operator).forEach((column, weight) -> program.setCoefficient(row, column, weight));
  }

  private Map<Integer, Double> revenue(int operator) {
    Map<Integer, Double> weights = new HashMap<>();
    prices.forEach(
        (price, column) -> {
          if (price.operator() == operator) {
            weights.put(column, policy.operatorShare() * sold.get(price));
          }
        });
    return weights;
  }

  private int row(Map<Price, Double> due, double lower, double upper) {
    int row = program.addRow(lower, upper);
    due.forEach((price, times) -> program.setCoefficient(row, prices.get(price), times));
    return row;
  }
}

package io.maas.pricing.verify.market;

import io.maas.pricing.verify.market.Edge.Kind;
import io.maas.pricing.verify.market.Traffic.MatchedPath;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/** What each operator's riders do that a fare can be charged for. */
public final class Ridership {
  private final Traffic traffic;
  private final Rules rules;
  private final Map<String, List<Edge>> inUse = new HashMap<>();
  private final double[] boardings;

  Ridership(Traffic traffic) {
    this.traffic = traffic;
    rules = traffic.market.rules;
    boardings = new double[traffic.market.edges.size()];
    for (Edge edge : traffic.market.edges) {
      if (edge.takesFare() && traffic.load(edge) > 0) {
        inUse.computeIfAbsent(edge.operator(), unused -> new ArrayList<>()).add(edge);
      }
    }
    if (traffic.market.operators.stream().anyMatch(rules::hasTariff)) {
      traffic.paths.forEach(this::countBoardings);
    }
  }

  /** An on-demand leg's boarding counts on its first ride. */
  private void countBoardings(MatchedPath matched) {
    List<Edge> edges = matched.edges();
    for (int i = 0; i < edges.size(); i++) {
      Edge edge = edges.get(i);
      if (rules.boards(i == 0 ? null : edges.get(i - 1), edge)) {
        boardings[(edge.kind() == Kind.ACCESS ? edges.get(i + 1) : edge).index()] += matched.flow();
      }
    }
  }

  /** The operator's links and rides that carry flow. */
  public List<Edge> inUse(String operator) {
    return inUse.getOrDefault(operator, List.of());
  }

  /** For an operator with a tariff. */
  public double boardings(Edge edge) {
    return boardings[edge.index()];
  }

  public double boardings(String operator) {
    return sum(operator, this::boardings);
  }

  public double lengthTraveled(String operator) {
    return sum(operator, edge -> traffic.load(edge) * rules.length(edge));
  }

  /** The most that the operator's rule and cap let it charge in all, stability aside. */
  double mostFares(String operator) {
    double cap = rules.maxFare(operator);
    double counted = rules.hasTariff(operator) ? boardings(operator) : sum(operator, traffic::load);
    double length = rules.chargesDistance(operator) ? lengthTraveled(operator) : 0;
    if (counted + length == 0) {
      return 0;
    } else if (length == 0 || Double.isInfinite(cap)) {
      return cap * (counted + length);
    }
    // The tariffs under the cap form a polygon. Its best corner has no rate, or the highest one.
    double rate = cap / longest(inUse(operator));
    List<Edge> boarded = inUse(operator).stream().filter(edge -> boardings(edge) > 0).toList();
    return Math.max(cap * counted, (cap - rate * longest(boarded)) * counted + rate * length);
  }

  private double longest(List<Edge> edges) {
    return edges.stream().mapToDouble(rules::length).max().orElse(0);
  }

  private double sum(String operator, ToDoubleFunction<Edge> term) {
    return inUse(operator).stream().mapToDouble(term).sum();
  }
}

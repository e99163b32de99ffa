package io.maas.pricing;

import io.maas.model.Arc;
import io.maas.model.Decision;
import io.maas.model.Network;
import io.maas.model.PathFlow;
import io.maas.model.TravelerGroup;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** Puts the reason for a subsidy into sentences that a planner can repeat. */
final class Wording {
  private final Market market;
  private final Network network;
  private final double[] fares;
  private final BitSet breakingEven = new BitSet();

  Wording(Market market, double[] fares) {
    this.market = market;
    this.fares = fares;
    network = market.network();
    IntStream.range(0, network.operators().size())
        .filter(operator -> market.breakEven().binds(operator, fares))
        .forEach(breakingEven::set);
  }

  String floor(PathFlow path, double subsidy) {
    TravelerGroup group = path.group();
    double floor = market.rules().floor(group);
    String gap =
        "That leaves them %s, under the floor of %s for segment %s, so each gets %s."
            .formatted(
                money(floor - subsidy),
                money(floor),
                quoted(market.rules().segment(group)),
                money(subsidy));
    return explain(path, gap);
  }

  String alternative(PathFlow path, double subsidy, List<Arc> other, double cost) {
    String gap =
        "They could %s for %s, so each gets %s to stay."
            .formatted(describe(other), money(cost), money(subsidy));
    return explain(path, gap);
  }

  String optOut(PathFlow path, double subsidy) {
    String gap =
        "They could leave the platform for %s, so each gets %s to stay."
            .formatted(money(path.group().optOutCost()), money(subsidy));
    return explain(path, gap);
  }

  private String explain(PathFlow path, String gap) {
    Terms paid = market.columns().onPath(path.arcs());
    double fare = paid.valueAt(fares);
    return "Travelers of group %s spend %s on this path, %s. %s%s"
        .formatted(
            quoted(path.group().id()),
            money(market.operation().tripCost(path.arcs()) + fare),
            fare > Tolerances.TIE ? money(fare) + " of it in fares" : "with no fare",
            gap,
            whoNeeds(paid));
  }

  /** Names the operators who take these fares and have nothing to spare. */
  private String whoNeeds(Terms paid) {
    List<Integer> operators =
        IntStream.range(0, paid.size())
            .filter(i -> paid.weight(i) * fares[paid.column(i)] > Tolerances.TIE)
            .map(i -> market.columns().owner(paid.column(i)))
            .filter(breakingEven::get)
            .distinct()
            .boxed()
            .toList();
    StringBuilder text = new StringBuilder();
    for (int operator : operators) {
      text.append(" Operator ")
          .append(quoted(network.operators().get(operator)))
          .append(" has nothing to spare over its costs of ")
          .append(money(market.operation().operatorCost(operator)))
          .append(market.rules().minMargin(operator) > 0 ? " and its margin." : ".");
    }
    return text.toString();
  }

  /** Names each line and ride. Walks between them go without saying. */
  private String describe(List<Arc> path) {
    List<String> legs = new ArrayList<>();
    int start = 0;
    while (start < path.size()) {
      int end = start + 1;
      while (end < path.size() && continues(path.get(end - 1), path.get(end))) {
        end++;
      }
      if (path.get(start).kind() != Arc.Kind.WALK) {
        legs.add(describeLeg(path.subList(start, end)));
      }
      start = end;
    }
    return legs.isEmpty() ? "walk" : "take " + String.join(", then ", legs);
  }

  private boolean continues(Arc before, Arc arc) {
    return before.kind() != Arc.Kind.WALK
        && arc.kind() != Arc.Kind.WALK
        && arc.kind() != Arc.Kind.ACCESS
        && decision(before).index() == decision(arc).index();
  }

  private String describeLeg(List<Arc> leg) {
    Arc first = leg.get(0);
    Decision decision = decision(first);
    String kind =
        decision.isFleet() ? "a ride with" : decision.name().equals(first.link()) ? "link" : "line";
    String remark =
        leg.stream()
            .filter(arc -> !market.flows().design().admits(arc))
            .findFirst()
            .map(closed -> " (" + whatIsClosed(closed) + ")")
            .orElse("");
    return "%s %s from %s to %s%s"
        .formatted(
            kind,
            quoted(decision.name()),
            network.nodeIds().get(first.tail()),
            network.nodeIds().get(leg.get(leg.size() - 1).head()),
            remark);
  }

  private String whatIsClosed(Arc arc) {
    Decision decision = decision(arc);
    int option = network.service(arc.service()).option();
    if (decision.isFleet()) {
      return "if it served zone %s with a fleet of %s"
          .formatted(network.nodeIds().get(arc.head()), money(decision.fleetSizes().get(option)));
    }
    return decision.options() > 1 ? "if it ran at option " + option : "if it ran";
  }

  private Decision decision(Arc arc) {
    return network.decisionOf(arc.service());
  }

  private static String quoted(String id) {
    return '"' + id + '"';
  }

  /** To the cent, or to two digits where that would show too little. */
  private static String money(double amount) {
    BigDecimal exact = BigDecimal.valueOf(Math.abs(amount) < Tolerances.GAIN ? 0 : amount);
    BigDecimal rounded =
        Math.abs(amount) < 0.1
            ? exact.round(new MathContext(2))
            : exact.setScale(2, RoundingMode.HALF_UP);
    return rounded.stripTrailingZeros().toPlainString();
  }
}

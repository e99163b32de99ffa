package io.maas.pricing.result;

import static io.maas.model.text.Numbers.amount;
import static io.maas.model.text.Numbers.plain;

import io.maas.model.Arc;
import io.maas.model.Decision;
import io.maas.model.Network;
import io.maas.model.PathFlow;
import io.maas.model.TravelerGroup;
import io.maas.model.text.Labels;
import io.maas.pricing.lp.LinearExpression;
import io.maas.pricing.lp.Tolerances;
import io.maas.pricing.market.Market;
import io.maas.pricing.stability.Sale;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Puts the reason for a subsidy into sentences that a planner can repeat. */
final class Wording {
  /** Where an outlay is at its limit, lower fares would save subsidy but for this or for costs. */
  private static final String TEMPTING = " Lower fares here would tempt other travelers to switch.";

  private final Market market;
  private final Network network;
  private final Labels labels;
  private final double[] fares;
  private final boolean rounded;
  private final BitSet breakingEven = new BitSet();

  Wording(Market market, Sale sale) {
    this.market = market;
    fares = sale.fares();
    rounded = sale.steps() == Sale.Steps.ROUNDED;
    network = market.network();
    labels = new Labels(network.scenario());
    IntStream.range(0, network.operators().size())
        .filter(operator -> market.breakEven().binds(operator, sale.bargained()))
        .forEach(breakingEven::set);
  }

  String floor(PathFlow path, double subsidy) {
    TravelerGroup group = path.group();
    double floor = market.rules().floor(group);
    String gap =
        "That leaves them %s, under the floor of %s for segment %s, so each gets %s."
            .formatted(
                amount(floor - subsidy),
                amount(floor),
                quoted(market.rules().segment(group)),
                amount(subsidy));
    return explain(path, gap) + whyFaresStay(path, TEMPTING);
  }

  String alternative(PathFlow path, double subsidy, List<Arc> other, double cost) {
    String gap =
        "They could %s for %s, so each gets %s to stay."
            .formatted(describe(other), amount(cost), amount(subsidy));
    return explain(path, gap) + whyFaresStay(path, "");
  }

  String optOut(PathFlow path, double subsidy) {
    String gap =
        "They could leave the platform for %s, so each gets %s to stay."
            .formatted(amount(path.group().optOutCost()), amount(subsidy));
    return explain(path, gap) + whyFaresStay(path, TEMPTING);
  }

  private String explain(PathFlow path, String gap) {
    double bargained = market.columns().onPath(path.arcs()).valueAt(fares);
    double fare = market.columns().paid(path.arcs(), fares);
    return "Travelers %s spend %s on this path, %s. %s"
        .formatted(
            who(path.group()),
            amount(market.operation().travelAndWait(path.arcs()) + bargained),
            fare > Tolerances.TIE ? amount(fare) + " of it in fares" : "with no fare",
            gap);
  }

  private String who(TravelerGroup group) {
    boolean named = labels.nameOf(network.nodeIds().get(group.origin())).isPresent();
    return named
        ? "from " + place(group.origin()) + " to " + place(group.destination())
        : "of group " + quoted(group.id());
  }

  private String place(int node) {
    return labels.node(network.nodeIds().get(node));
  }

  /** Names the operators who take the path's fares and have nothing to spare, if there are any. */
  private String whyFaresStay(PathFlow path, String otherwise) {
    LinearExpression paid = market.columns().onPath(path.arcs());
    if (paid.valueAt(fares) <= Tolerances.TIE) {
      return "";
    }
    String needy =
        IntStream.range(0, paid.size())
            .filter(i -> fares[paid.column(i)] > 0)
            .map(i -> market.columns().owner(paid.column(i)))
            .filter(breakingEven::get)
            .distinct()
            .mapToObj(this::withCosts)
            .collect(Collectors.joining(" and "));
    if (needy.isEmpty()) {
      return rounded ? " The fares are rounded." : otherwise;
    }
    return " The fares are needed for the costs of " + needy + ".";
  }

  private String withCosts(int operator) {
    return "operator %s (%s%s)"
        .formatted(
            quoted(network.operators().get(operator)),
            amount(market.operation().operatorCost(operator)),
            market.rules().minMargin(operator) > 0 ? " plus its margin" : "");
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
        boolean walksOff = end < path.size() && path.get(end).kind() == Arc.Kind.WALK;
        Arc last =
            path.get(walksOff && leadsToPlatform(path.get(start), end - start) ? end : end - 1);
        legs.add(describeLeg(path.subList(start, end), last.head()));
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

  /** Such a leg ends on a platform too, and readers know the stop at the end of the next walk. */
  private static boolean leadsToPlatform(Arc first, int arcs) {
    return first.kind() == Arc.Kind.TRANSIT
        && arcs > 1
        && first.operatingCost() == 0
        && !first.hasCapacity();
  }

  private String describeLeg(List<Arc> leg, int end) {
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
            quoted(decision.isFleet() ? decision.name() : labels.line(decision.name())),
            place(first.tail()),
            place(end),
            remark);
  }

  private String whatIsClosed(Arc arc) {
    Decision decision = decision(arc);
    int option = network.service(arc.service()).option();
    if (decision.isFleet()) {
      return "if it served zone %s with a fleet of %s"
          .formatted(place(arc.head()), plain(decision.fleetSizes().get(option)));
    }
    return decision.options() > 1
        ? "if it ran " + labels.option(decision.name(), option)
        : "if it ran";
  }

  private Decision decision(Arc arc) {
    return network.decisionOf(arc.service());
  }

  private static String quoted(String id) {
    return '"' + id + '"';
  }
}

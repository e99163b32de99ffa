package io.maas.pricing.verify;

import static io.maas.pricing.verify.errors.Tolerances.share;
import static io.maas.pricing.verify.errors.WorstError.named;
import static io.maas.pricing.verify.errors.WorstError.number;

import io.maas.pricing.verify.errors.Tolerances;
import io.maas.pricing.verify.errors.WorstError;
import io.maas.pricing.verify.market.CommonLines;
import io.maas.pricing.verify.market.Edge;
import io.maas.pricing.verify.market.Market.Travelers;
import io.maas.pricing.verify.market.OperatorCosts;
import io.maas.pricing.verify.market.Traffic;
import io.maas.pricing.verify.market.Traffic.FleetUse;
import io.maas.pricing.verify.market.Traffic.MatchedPath;
import io.maas.v1.Goal;
import io.maas.v1.OtherDesign;
import io.maas.v1.Result;
import io.maas.v1.SolveStatus;
import io.maas.v1.Termination;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;

/** Checks that the flows are feasible, optimal for their design, and cost what is claimed. */
final class MatchingChecks {
  private final Traffic traffic;
  private final Result result;
  private final Collection<Travelers> groups;
  private final double cost;
  private final double subsidy;

  MatchingChecks(OperatorCosts operatorCosts, Result result) {
    traffic = operatorCosts.traffic;
    subsidy = operatorCosts.subsidy();
    this.result = result;
    groups = traffic.market.groups.values();
    cost = traffic.matchingCost();
  }

  List<WorstError> run() {
    List<WorstError> tallies = new ArrayList<>(List.of(demand(), capacity(), totals(), bound()));
    if (result.hasStatus()) {
      tallies.add(gap(result.getStatus()));
    }
    double[] cheapest = cheapestChoices();
    tallies.add(optimality(cheapest));
    tallies.add(detours(cheapest));
    return tallies;
  }

  private WorstError demand() {
    WorstError worst = new WorstError("demand", Tolerances.TRAVELERS);
    for (Travelers group : groups) {
      worst.excess(-traffic.unserved(group), () -> group.label() + " is over its demand");
    }
    return worst;
  }

  private WorstError capacity() {
    WorstError worst = new WorstError("capacity", Tolerances.TRAVELERS);
    for (Edge edge : traffic.supply.services) {
      worst.excess(
          traffic.load(edge) - edge.capacity(),
          () -> named("link", edge.name()) + " is over its capacity");
    }
    for (FleetUse fleet : traffic.fleetUses()) {
      worst.excess(fleet.used() - fleet.capacity(), () -> fleet.label() + " is over its capacity");
    }
    return worst;
  }

  private WorstError totals() {
    double allowed = share(Tolerances.SUMMED, Math.max(cost, subsidy));

    WorstError worst = new WorstError("totals", allowed);
    worst.compare(result.getMatchingCost(), cost, allowed, () -> "matchingCost");
    worst.compare(result.getSubsidy(), subsidy, allowed, () -> "subsidy");
    worst.compare(result.getObjective(), cost + subsidy, allowed, () -> "objective");
    return worst;
  }

  private WorstError bound() {
    WorstError worst = new WorstError("bound", share(Tolerances.SOLVED, cost));
    double bound = result.getLowerBound();
    if (!Double.isFinite(bound)) {
      worst.fault("lowerBound is " + bound);
      return worst;
    }
    worst.excess(bound - cost, () -> "lowerBound is above the matching cost");
    for (OtherDesign other : result.getOtherDesignsList()) {
      worst.excess(
          bound - other.getMatchingCost(),
          () -> "lowerBound is above the matching cost of one of otherDesigns");
    }
    return worst;
  }

  private WorstError gap(SolveStatus status) {
    WorstError worst = new WorstError("gap", Tolerances.SUMMED);
    double goal = status.getGoal() == Goal.GOAL_MATCHING ? cost : cost + subsidy;
    double gap = goal <= Tolerances.ROUNDING ? 0 : Math.max(0, 1 - result.getLowerBound() / goal);
    worst.compare(result.getGap(), gap, Tolerances.SUMMED, () -> "gap");
    Termination termination = status.getTermination();
    if (status.getOptimal() && termination == Termination.TERMINATION_SEARCH_COMPLETE) {
      worst.fault("the status says both that the answer is optimal and that this is not proven");
    }
    if (status.hasRequestedGap()
        && (status.getOptimal() || termination == Termination.TERMINATION_GAP_CLOSED)) {
      worst.excess(
          gap - status.getRequestedGap(),
          () -> "the answer is called optimal, but its gap is " + number(gap));
    }
    return worst;
  }

  private double marginalCost(MatchedPath matched) {
    return matched.sum(traffic::marginalCost) + traffic.commonLines.borneWait(matched);
  }

  /** By group, the least marginal cost of opting out and of the open paths that it may use. */
  private double[] cheapestChoices() {
    if (traffic.market.hasCommonLines()) {
      return groups.stream().mapToDouble(traffic.commonLines::cheapestChoice).toArray();
    }
    double[] cheapest = groups.stream().mapToDouble(Travelers::optOutCost).toArray();
    for (MatchedPath matched : traffic.paths) {
      int group = matched.group().index();
      cheapest[group] = Math.min(cheapest[group], marginalCost(matched));
    }
    traffic.market.dijkstra(traffic::marginalCost).lower(cheapest, groups, traffic.bars);
    return cheapest;
  }

  /** The duality gap of the flows and capacity prices: complementary slackness, added up. */
  private WorstError optimality(double[] cheapest) {
    WorstError largest = new WorstError("", 1);
    double sum = 0;
    for (MatchedPath matched : traffic.paths) {
      double loss = matched.flow() * (marginalCost(matched) - cheapest[matched.group().index()]);
      largest.excess(loss, () -> matched.label() + " is not its cheapest choice");
      sum += loss;
    }
    for (Travelers group : groups) {
      double loss = traffic.unserved(group) * (group.optOutCost() - cheapest[group.index()]);
      largest.excess(loss, () -> group.label() + " opts out although a path is cheaper");
      sum += loss;
    }
    for (Edge edge : traffic.supply.services) {
      double price = traffic.supply.capacityPrice(edge);
      double loss = price > 0 ? price * (edge.capacity() - traffic.load(edge)) : 0;
      largest.excess(loss, () -> named("link", edge.name()) + " has a capacity price and room");
      sum += loss;
    }
    for (FleetUse fleet : traffic.fleetUses()) {
      double loss = fleet.price() * (fleet.capacity() - fleet.used());
      largest.excess(loss, () -> fleet.label() + " has a capacity price and room");
      sum += loss;
    }
    for (CommonLines.Stop stop : traffic.commonLines.stops) {
      double loss = stop.cost() - stop.borne();
      largest.excess(loss, stop::fault);
      sum += loss;
    }
    WorstError worst = new WorstError("optimal flows", share(Tolerances.SOLVED, cost));
    worst.excess(sum, () -> "the largest part: " + largest.check().getDetail());
    return worst;
  }

  private WorstError detours(double[] cheapest) {
    WorstError worst = new WorstError("cheapest paths", Tolerances.DETOUR);
    for (MatchedPath matched : traffic.paths) {
      double detour = marginalCost(matched) - cheapest[matched.group().index()];
      worst.excess(
          detour / Math.max(matched.group().optOutCost(), Tolerances.ROUNDING),
          () -> matched.label() + " costs " + number(detour) + " more than its cheapest choice");
    }
    return worst;
  }
}

package io.maas.pricing.verify;

import static io.maas.pricing.verify.errors.Tolerances.MIXED;
import static io.maas.pricing.verify.errors.Tolerances.MONEY;
import static io.maas.pricing.verify.errors.WorstError.named;
import static io.maas.pricing.verify.errors.WorstError.number;

import io.maas.pricing.verify.errors.Tables;
import io.maas.pricing.verify.errors.Unreadable;
import io.maas.pricing.verify.errors.WorstError;
import io.maas.pricing.verify.market.Edge;
import io.maas.pricing.verify.market.Market;
import io.maas.pricing.verify.market.Market.Travelers;
import io.maas.pricing.verify.market.OperatorCosts;
import io.maas.pricing.verify.market.Outcomes;
import io.maas.pricing.verify.market.Payments;
import io.maas.pricing.verify.market.Rules;
import io.maas.pricing.verify.market.Traffic;
import io.maas.pricing.verify.market.Traffic.MatchedPath;
import io.maas.v1.OperatorShare;
import io.maas.v1.Result;
import io.maas.v1.SegmentEquity;
import io.maas.v1.Settlement;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;

/** Checks the published outcome, and the settlements and equity that follow from it. */
final class PublicationChecks {
  /** A segment's travelers, and sums over those who are served. */
  private static final class Sums {
    private double travelers;
    private double served;
    private double fares;
    private double payoffs;
    private double subsidies;

    double mean(double sum) {
      return served > 0 ? sum / served : 0;
    }
  }

  private final OperatorCosts operatorCosts;
  private final Traffic traffic;
  private final Rules rules;
  private final Outcomes outcomes;
  private final Payments published;
  private final Result result;
  private final WorstError mix = new WorstError("published outcome", MIXED);

  PublicationChecks(
      OperatorCosts operatorCosts, Outcomes outcomes, Payments published, Result result) {
    this.operatorCosts = operatorCosts;
    this.outcomes = outcomes;
    this.published = published;
    this.result = result;
    traffic = operatorCosts.traffic;
    rules = traffic.market.rules;
  }

  List<WorstError> run(boolean mixed) {
    checkMix(mixed);
    return List.of(
        mix,
        settlements(),
        new ReasonChecks(traffic, published).run(result.getReasonsList()),
        equity());
  }

  /**
   * Every condition of stability is linear in the fares, tariffs and payoffs. So a mix of two
   * stable outcomes is stable, and needs no shortest paths of its own. Otherwise only the fares
   * that are neither rounded nor lowered for a grant are the mix's.
   */
  private void checkMix(boolean mixed) {
    if (!(result.getSplit() >= 0 && result.getSplit() <= 1)) {
      mix.fault("split is " + number(result.getSplit()) + "; it must lie from 0 to 1");
    }
    for (String id : traffic.market.operators) {
      if (!mixed && SaleChecks.mayDiffer(id, operatorCosts, published, result)) {
        continue;
      }
      String name = named("operator", id);
      for (Edge edge : operatorCosts.ridership.inUse(id)) {
        requireMixed(p -> p.listedFare(edge), () -> "a fare of " + name);
      }
      double longest =
          operatorCosts.ridership.inUse(id).stream().mapToDouble(rules::length).max().orElse(0);
      requireMixed(p -> p.tariff(id).getBoardingFare(), () -> "the boardingFare of " + name);
      requireMixed(
          p -> p.tariff(id).getDistanceRate() * longest,
          () -> "the distanceRate of " + name + ", over its longest link or ride,");
    }
    if (!result.hasRounding()) {
      for (Travelers group : traffic.market.groups.values()) {
        requireMixed(p -> p.payoff(group), () -> "the payoff of " + group.label());
      }
    }
  }

  private void requireMixed(ToDoubleFunction<Payments> figure, Supplier<String> name) {
    double split = result.getSplit();
    double mixed =
        (1 - split) * figure.applyAsDouble(outcomes.buyer())
            + split * figure.applyAsDouble(outcomes.seller());
    mix.compareSum(figure.applyAsDouble(published), mixed, name);
  }

  private WorstError settlements() {
    WorstError worst = new WorstError("settlements", MONEY);
    if (result.getSettlementsCount() == traffic.paths.size()) {
      traffic.paths.forEach(
          matched -> settle(matched, result.getSettlements(matched.row()), worst));
    } else if (result.getSettlementsCount() > 0) {
      worst.fault("there is not one settlement for each path");
    }
    return worst;
  }

  private void settle(MatchedPath matched, Settlement row, WorstError worst) {
    Map<String, Double> parts = published.faresByOperator(matched);
    double fare = 0;
    double kept = 0;
    for (Map.Entry<String, Double> part : parts.entrySet()) {
      fare += part.getValue();
      kept += part.getValue() - rules.afterCommission(part.getKey(), part.getValue());
    }
    worst.compareSum(row.getFare(), fare, () -> matched.label() + ": fare");
    worst.compareSum(
        row.getTravelerPays(),
        fare - published.subsidy(matched),
        () -> matched.label() + ": travelerPays");
    worst.compareSum(
        row.getPlatformAdds(),
        published.subsidy(matched),
        () -> matched.label() + ": platformAdds");
    worst.compareSum(row.getPlatformKeeps(), kept, () -> matched.label() + ": platformKeeps");
    for (OperatorShare share : row.getSharesList()) {
      Double part = parts.remove(share.getOperator());
      Supplier<String> name =
          () -> matched.label() + ": the share of " + named("operator", share.getOperator());
      if (part == null) {
        worst.fault(name.get() + " is listed twice, or it is not on the path");
      } else {
        worst.compareSum(share.getAmount(), rules.afterCommission(share.getOperator(), part), name);
      }
    }
    parts
        .keySet()
        .forEach(id -> worst.fault(matched.label() + " has no share for " + named("operator", id)));
  }

  private WorstError equity() {
    Map<String, Sums> segments = new TreeMap<>();
    for (Travelers group : traffic.market.groups.values()) {
      Sums sums = segments.computeIfAbsent(group.segment(), unused -> new Sums());
      sums.travelers += group.demand();
      sums.served += traffic.served(group);
      sums.payoffs += traffic.served(group) * published.payoff(group);
    }
    for (MatchedPath matched : traffic.paths) {
      Sums sums = segments.computeIfAbsent(matched.group().segment(), unused -> new Sums());
      sums.fares += matched.flow() * published.fare(matched);
      sums.subsidies += matched.flow() * published.subsidy(matched);
    }
    WorstError worst = new WorstError("equity", MONEY);
    Tables.check(
        "equity",
        result.getEquityList(),
        segments.keySet().stream(),
        worst,
        row -> checkSegment(row, segments, worst));
    return worst;
  }

  private static String checkSegment(
      SegmentEquity row, Map<String, Sums> segments, WorstError worst) throws Unreadable {
    Sums sums = Unreadable.find(segments, "segment", row.getSegment(), Market.UNKNOWN);
    String name = named("segment", row.getSegment());
    double share = sums.travelers > 0 ? sums.served / sums.travelers : 0;
    worst.compareSum(row.getTravelers(), sums.travelers, () -> name + ": travelers");
    worst.compareSum(row.getShareServed(), Math.min(1, share), () -> name + ": shareServed");
    worst.compareSum(row.getMeanFare(), sums.mean(sums.fares), () -> name + ": meanFare");
    worst.compareSum(row.getMeanPayoff(), sums.mean(sums.payoffs), () -> name + ": meanPayoff");
    worst.compareSum(row.getMeanSubsidy(), sums.mean(sums.subsidies), () -> name + ": meanSubsidy");
    return row.getSegment();
  }
}

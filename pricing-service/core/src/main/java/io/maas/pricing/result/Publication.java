package io.maas.pricing.result;

import io.maas.model.Arc;
import io.maas.model.Network;
import io.maas.model.PathFlow;
import io.maas.model.Published;
import io.maas.model.TravelerGroup;
import io.maas.model.text.Numbers;
import io.maas.pricing.lp.LinearExpression;
import io.maas.pricing.market.FareSteps;
import io.maas.pricing.market.Market;
import io.maas.pricing.stability.Sale;
import io.maas.v1.FareRounding;
import io.maas.v1.OperatorAccount;
import io.maas.v1.OperatorShare;
import io.maas.v1.Result;
import io.maas.v1.SegmentEquity;
import io.maas.v1.Settlement;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** One stable outcome in full: who pays and gets what, by path, operator and segment. */
public final class Publication {
  /** Sums over the travelers of one segment. */
  private static final class Segment {
    private double travelers;
    private double served;
    private double fares;
    private double payoffs;
    private double subsidies;

    SegmentEquity toMessage(String name) {
      return SegmentEquity.newBuilder()
          .setSegment(name)
          .setTravelers(travelers)
          .setShareServed(served > 0 ? Math.min(1, served / travelers) : 0)
          .setMeanFare(mean(fares))
          .setMeanPayoff(mean(payoffs))
          .setMeanSubsidy(mean(subsidies))
          .build();
    }

    private double mean(double sum) {
      return served > 0 ? sum / served : 0;
    }
  }

  private final Market market;
  private final Sale sale;
  private final Outcomes outcomes;
  private final double[] fares;

  /** Publishes stable fares as they are. */
  public Publication(Market market, Outcomes outcomes, double[] fares) {
    this(market, Sale.asBargained(fares, outcomes.subsidies()));
  }

  public Publication(Market market, Sale sale) {
    this.market = market;
    this.sale = sale;
    outcomes = new Outcomes(market, sale.subsidies());
    fares = sale.fares();
  }

  /** To a result that has its vertices and its split. */
  public void addTo(Result.Builder result) {
    List<Settlement> settlements = market.flows().paths().stream().map(this::settle).toList();
    result
        .setPublished(outcomes.at(fares))
        .addAllSettlements(settlements)
        .addAllEquity(equity(settlements))
        .addAllReasons(new Reasons(market, outcomes, sale).all());
    for (int operator = 0; operator < result.getOperatorsCount(); operator++) {
      result
          .getOperatorsBuilder(operator)
          .setPublishedRevenue(market.revenue(operator, fares))
          .setPublishedGrant(market.breakEven().grantAt(operator, fares));
    }
    noteGrants(result);
    result.setPlatform(Published.account(result.build()));
    if (sale.steps() == Sale.Steps.ROUNDED) {
      result.setRounding(rounding(result));
    } else if (sale.steps() == Sale.Steps.IMPOSSIBLE) {
      result.addNotes(
          "The fares are not rounded: in whole steps under their caps, they would draw barred"
              + " groups onto the network. Give a smaller fareStep, or a maxFare in whole steps.");
    }
  }

  /** The vertices' fares would otherwise puzzle a reader. */
  private void noteGrants(Result.Builder result) {
    for (int operator = 0; operator < result.getOperatorsCount(); operator++) {
      OperatorAccount account = result.getOperators(operator);
      if (sale.isLowered(operator, market)) {
        result.addNotes(
            ("Operator \"%s\" costs more than its riders would pay, so its published fares are"
                    + " lowered to what some of them pay in full, with a grant of %s. The buyer-optimal and"
                    + " seller-optimal fares charge its whole cost, and hand the excess back as subsidy.")
                .formatted(account.getOperator(), Numbers.amount(account.getPublishedGrant())));
      }
    }
  }

  private FareRounding rounding(Result.Builder result) {
    double split = result.getSplit();
    double payoff =
        (1 - split) * result.getBuyerOptimal().getTotalPayoff()
            + split * result.getSellerOptimal().getTotalPayoff();
    double balance = market.commission(sale.bargained()) - result.getSubsidy();
    return FareRounding.newBuilder()
        .setStep(new FareSteps(market).step())
        .setCost(balance - result.getPlatform().getBalance())
        .setPayoffChange(result.getPublished().getTotalPayoff() - payoff)
        .build();
  }

  private Settlement settle(PathFlow path) {
    Map<Integer, Double> byOperator = new LinkedHashMap<>();
    for (Arc arc : path.arcs()) {
      if (arc.operator() != Network.NONE) {
        byOperator.merge(arc.operator(), arc.postedFare(), Double::sum);
      }
    }
    LinearExpression paid = market.columns().onPath(path.arcs());
    for (int i = 0; i < paid.size(); i++) {
      int column = paid.column(i);
      byOperator.merge(market.columns().owner(column), paid.weight(i) * fares[column], Double::sum);
    }
    double fare = market.columns().paid(path.arcs(), fares);
    double subsidy = outcomes.subsidy(path);
    Settlement.Builder settlement =
        Settlement.newBuilder()
            .setFare(fare)
            .setTravelerPays(fare - subsidy)
            .setPlatformAdds(subsidy);
    byOperator.forEach(
        (operator, amount) ->
            settlement
                .setPlatformKeeps(
                    settlement.getPlatformKeeps() + market.rules().commission(operator) * amount)
                .addShares(
                    OperatorShare.newBuilder()
                        .setOperator(market.network().operators().get(operator))
                        .setAmount(market.rules().afterCommission(operator, amount))));
    return settlement.build();
  }

  private List<SegmentEquity> equity(List<Settlement> settlements) {
    Map<String, Segment> segments = new TreeMap<>();
    for (TravelerGroup group : market.network().groups()) {
      segment(segments, group).travelers += group.demand();
    }
    for (int i = 0; i < settlements.size(); i++) {
      PathFlow path = market.flows().paths().get(i);
      Segment segment = segment(segments, path.group());
      segment.served += path.flow();
      segment.fares += path.flow() * settlements.get(i).getFare();
      segment.payoffs += path.flow() * outcomes.payoff(path.group(), fares);
      segment.subsidies += path.flow() * outcomes.subsidy(path);
    }
    return segments.entrySet().stream().map(e -> e.getValue().toMessage(e.getKey())).toList();
  }

  private Segment segment(Map<String, Segment> segments, TravelerGroup group) {
    return segments.computeIfAbsent(market.rules().segment(group), unused -> new Segment());
  }
}

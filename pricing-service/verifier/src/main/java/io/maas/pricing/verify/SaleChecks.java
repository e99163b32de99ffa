package io.maas.pricing.verify;

import static io.maas.pricing.verify.errors.Tolerances.MIXED;
import static io.maas.pricing.verify.errors.Tolerances.MONEY;
import static io.maas.pricing.verify.errors.WorstError.named;
import static io.maas.pricing.verify.errors.WorstError.number;

import io.maas.pricing.verify.errors.WorstError;
import io.maas.pricing.verify.market.Edge;
import io.maas.pricing.verify.market.OperatorCosts;
import io.maas.pricing.verify.market.Outcomes;
import io.maas.pricing.verify.market.Payments;
import io.maas.pricing.verify.market.Rules;
import io.maas.pricing.verify.market.Traffic;
import io.maas.v1.FareRounding;
import io.maas.v1.PlatformAccount;
import io.maas.v1.Result;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** Checks what sets the publication apart from the mix: its grants, its rounding, its account. */
final class SaleChecks {
  /** With a mean ride of more units than this, a rate is rounded for a thousand of them. */
  private static final double LONG_RIDE = 100;

  private final OperatorCosts operatorCosts;
  private final Traffic traffic;
  private final Rules rules;
  private final Outcomes outcomes;
  private final Payments published;
  private final Result result;
  private final WorstError account = new WorstError("platform account", MONEY);
  private final WorstError rounding = new WorstError("rounding", MONEY);

  SaleChecks(OperatorCosts operatorCosts, Outcomes outcomes, Payments published, Result result) {
    this.operatorCosts = operatorCosts;
    this.outcomes = outcomes;
    this.published = published;
    this.result = result;
    traffic = operatorCosts.traffic;
    rules = traffic.market.rules;
  }

  /** Whether the publication claims to be just the mix of the vertices. */
  static boolean isMixed(OperatorCosts operatorCosts, Outcomes outcomes, Result result) {
    Payments published = outcomes.published();
    return published == null
        || (!result.hasRounding()
            && operatorCosts.costs.keySet().stream()
                .noneMatch(id -> mayDiffer(id, operatorCosts, published, result)));
  }

  /** Whether an operator's fares are rounded, or lowered with a grant for the rest. */
  static boolean mayDiffer(
      String operator, OperatorCosts operatorCosts, Payments published, Result result) {
    return (result.hasRounding() && operatorCosts.traffic.market.rules.rounds(operator))
        || published.grant(operator) > operatorCosts.grant(operator) + MIXED;
  }

  List<WorstError> run() {
    double subsidies =
        traffic.paths.stream().mapToDouble(path -> path.flow() * published.subsidy(path)).sum();
    double grants = operatorCosts.costs.keySet().stream().mapToDouble(published::grant).sum();
    double balance = published.commission() - subsidies - grants;
    PlatformAccount claimed = result.getPlatform();
    account.compareSum(claimed.getCommission(), published.commission(), () -> "commission");
    account.compareSum(claimed.getSubsidies(), subsidies, () -> "subsidies");
    account.compareSum(claimed.getGrants(), grants, () -> "grants");
    account.compareSum(claimed.getBalance(), balance, () -> "balance");
    operatorCosts.costs.keySet().forEach(this::checkIncome);
    double lost = mixed(Payments::commission) - operatorCosts.subsidy() - balance;
    if (!result.hasRounding()) {
      account.excess(
          Math.abs(lost), traffic.marketTolerance(), () -> "the balance is not the mix's");
      return List.of(account);
    }
    checkRounding(result.getRounding(), lost);
    return List.of(account, rounding);
  }

  /** A grant that is too small shows in cost recovery. */
  private void checkIncome(String operator) {
    String name = named("operator", operator);
    double needed = operatorCosts.neededRevenue(operator) + operatorCosts.grant(operator);
    double shortfall = Math.max(0, needed - published.revenue(operator));
    double slack = operatorCosts.slack(operator);
    account.excess(
        published.grant(operator) - shortfall,
        slack,
        () -> name + " is granted more than the " + number(shortfall) + " that it lacks");
    double bargained = mixed(vertex -> vertex.revenue(operator)) + operatorCosts.grant(operator);
    account.compare(
        published.revenue(operator) + published.grant(operator),
        bargained,
        slack + traffic.marketTolerance() + roundingRoom(operator),
        () -> "with its grant, the revenue of " + name);
  }

  /** At most a step for each boarding, and a step for each unit of length or each link. */
  private double roundingRoom(String operator) {
    if (!result.hasRounding() || !rules.rounds(operator)) {
      return 0;
    }
    List<Edge> used = operatorCosts.ridership.inUse(operator);
    if (!rules.hasTariff(operator)) {
      return rules.step() * used.stream().mapToDouble(traffic::load).sum();
    }
    double boardings = operatorCosts.ridership.boardings(operator);
    // Under a cap, a higher rate comes off the boarding fare.
    double longest =
        Double.isFinite(rules.maxFare(operator))
            ? used.stream().mapToDouble(rules::length).max().orElse(0)
            : 0;
    double length = operatorCosts.ridership.lengthTraveled(operator) + boardings * longest;
    return rules.step() * (boardings + length / unitOfRate(operator));
  }

  private void checkRounding(FareRounding claimed, double lost) {
    double step = rules.step();
    if (!(step > 0 && Math.abs(claimed.getStep() - step) <= MIXED * step)) {
      rounding.fault("step is " + number(claimed.getStep()) + ", but should be " + number(step));
      return;
    }
    double market = traffic.marketTolerance() / MONEY * MIXED;
    rounding.compare(claimed.getCost(), lost, MONEY + market, () -> "cost");
    double gained = published.totalPayoff() - mixed(Payments::totalPayoff);
    rounding.compare(claimed.getPayoffChange(), gained, MONEY + market, () -> "payoffChange");
    for (String id : operatorCosts.costs.keySet()) {
      if (rules.hasTariff(id)) {
        requireWhole(published.tariff(id).getBoardingFare(), step, "the boardingFare", id);
        double rate = published.tariff(id).getDistanceRate() * unitOfRate(id);
        requireWhole(rate, step, "the distanceRate", id);
      } else if (rules.rounds(id)) {
        for (Edge edge : operatorCosts.ridership.inUse(id)) {
          requireWhole(published.listedFare(edge), step, "a fare", id);
        }
      }
    }
  }

  private void requireWhole(double fare, double step, String what, String operator) {
    rounding.excess(
        Math.abs(Math.IEEEremainder(fare, step)),
        MIXED,
        () -> what + " of " + named("operator", operator) + " is no whole number of steps");
  }

  private double unitOfRate(String operator) {
    double boardings = operatorCosts.ridership.boardings(operator);
    double mean =
        operatorCosts.ridership.lengthTraveled(operator) / (boardings > 0 ? boardings : 1);
    double unit = 1;
    while (mean / unit > LONG_RIDE) {
      unit *= 1000;
    }
    return unit;
  }

  private double mixed(ToDoubleFunction<Payments> figure) {
    double split = result.getSplit();
    return (1 - split) * figure.applyAsDouble(outcomes.buyer())
        + split * figure.applyAsDouble(outcomes.seller());
  }
}

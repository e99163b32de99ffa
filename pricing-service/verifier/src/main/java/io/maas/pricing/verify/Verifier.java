package io.maas.pricing.verify;

import io.maas.pricing.verify.errors.Tolerances;
import io.maas.pricing.verify.errors.WorstError;
import io.maas.pricing.verify.market.LimitChecks;
import io.maas.pricing.verify.market.Market;
import io.maas.pricing.verify.market.OperatorCosts;
import io.maas.pricing.verify.market.Outcomes;
import io.maas.pricing.verify.market.Payments;
import io.maas.pricing.verify.market.PinChecks;
import io.maas.pricing.verify.market.Supply;
import io.maas.pricing.verify.market.Traffic;
import io.maas.v1.OperatorAccount;
import io.maas.v1.Result;
import io.maas.v1.Scenario;
import io.maas.v1.Verification;
import java.util.ArrayList;
import java.util.List;

/**
 * Judges a result, trusting nothing in it. docs/result.md lists the checks. The cost is three
 * shortest-path trees per origin, and up to three more per barred group. With common lines, a pass
 * from each destination stands in for one of the three.
 */
public final class Verifier {
  private Verifier() {}

  /**
   * The largest error of each kind, for a valid scenario and any result. If the design, the paths
   * or the fares cannot be read, the checks that rest on them are left out.
   */
  public static Verification verify(Scenario scenario, Result result) {
    List<WorstError> tallies = run(new Market(scenario), result);
    return Verification.newBuilder()
        .setPassed(tallies.stream().allMatch(WorstError::passed))
        .addAllChecks(tallies.stream().map(WorstError::check).toList())
        .build();
  }

  private static List<WorstError> run(Market market, Result result) {
    WorstError design = new WorstError("design");
    Supply supply = new Supply(market, result, design);
    List<WorstError> tallies = new ArrayList<>(List.of(design));
    if (!design.passed()) {
      return tallies;
    }
    if (market.scenario.getPinsCount() > 0) {
      tallies.add(PinChecks.run(market.scenario, result));
    }
    if (market.scenario.getLimitsCount() + result.getLimitUsesCount() > 0) {
      tallies.add(new LimitChecks(market, supply).run(result.getLimitUsesList()));
    }
    WorstError paths = new WorstError("paths");
    Traffic traffic = new Traffic(market, supply, result, paths);
    tallies.add(paths);
    if (!paths.passed()) {
      return tallies;
    }
    WorstError grants = new WorstError("grants", Tolerances.MONEY);
    OperatorCosts operatorCosts = new OperatorCosts(traffic, result, grants);
    tallies.addAll(new MatchingChecks(operatorCosts, result).run());
    if (result.getGrantsCount() > 0) {
      tallies.add(grants);
    }
    WorstError fares = new WorstError("fares");
    Outcomes outcomes = Outcomes.read(result, operatorCosts, fares);
    tallies.add(fares);
    if (fares.passed()) {
      tallies.addAll(checkOutcomes(operatorCosts, outcomes, result));
    }
    return tallies;
  }

  private static List<WorstError> checkOutcomes(
      OperatorCosts operatorCosts, Outcomes outcomes, Result result) {
    boolean mixed = SaleChecks.isMixed(operatorCosts, outcomes, result);
    List<WorstError> tallies =
        new ArrayList<>(new StabilityChecks(operatorCosts).run(outcomes, mixed));
    PolicyChecks policy = new PolicyChecks(operatorCosts);
    if (operatorCosts.traffic.market.scenario.hasPolicy()) {
      tallies.addAll(policy.run(outcomes.all()));
    }
    if (result.hasPolicyCost()) {
      tallies.add(policy.checkCost(result.getPolicyCost()));
    }
    Payments published = outcomes.published();
    if (published != null) {
      tallies.addAll(new PublicationChecks(operatorCosts, outcomes, published, result).run(mixed));
      if (result.hasPlatform()) {
        tallies.addAll(new SaleChecks(operatorCosts, outcomes, published, result).run());
      }
    }
    if (result.getOperatorsList().stream().anyMatch(OperatorAccount::hasRange)) {
      tallies.add(new RangeChecks(operatorCosts, outcomes).run(result.getOperatorsList()));
    }
    tallies.add(new ReportChecks(operatorCosts, outcomes).run(result));
    return tallies;
  }
}

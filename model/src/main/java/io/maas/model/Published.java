package io.maas.model;

import io.maas.v1.Grant;
import io.maas.v1.OperatorAccount;
import io.maas.v1.PlatformAccount;
import io.maas.v1.Result;
import io.maas.v1.Settlement;
import java.util.HashMap;
import java.util.Map;

/**
 * A result as it is sold, for outputs. The published fares have subsidies and grants of their own,
 * which here stand in for those of the vertices. Only the result itself can be verified.
 */
public final class Published {
  private Published() {}

  /**
   * With the published subsidy on each path, and the published grants. The totals {@code subsidy}
   * and {@code objective} stay the search's. A result without a publication is left as it is.
   */
  public static Result of(Result result) {
    if (!result.hasPublished() || result.getSettlementsCount() != result.getPathsCount()) {
      return result;
    }
    return result.hasPlatform() ? restated(result) : withAccount(result);
  }

  private static Result restated(Result result) {
    Result.Builder sold = result.toBuilder().clearGrants();
    for (int i = 0; i < result.getPathsCount(); i++) {
      double subsidy = result.getSettlements(i).getPlatformAdds();
      if (subsidy != result.getPaths(i).getSubsidy()) {
        sold.setPaths(i, result.getPaths(i).toBuilder().setSubsidy(subsidy));
      }
    }
    for (OperatorAccount account : result.getOperatorsList()) {
      if (account.getPublishedGrant() > 0) {
        sold.addGrants(
            Grant.newBuilder()
                .setOperator(account.getOperator())
                .setAmount(account.getPublishedGrant()));
      }
    }
    return sold.build();
  }

  /** An earlier release published the vertices' subsidies and grants, and kept no account. */
  private static Result withAccount(Result result) {
    Map<String, Double> grants = new HashMap<>();
    result.getGrantsList().forEach(grant -> grants.put(grant.getOperator(), grant.getAmount()));
    Result.Builder sold = result.toBuilder();
    for (OperatorAccount.Builder account : sold.getOperatorsBuilderList()) {
      account.setPublishedGrant(grants.getOrDefault(account.getOperator(), 0.0));
    }
    return sold.setPlatform(account(sold.build())).build();
  }

  /** The sums of a result's settlements and published grants. */
  public static PlatformAccount account(Result result) {
    double commission = 0;
    double subsidies = 0;
    for (int i = 0; i < result.getSettlementsCount(); i++) {
      Settlement settlement = result.getSettlements(i);
      commission += result.getPaths(i).getFlow() * settlement.getPlatformKeeps();
      subsidies += result.getPaths(i).getFlow() * settlement.getPlatformAdds();
    }
    double grants =
        result.getOperatorsList().stream().mapToDouble(OperatorAccount::getPublishedGrant).sum();
    return PlatformAccount.newBuilder()
        .setCommission(commission)
        .setSubsidies(subsidies)
        .setGrants(grants)
        .setBalance(commission - subsidies - grants)
        .build();
  }
}

package io.maas.orchestrator.quote;

import io.maas.v1.OperatorAccount;
import io.maas.v1.Result;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What a plan expects to sell in its time window.
 *
 * @param riders its travelers who take any service
 */
public record Budget(double riders, double subsidy, List<OperatorAccount> operators) {
  /** Of a result as {@link io.maas.model.Published} gives it. */
  static Budget of(Result sold) {
    double riders =
        IntStream.range(0, sold.getSettlementsCount())
            .filter(i -> sold.getSettlements(i).getSharesCount() > 0)
            .mapToDouble(i -> sold.getPaths(i).getFlow())
            .sum();
    return new Budget(riders, sold.getPlatform().getSubsidies(), sold.getOperatorsList());
  }
}

package io.maas.orchestrator;

import io.maas.model.text.Numbers;
import org.apiguardian.api.API;

/** A search ended without a stable answer that the subsidy budget allows. */
@API(status = API.Status.MAINTAINED)
public final class OverBudgetException extends IllegalStateException {
  private static final long serialVersionUID = 1;

  OverBudgetException(double budget, double leastSubsidy) {
    super(
        "No stable answer within the subsidy budget of %s was found; the least subsidy met was %s. Raise the budget, or allow more time."
            .formatted(Numbers.plain(budget), Numbers.plain(leastSubsidy)));
  }
}

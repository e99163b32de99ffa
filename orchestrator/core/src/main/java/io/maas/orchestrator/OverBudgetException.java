package io.maas.orchestrator;

import java.math.BigDecimal;
import java.math.MathContext;

/** A search ended without a stable answer that the subsidy budget allows. */
public final class OverBudgetException extends IllegalStateException {
  private static final long serialVersionUID = 1;

  OverBudgetException(double budget, double leastSubsidy) {
    super(
        "No stable answer within the subsidy budget of %s was found; the least subsidy met was %s. Raise the budget, or allow more time."
            .formatted(plain(budget), plain(leastSubsidy)));
  }

  /** Without the LP's rounding, or an exponent. */
  private static String plain(double amount) {
    return new BigDecimal(amount, new MathContext(9)).stripTrailingZeros().toPlainString();
  }
}

package io.maas.pricing.market;

import io.maas.model.NoStableOutcomeException;
import io.maas.pricing.lp.LazyProgram;
import io.maas.pricing.lp.LinearExpression;
import io.maas.pricing.lp.Tolerances;
import io.maas.v1.Grant;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Condition 1 under a policy: each operator's fares after commission, with its grant, cover its
 * costs and margin. A grant is only what the highest fares that its rule allows leave uncovered.
 * Below that none is needed, as a fare that goes back to travelers as subsidy does the same.
 */
public final class BreakEven {
  private final List<String> operators;
  private final FareColumns columns;
  private final double[] leastRevenues;
  private final double[] grants;
  private final double[] required;
  private final Rules rules;

  /**
   * Works out the grants.
   *
   * @throws NoStableOutcomeException if an operator has costs, no riders, and no pin or limit to
   *     blame
   */
  BreakEven(Operation operation, FareColumns columns) {
    this.columns = columns;
    operators = operation.network().operators();
    leastRevenues = new double[operators.size()];
    grants = new double[operators.size()];
    required = new double[operators.size()];
    rules = operation.rules();
    for (int operator = 0; operator < grants.length; operator++) {
      double cost = rules.postsFares(operator) ? 0 : operation.operatorCost(operator);
      if (cost > 0 && !operation.hasRiders(operator) && !rules.isHeldOpen(operator)) {
        throw new NoStableOutcomeException(
            "Operator \"%s\" has costs of %s and no riders to pay them. Close what it runs."
                .formatted(operators.get(operator), cost));
      }
      required[operator] = cost * (1 + rules.minMargin(operator));
      double most = columns.mostRevenue(operator);
      leastRevenues[operator] =
          Math.min(most, required[operator] / (1 - rules.commission(operator)));
      double uncovered = required[operator] - rules.afterCommission(operator, most);
      grants[operator] = uncovered > Tolerances.REVENUE * required[operator] ? uncovered : 0;
    }
  }

  public void addTo(LazyProgram program) {
    for (int operator = 0; operator < grants.length; operator++) {
      if (columns.revenue(operator).size() > 0) {
        program.atLeast(columns.revenue(operator), leastRevenues[operator]);
      }
    }
  }

  /** Whether an operator's revenue at these fares is the least that it may have. */
  public boolean binds(int operator, double[] fares) {
    double revenue = columns.revenue(operator).valueAt(fares);
    return revenue <= leastRevenues[operator] * (1 + Tolerances.REVENUE);
  }

  /** What any fares leave uncovered of an operator's costs and margin. */
  public double grantAt(int operator, double[] fares) {
    double earned = rules.afterCommission(operator, columns.revenue(operator).valueAt(fares));
    double uncovered = required[operator] - earned;
    return uncovered > Tolerances.SHORTFALL * required[operator] ? uncovered : 0;
  }

  /** Whether these fares cover every operator's costs. */
  public boolean isMet(double[] fares) {
    return IntStream.range(0, grants.length)
        .allMatch(
            i -> columns.revenue(i).valueAt(fares) >= leastRevenues[i] * (1 - Tolerances.REVENUE));
  }

  /** These fares, scaled up where an operator falls short. Its cap may keep it short. */
  public double[] covering(double[] fares) {
    double[] raised = fares.clone();
    for (int operator = 0; operator < grants.length; operator++) {
      LinearExpression revenue = columns.revenue(operator);
      if (revenue.valueAt(raised) <= 0 && leastRevenues[operator] > 0) {
        IntStream.range(0, revenue.size())
            .forEach(i -> raised[revenue.column(i)] = Double.MIN_NORMAL);
      }
      double earned = revenue.valueAt(raised);
      for (int i = 0; i < revenue.size() && earned < leastRevenues[operator]; i++) {
        raised[revenue.column(i)] = raised[revenue.column(i)] / earned * leastRevenues[operator];
      }
    }
    return columns.read(raised);
  }

  public double totalGrant() {
    return Arrays.stream(grants).sum();
  }

  public List<Grant> grants() {
    return IntStream.range(0, grants.length)
        .filter(operator -> grants[operator] > 0)
        .mapToObj(
            i -> Grant.newBuilder().setOperator(operators.get(i)).setAmount(grants[i]).build())
        .toList();
  }
}

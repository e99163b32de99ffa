package io.maas.pricing.stability;

import io.maas.model.StopSignal;
import io.maas.pricing.lp.LinearExpression;
import io.maas.pricing.lp.Tolerances;
import io.maas.pricing.market.FareSteps;
import io.maas.pricing.market.Market;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Rounds fares to whole steps. Each operator in turn takes the rounding that needs the least
 * subsidy and grants, and of those the one that changes its revenue least.
 */
final class RoundedFares {
  private final Market market;
  private final StabilityRows rows;
  private final double[] exact;
  private final List<List<Map<Integer, Double>>> ways;

  RoundedFares(Market market, StabilityRows rows, double[] exact) {
    this.market = market;
    this.rows = rows;
    this.exact = exact;
    FareSteps steps = new FareSteps(market);
    ways =
        IntStream.range(0, market.network().operators().size())
            .mapToObj(operator -> steps.around(operator, exact))
            .toList();
  }

  boolean isAsked() {
    return ways.stream().anyMatch(own -> !own.isEmpty());
  }

  /** Null if the caps allow no steps that keep those who opt out of barred groups off. */
  @Nullable Subsidies best(StopSignal deadline) {
    double[] fares = exact;
    for (List<Map<Integer, Double>> own : ways) {
      fares = own.isEmpty() ? fares : with(fares, own.get(0));
    }
    Subsidies best = rows.leastSubsidiesAt(fares);
    for (int operator = 0; operator < ways.size() && best != null; operator++) {
      List<Map<Integer, Double>> own = ways.get(operator);
      for (int way = 1; way < own.size() && !deadline.isRaised(); way++) {
        Subsidies other = rows.leastSubsidiesAt(with(best.fares(), own.get(way)));
        best = other != null && isBetter(operator, other, best) ? other : best;
      }
    }
    return best;
  }

  private boolean isBetter(int operator, Subsidies other, Subsidies best) {
    double saved = funding(best) - funding(other);
    LinearExpression revenue = market.columns().revenue(operator);
    double aim = revenue.valueAt(exact);
    if (Math.abs(saved) > Tolerances.TIE * Math.max(1, aim)) {
      return saved > 0;
    }
    return Math.abs(revenue.valueAt(other.fares()) - aim)
        < Math.abs(revenue.valueAt(best.fares()) - aim);
  }

  private double funding(Subsidies subsidies) {
    return subsidies.total(market.cohorts())
        + IntStream.range(0, ways.size())
            .mapToDouble(operator -> market.breakEven().grantAt(operator, subsidies.fares()))
            .sum();
  }

  private static double[] with(double[] fares, Map<Integer, Double> changes) {
    double[] changed = fares.clone();
    changes.forEach((column, fare) -> changed[column] = fare);
    return changed;
  }
}

package io.maas.pricing.market;

import io.maas.model.FareTerms;
import io.maas.pricing.lp.LinearExpression;
import io.maas.pricing.lp.Tolerances;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;

/** The fares in whole steps that lie next to given ones, within the caps. */
public final class FareSteps {
  /** A mean ride of more units than this is taken to be in meters or the like. */
  private static final double LONG_RIDE = 100;

  /** A rate is then rounded for so many units, or a power of that. */
  private static final double THOUSAND = 1000;

  private final FareColumns columns;
  private final Rules rules;
  private final FareTerms terms;
  private final double step;

  public FareSteps(Market market) {
    columns = market.columns();
    rules = market.rules();
    terms = rules.terms();
    step = terms.step();
  }

  public double step() {
    return step;
  }

  /**
   * The ways to round an operator's fares, as values by column; none if they are not rounded. The
   * first lowers no fare that its cap allows.
   */
  public List<Map<Integer, Double>> around(int operator, double[] fares) {
    LinearExpression revenue = columns.revenue(operator);
    Ridership ridership = columns.ridership(operator);
    if (step == 0 || revenue.size() == 0 || (ridership == null && !terms.roundsLinks())) {
      return List.of();
    }
    List<Map<Integer, Double>> ways =
        ridership != null
            ? tariffs(operator, ridership, fares)
            : List.of(
                byLink(operator, fares, fare -> up(fare, step)),
                byLink(operator, fares, fare -> times(Math.rint(fare / step), step)));
    return ways.stream().distinct().toList();
  }

  private Map<Integer, Double> byLink(int operator, double[] fares, DoubleUnaryOperator rounding) {
    LinearExpression revenue = columns.revenue(operator);
    double cap = down(rules.maxFare(operator), step);
    Map<Integer, Double> rounded = new HashMap<>();
    for (int i = 0; i < revenue.size(); i++) {
      int column = revenue.column(i);
      rounded.put(column, Math.min(cap, rounding.applyAsDouble(fares[column])));
    }
    return rounded;
  }

  /** The rate goes up or down, and the boarding fare makes up for that on the mean ride. */
  private List<Map<Integer, Double>> tariffs(int operator, Ridership ridership, double[] fares) {
    double meanRide =
        ridership.distance() / (ridership.boardings() > 0 ? ridership.boardings() : 1);
    double rateStep = step;
    for (double ride = meanRide; ride > LONG_RIDE; ride /= THOUSAND) {
      rateStep /= THOUSAND;
    }
    double boarding = columns.boardingFare(operator, fares);
    double rate = columns.rate(operator, fares);
    double higher =
        ridership.distance() > 0
            ? Math.min(
                up(rate, rateStep), down(rules.maxFare(operator) / ridership.longest(), rateStep))
            : 0;
    List<Map<Integer, Double>> ways = new ArrayList<>();
    ways.add(tariff(operator, ridership, up(boarding, step), higher));
    for (double rounded : List.of(Math.min(higher, down(rate, rateStep)), higher)) {
      double even = boarding + (rate - rounded) * meanRide;
      ways.add(tariff(operator, ridership, up(even, step), rounded));
      ways.add(tariff(operator, ridership, down(even, step), rounded));
    }
    return ways;
  }

  /** Boarding costs a step or more, so that no short ride is free. */
  private Map<Integer, Double> tariff(
      int operator, Ridership ridership, double boarding, double rate) {
    double room = down(rules.maxFare(operator) - rate * ridership.longestBoarded(), step);
    return columns.tariff(operator, Math.min(room, Math.max(step, boarding)), rate);
  }

  private static double up(double amount, double step) {
    return times(Math.ceil(amount / step - Tolerances.STEP), step);
  }

  private static double down(double amount, double step) {
    return Double.isInfinite(amount)
        ? amount
        : times(Math.floor(amount / step + Tolerances.STEP), step);
  }

  /** In decimals, since 3 * 0.1 is not 0.3. */
  private static double times(double count, double step) {
    return BigDecimal.valueOf(step).multiply(BigDecimal.valueOf(Math.max(0, count))).doubleValue();
  }
}

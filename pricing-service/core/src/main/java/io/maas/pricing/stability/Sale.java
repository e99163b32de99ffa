package io.maas.pricing.stability;

import io.maas.model.StopSignal;
import io.maas.pricing.lp.Tolerances;
import io.maas.pricing.market.Market;

/** The fares to publish, with the subsidies that hold every traveler at them. */
public final class Sale {
  /** What became of the wish for fares in whole steps. */
  public enum Steps {
    NOT_ASKED,
    ROUNDED,
    IMPOSSIBLE
  }

  private final double[] bargained;
  private final double[] payable;
  private final double[] fares;
  private final Subsidies subsidies;
  private final Steps steps;

  private Sale(
      double[] bargained, double[] payable, double[] fares, Subsidies subsidies, Steps steps) {
    this.bargained = bargained;
    this.payable = payable;
    this.fares = fares;
    this.subsidies = subsidies;
    this.steps = steps;
  }

  /** Neither lowered nor rounded. */
  public static Sale asBargained(double[] fares, Subsidies subsidies) {
    return new Sale(fares, fares, fares, subsidies, Steps.NOT_ASKED);
  }

  /** From stable fares under the least subsidies: lowered to what riders pay, and then rounded. */
  static Sale of(
      Market market,
      StabilityRows rows,
      Subsidies least,
      double[] bargained,
      StopSignal stop,
      StopSignal deadline) {
    double[] payable = PayableFares.from(market, rows, least, bargained, stop, deadline);
    RoundedFares rounding = new RoundedFares(market, rows, payable);
    Subsidies rounded = rounding.isAsked() ? rounding.best(deadline) : null;
    if (rounded != null) {
      return new Sale(bargained, payable, rounded.fares(), rounded, Steps.ROUNDED);
    }
    Steps steps = rounding.isAsked() ? Steps.IMPOSSIBLE : Steps.NOT_ASKED;
    return payable == bargained
        ? new Sale(bargained, bargained, bargained, least, steps)
        : new Sale(
            bargained,
            payable,
            payable,
            least.movedTo(payable, bargained, market.cohorts()),
            steps);
  }

  /** The mix of the vertices that it came from. */
  public double[] bargained() {
    return bargained;
  }

  /** Whether a grant took the place of some of an operator's fares. */
  public boolean isLowered(int operator, Market market) {
    return market.revenue(operator, payable)
        < market.revenue(operator, bargained) * (1 - Tolerances.TIE);
  }

  public double[] fares() {
    return fares;
  }

  public Subsidies subsidies() {
    return subsidies;
  }

  public Steps steps() {
    return steps;
  }
}

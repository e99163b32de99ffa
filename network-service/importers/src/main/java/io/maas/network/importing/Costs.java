package io.maas.network.importing;

import io.maas.model.Rounding;
import java.math.BigDecimal;
import java.math.MathContext;

/** Rounding of derived costs and demand, which keeps them readable. */
public final class Costs {

  private static final MathContext TRIP_DIGITS = new MathContext(10);

  private Costs() {}

  /** To ten digits, which hides the order in which they were added up. */
  public static double roundTrips(double trips) {
    return new BigDecimal(trips, TRIP_DIGITS).doubleValue();
  }

  public static double round(double cost) {
    return Rounding.round(cost);
  }
}

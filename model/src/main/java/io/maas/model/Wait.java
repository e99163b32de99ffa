package io.maas.model;

/**
 * The wait at one zone for one fleet size (Eq. 1): {@code scale * flow ^ exponent}.
 *
 * @param systemOptimal whether the objective counts flow times wait, not the wait's integral
 */
public record Wait(double scale, double exponent, boolean systemOptimal) {
  public static final Wait NONE = new Wait(0, 1, false);

  /** What each traveler waits when {@code flow} of them board. */
  public double perTraveler(double flow) {
    return flow > 0 ? scale * power(flow, exponent) : 0;
  }

  /** The zone's term in the matching cost. */
  public double cost(double flow) {
    return marginalCost(flow) * flow / (exponent + 1);
  }

  /** The derivative of {@link #cost}. */
  public double marginalCost(double flow) {
    return perTraveler(flow) * (systemOptimal ? exponent + 1 : 1);
  }

  /** The flow whose marginal cost is {@code price}; infinite where waiting is free. */
  public double flowAt(double price) {
    return price > 0 ? power(price / marginalCost(1), 1 / exponent) : 0;
  }

  /** The most that {@code price * flow - cost(flow)} reaches up to {@code maxFlow}. */
  public double conjugate(double price, double maxFlow) {
    double flow = Math.min(maxFlow, flowAt(price));
    return price * flow - cost(flow);
  }

  // Math.pow would be a good part of the solver's inner loop.
  private static double power(double base, double exponent) {
    if (exponent == 1) {
      return base;
    } else if (exponent == 2) {
      return base * base;
    } else if (exponent == 0.5) {
      return Math.sqrt(base);
    }
    return exponent == 1.5 ? base * Math.sqrt(base) : Math.pow(base, exponent);
  }
}

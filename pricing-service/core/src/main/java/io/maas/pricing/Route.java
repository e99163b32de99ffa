package io.maas.pricing;

/**
 * A path as the fares see it.
 *
 * @param fare what a traveler pays on it, in the {@link FareColumns}
 * @param baseCost what a traveler pays on it besides fares
 */
record Route(Terms fare, double baseCost) {
  boolean isFree() {
    return fare.size() == 0;
  }

  double cost(double[] fares) {
    return baseCost + fare.valueAt(fares);
  }
}

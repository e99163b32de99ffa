package io.maas.pricing;

import java.util.Arrays;

/** The fares of the stable outcomes that are best for travelers and for operators. */
final class Vertices {
  private final double[] buyerOptimal;
  private final double[] sellerOptimal;

  Vertices(double[] buyerOptimal, double[] sellerOptimal) {
    this.buyerOptimal = buyerOptimal;
    this.sellerOptimal = sellerOptimal;
  }

  double[] buyerOptimal() {
    return buyerOptimal;
  }

  double[] sellerOptimal() {
    return sellerOptimal;
  }

  /**
   * The fares this far toward the operators' end. They are stable, as all conditions are linear.
   */
  double[] mix(double split) {
    double[] fares = new double[buyerOptimal.length];
    Arrays.setAll(fares, i -> (1 - split) * buyerOptimal[i] + split * sellerOptimal[i]);
    return fares;
  }
}

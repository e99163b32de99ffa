package io.maas.network.edits;

import java.math.BigDecimal;

/** Arithmetic as it is done on paper, so that 3 * 0.1 is the 0.3 that a later pin may name. */
final class Decimals {
  private Decimals() {}

  static double times(double one, double other) {
    return Double.isFinite(one * other)
        ? BigDecimal.valueOf(one).multiply(BigDecimal.valueOf(other)).doubleValue()
        : one * other;
  }
}

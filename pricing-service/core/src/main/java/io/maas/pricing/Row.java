package io.maas.pricing;

/** A row of an LP: an expression between two limits, either of which may be infinite. */
final class Row {
  static final int UNLOADED = -1;

  final Terms terms;
  double lower = Double.NEGATIVE_INFINITY;
  double upper = Double.POSITIVE_INFINITY;

  /** Its number in the LP solver, once that has it. */
  int index = UNLOADED;

  Row(Terms terms) {
    this.terms = terms;
  }

  boolean isLoaded() {
    return index != UNLOADED;
  }

  /** By how much values by column miss this row; negative where they leave room. */
  double violation(double[] values) {
    double value = terms.valueAt(values);
    return Math.max(lower - value, value - upper);
  }
}

package io.maas.assignment.strong;

/**
 * How a step's result becomes the next point: reflected through it, then drawn back toward the
 * round's start by a share that fades (Halpern's iteration). Plain steps circle the optimum
 * instead.
 */
record Blend(double ofStep, double ofCurrent, double ofStart) {
  /** Takes the step's result as it is, which unlike a reflection is feasible. */
  static final Blend PLAIN = new Blend(1, 0, 0);

  /** Just short of a full reflection, which would never damp an oscillation by itself. */
  private static final double REFLECTION = 1.9;

  static Blend at(int step) {
    double ofStart = 1.0 / (step + 2);
    return new Blend((1 - ofStart) * REFLECTION, (1 - ofStart) * (1 - REFLECTION), ofStart);
  }

  double of(double stepped, double current, double start) {
    return ofStep * stepped + ofCurrent * current + ofStart * start;
  }
}
